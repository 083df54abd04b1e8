// This is the host page's end of a frame.

import { connect, type ToFrame, type ToHost } from "./channel.ts";

/** The playground stands beside this script. */
const SITE = new URL("./", (document.currentScript as HTMLScriptElement).src);

export function openFrame(
  settings: Record<string, string>,
  fragment: string,
  receive: (message: ToHost) => void,
  signal: AbortSignal,
): [HTMLIFrameElement, (message: ToFrame) => void] {
  const frame = document.createElement("iframe");
  frame.src = `${SITE}?${new URLSearchParams({ ...settings, host: origin })}#${fragment}`;
  // A frame within a sandbox is in the sandbox too, and so has no origin.
  const isSandboxed = origin === "null" && location.protocol !== "file:";
  signal.addEventListener("abort", () => frame.remove());
  return [
    frame,
    connect(() => frame.contentWindow, isSandboxed ? "null" : SITE.origin, receive, signal),
  ];
}
