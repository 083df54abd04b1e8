// `<interleave-spec>`. It shows its own content until its frame is there, and keeps the frame in a shadow
// root, where no style crosses in either direction.

import { type Spec, split } from "../files/arrange.ts";
import { fetchSpec } from "../files/remote.ts";
import type { ToHost } from "./channel.ts";
import { openFrame } from "./host.ts";

/** The attributes that go into the frame's address as they are. */
export const SETTINGS = ["readonly", "panes", "theme", "autoplay", "exercise", "locked"];
/** A first line that marks a code block, and gives its attributes. */
export const MARK = /^\s*\\\* *interleave(?::(.*)| *)(?:\n|$)/;

const FIRST_HEIGHT = 420;
const MAX_HEIGHT = 4000;

/** Without the indentation that the surrounding HTML gave it. */
function dedent(text: string): string {
  const lines = text.split("\n");
  const margins = lines.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const margin = margins.reduce((least, margin) => Math.min(least, margin), text.length);
  return lines.map((line) => line.slice(margin)).join("\n");
}

export class SpecElement extends HTMLElement {
  readonly #root = this.attachShadow({ mode: "open" });
  readonly #content = document.createElement("slot");
  #life = new AbortController();

  connectedCallback(): void {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(`:host { display: block; margin: 1em 0; min-height: 2em } :host([hidden]) { display: none }
      iframe { display: block; width: 100%; height: 0; border: 0; border-radius: 10px }`);
    this.#root.adoptedStyleSheets = [sheet];
    this.#content.hidden = false;
    this.#root.replaceChildren(this.#content);
    this.#life = new AbortController();
    const { signal } = this.#life;
    const load = (entries: IntersectionObserverEntry[]) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      this.#load(signal).catch((error) => this.#fail(error.message));
    };
    const observer = new IntersectionObserver(load, { rootMargin: "200px" });
    signal.addEventListener("abort", () => observer.disconnect());
    whenParsed(() => signal.aborted || observer.observe(this));
  }

  disconnectedCallback(): void {
    this.#life.abort();
  }

  async #spec(): Promise<Spec> {
    const address = this.getAttribute("src");
    if (address) return fetchSpec(address, document.baseURI);
    const source =
      (this.querySelector("code") ?? this.querySelector("pre") ?? this).textContent ?? "";
    const text = dedent(source.replace(MARK, ""));
    if (!text.trim()) throw new Error("the element has no source, `src` or `example`");
    return split(text);
  }

  async #load(signal: AbortSignal): Promise<void> {
    const example = this.getAttribute("example");
    const spec = example ? undefined : await this.#spec();
    if (signal.aborted) return;
    const given = SETTINGS.filter((name) => this.hasAttribute(name));
    const settings = Object.fromEntries(given.map((name) => [name, this.getAttribute(name) ?? ""]));
    const resize = (pixels: number) => {
      frame.style.height = `${Math.min(pixels, MAX_HEIGHT)}px`;
    };
    const receive = (message: ToHost) => {
      if (message.kind === "ready") {
        resize(Math.max(this.offsetHeight, FIRST_HEIGHT));
        this.#content.hidden = true;
        if (spec) send({ kind: "open", spec });
      }
      if (message.kind === "height") resize(message.pixels);
      if (message.kind === "result") {
        const options = { detail: message.result, bubbles: true, composed: true };
        this.dispatchEvent(new CustomEvent("interleave-result", options));
      }
    };
    const fragment = example ? `example=${encodeURIComponent(example)}` : "";
    const [frame, send] = openFrame({ embed: "", ...settings }, fragment, receive, signal);
    frame.title = this.title || `Interleave: ${example ?? spec?.modules[0]?.name}`;
    this.#root.append(frame);
  }

  #fail(cause: string): void {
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
