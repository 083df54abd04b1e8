// This is the playground's end of a frame.

import { applyLaunch, readImports } from "../files/checker.ts";
import type { Candidate } from "../files/spec.ts";
import type { Reply } from "../worker/protocol.ts";
import { connect, type ToFrame, type ToHost } from "./channel.ts";

const PANES = ["source", "config", "result", "lesson"];

/** A plain iframe names no host. It then hears nothing and is told nothing. */
function toHost(
  settings: URLSearchParams,
  receive: (message: ToFrame) => void,
): (message: ToHost) => void {
  const host = settings.get("host");
  return host && parent !== window ? connect(() => parent, host, receive) : () => {};
}

/** Sets the document up as an embed, and leaves what web/src/embedding.rs reads. */
export async function embed(settings: URLSearchParams, prepared: Promise<void>): Promise<void> {
  const root = document.documentElement;
  const asked = PANES.filter((pane) => settings.get("panes")?.includes(pane));
  const panes = asked.length > 0 ? asked : PANES.slice(0, 3);
  root.classList.add(
    "embedded",
    ...PANES.filter((pane) => !panes.includes(pane)).map((pane) => `no-${pane}`),
  );
  root.classList.toggle("fitted", settings.has("host"));
  const theme = settings.get("theme");
  if (theme === "light" || theme === "dark") root.style.colorScheme = theme;

  let open: (candidate?: Candidate) => void;
  const opened = new Promise<Candidate | undefined>((resolve) => {
    open = resolve;
    if (location.hash || !settings.has("host") || parent === window) resolve(undefined);
  });
  const send = toHost(settings, (message) => {
    if (message.kind === "open")
      open({ path: "", lacks_config: false, notices: [], ...message.details, spec: message.spec });
    if (message.kind === "imports")
      prepared
        .then(() => readImports(message.files))
        .then((imports) => send({ kind: "imports", imports }))
        .catch((error) => send({ kind: "failure", message: error.message }));
  });
  send({ kind: "ready" });
  const resize = () =>
    send({ kind: "height", pixels: Math.ceil(document.body.getBoundingClientRect().height) });
  new ResizeObserver(() => document.querySelector("main") && resize()).observe(document.body);

  const candidate = await opened;
  const isOn = (name: string) => settings.has(name) && settings.get(name) !== "false";
  const interleaveEmbedding = {
    readonly: isOn("readonly"),
    autoplay: isOn("autoplay"),
    exercise: isOn("exercise"),
    locked: settings.get("locked") ?? "",
    candidate: candidate && (await applyLaunch(candidate)),
    announce: (json: string) => send({ kind: "result", result: JSON.parse(json) }),
  };
  Object.assign(globalThis, { interleaveEmbedding });
}

/** Runs one check for `Interleave.check`. The host cancels by removing the frame. */
export function serveCheck(settings: URLSearchParams, prepared: Promise<void>): void {
  const fail = (cause?: string) =>
    send({ kind: "failure", message: `the checker failed: ${cause ?? "it could not be loaded"}` });
  const plain = (_: string, value: unknown) =>
    value instanceof Map ? Object.fromEntries(value) : (value ?? null);
  const send = toHost(settings, (message) => {
    if (message.kind !== "check") return;
    const run = () => {
      const worker = new Worker("./worker.js");
      worker.onerror = ({ message }) => fail(message);
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("progress" in data)
          send({ kind: "progress", progress: data.progress as Interleave.Progress });
        if ("report" in data)
          send({ kind: "report", report: JSON.parse(JSON.stringify(data.report[0], plain)) });
      };
      worker.postMessage({ check: [message.project, message.options] });
    };
    prepared.then(run).catch((error) => fail(error.message));
  });
  send({ kind: "ready" });
}
