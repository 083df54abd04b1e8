// Defines the messages between a host page and a frame of the playground. A host may have cached an
// older embed.js, so a message's meaning never changes.

import type { Candidate, Spec } from "../files/spec.ts";
import type { Import, Options, Project, SourceFile } from "../worker/protocol.ts";

export type ToFrame =
  | { kind: "open"; spec: Spec; details?: Omit<Candidate, "spec"> }
  | { kind: "imports"; files: SourceFile[] }
  | { kind: "check"; project: Project; options: Partial<Options> };

export type ToHost =
  | { kind: "ready" }
  | { kind: "imports"; imports: Import[][] }
  | { kind: "height"; pixels: number }
  | { kind: "progress"; progress: Interleave.Progress }
  | { kind: "report"; report: Interleave.Report }
  | { kind: "result"; result: Interleave.Result }
  | { kind: "failure"; message: string };

/**
 * Listens to the given window, but only while it shows the given origin. Returns the function that
 * sends to it.
 */
export function connect<In, Out>(
  peer: () => Window | null,
  origin: string,
  receive: (message: In) => void,
  signal?: AbortSignal,
): (message: Out) => void {
  const listen = (event: MessageEvent) => {
    if (
      event.source &&
      event.source === peer() &&
      event.origin === origin &&
      event.data?.interleave
    )
      receive(event.data.interleave);
  };
  addEventListener("message", listen, { signal });
  // A sandboxed page, or one from a file, has no origin that could be named.
  return (message) =>
    peer()?.postMessage({ interleave: message }, origin === "null" ? "*" : origin);
}
