// Implements `<interleave-spec>`. It shows its own content until its frame is there, and keeps the
// frame in a shadow root, where no style crosses in either direction.

import { fetchSpec } from "../files/remote.ts";
import type { Candidate, ImportReader } from "../files/spec.ts";
import { splitInlineSource } from "../files/text.ts";
import type { Import } from "../worker/protocol.ts";
import type { ToHost } from "./channel.ts";
import { openFrame } from "./host.ts";

/** These attributes go into the frame's address as they are. */
export const SETTINGS = ["readonly", "panes", "theme", "autoplay", "exercise", "locked"];
/** Such a first line marks a code block as an embed, and gives its attributes. */
export const MARK = /^\s*\\\* *interleave(?::(.*)| *)(?:\n|$)/;

const FIRST_HEIGHT = 420;
const MAX_HEIGHT = 4000;

/** Removes the indentation that the surrounding HTML gave the text. */
function dedent(text: string): string {
  const lines = text.split("\n");
  const margins = lines.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const margin = margins.reduce((least, margin) => Math.min(least, margin), text.length);
  return lines.map((line) => line.slice(margin)).join("\n");
}

interface Deferred<T> {
  promise: Promise<T>;
  resolve(value: T): void;
  reject(error: Error): void;
}

/** This is `Promise.withResolvers`, which some browsers in use still lack. */
function deferred<T>(): Deferred<T> {
  let settle!: Omit<Deferred<T>, "promise">;
  const promise = new Promise<T>((resolve, reject) => {
    settle = { resolve, reject };
  });
  return { promise, ...settle };
}

export class SpecElement extends HTMLElement {
  readonly #root = this.attachShadow({ mode: "open" });
  readonly #content = document.createElement("slot");
  #lifetime = new AbortController();

  connectedCallback(): void {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(`:host { display: block; margin: 1em 0; min-height: 2em } :host([hidden]) { display: none }
      iframe { display: block; width: 100%; height: 0; border: 0; border-radius: 10px }`);
    this.#root.adoptedStyleSheets = [sheet];
    this.#content.hidden = false;
    this.#root.replaceChildren(this.#content);
    this.#lifetime = new AbortController();
    const { signal } = this.#lifetime;
    const load = (entries: IntersectionObserverEntry[]) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      this.#load(signal).catch((error) => signal.aborted || this.#fail(error.message));
    };
    const observer = new IntersectionObserver(load, { rootMargin: "200px" });
    signal.addEventListener("abort", () => observer.disconnect());
    whenParsed(() => signal.aborted || observer.observe(this));
  }

  disconnectedCallback(): void {
    this.#lifetime.abort();
  }

  /** The host page fetches `src`, so that the notes' own server needs no cross-origin headers. */
  async #read(readImports: ImportReader): Promise<Candidate> {
    const address = this.getAttribute("src");
    if (address) {
      const candidates = await fetchSpec(address, readImports, document.baseURI);
      const [only] = candidates;
      if (only && candidates.length === 1) return only;
      const paths = candidates.map(({ path }) => path).join(", ");
      throw new Error(`the gist has several specs (${paths}): use the address of one file`);
    }
    const source =
      (this.querySelector("code") ?? this.querySelector("pre") ?? this).textContent ?? "";
    const text = dedent(source.replace(MARK, ""));
    if (!text.trim()) throw new Error("the element has no source, `src` or `example`");
    return { path: "", spec: splitInlineSource(text), lacks_config: false, notices: [] };
  }

  async #load(signal: AbortSignal): Promise<void> {
    const example = this.getAttribute("example");
    const given = SETTINGS.filter((name) => this.hasAttribute(name));
    const settings = Object.fromEntries(given.map((name) => [name, this.getAttribute(name) ?? ""]));
    const resize = (pixels: number) => {
      frame.style.height = `${Math.min(pixels, MAX_HEIGHT)}px`;
    };
    const show = () => {
      resize(Math.max(this.offsetHeight, FIRST_HEIGHT));
      this.#content.hidden = true;
      if (!candidate) return;
      const { spec, ...details } = candidate;
      send({ kind: "open", spec, details });
    };

    let candidate: Candidate | undefined;
    let isShown = false;
    const ready = deferred<void>();
    let imports: Deferred<Import[][]> | undefined;
    const receive = (message: ToHost) => {
      if (message.kind === "ready") ready.resolve();
      // The user may reload the frame alone.
      if (message.kind === "ready" && isShown) show();
      if (message.kind === "imports") imports?.resolve(message.imports);
      if (message.kind === "failure") imports?.reject(new Error(message.message));
      if (message.kind === "height") resize(message.pixels);
      if (message.kind === "result") {
        const options = { detail: message.result, bubbles: true, composed: true };
        this.dispatchEvent(new CustomEvent("interleave-result", options));
      }
    };
    const fragment = example ? `example=${encodeURIComponent(example)}` : "";
    const [frame, send] = openFrame({ embed: "", ...settings }, fragment, receive, signal);
    frame.title = this.title || "Interleave";
    const startFrame = () => {
      if (!frame.isConnected && !signal.aborted) this.#root.append(frame);
      return ready.promise;
    };
    // Only the frame can start the checker, which knows what a module imports.
    const readImports: ImportReader = async (files) => {
      await startFrame();
      imports = deferred();
      send({ kind: "imports", files });
      return imports.promise;
    };

    if (!example) candidate = await this.#read(readImports);
    frame.title = this.title || `Interleave: ${example ?? candidate?.spec.modules[0]?.name}`;
    await startFrame();
    isShown = true;
    show();
  }

  #fail(cause: string): void {
    // This removes the frame, and keeps a request that is still under way from adding one.
    this.#lifetime.abort();
    const note = document.createElement("p");
    note.role = "alert";
    note.textContent = `Interleave cannot show this spec: ${cause}.`;
    this.#root.append(note);
  }
}

export function whenParsed(action: () => void): void {
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", action);
  else action();
}
