// Implements `Interleave.check`. A page cannot start a worker of another origin, so a hidden frame
// does.

import { moduleName } from "../files/text.ts";
import type { ToHost } from "./channel.ts";
import { openFrame } from "./host.ts";

const TIMEOUT_MS = 30_000;
/** This is the page's default bound too. */
const MAX_MEMORY = 2048 * 2 ** 20;

export const check: typeof Interleave.check = async (model, options = {}) => {
  const { maxStates, maxDepth, onProgress, signal } = options;
  const { spec, modules = [], config = "" } = model ?? {};
  if (
    !Array.isArray(modules) ||
    [spec, config, ...modules].some((text) => typeof text !== "string")
  )
    throw new TypeError("`spec` and `config` must be strings, and `modules` a list of strings");
  if (
    [maxStates, maxDepth].some(
      (it) => it !== undefined && !(Number.isInteger(it) && it > 0 && it < 2 ** 32),
    )
  )
    throw new RangeError(
      "`maxStates` and `maxDepth` must be whole numbers from 1 to 4,294,967,295",
    );
  signal?.throwIfAborted();

  const name = (text: string) => moduleName(text) ?? "Untitled";
  const file = (text: string) => ({ name: `${name(text)}.tla`, text });
  const project = {
    spec: file(spec),
    modules: modules.map(file),
    as_written: false,
    config: config.trim() ? { name: `${name(spec)}.cfg`, text: config } : undefined,
  };
  const bounds = { max_states: maxStates, max_depth: maxDepth, max_memory: MAX_MEMORY };
  const end = new AbortController();
  return new Promise<Interleave.Report>((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new Error("the playground could not be loaded")),
      TIMEOUT_MS,
    );
    const receive = (message: ToHost) => {
      clearTimeout(timer);
      if (message.kind === "ready") send({ kind: "check", project, options: bounds });
      if (message.kind === "progress") onProgress?.(message.progress);
      if (message.kind === "report") resolve(message.report);
      if (message.kind === "failure") reject(new Error(message.message));
    };
    const [frame, send] = openFrame({ checker: "" }, "", receive, end.signal);
    signal?.addEventListener("abort", () => reject(signal.reason), { signal: end.signal });
    frame.style.setProperty("display", "none", "important");
    document.documentElement.append(frame);
  }).finally(() => end.abort());
};
