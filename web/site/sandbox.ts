// A sandboxed frame has no origin, so it may neither fetch the site's files nor start a worker from
// one. It may run scripts, and `packed.js` is a script that holds those files.

import { loadScript } from "./script.ts";

/** This maps each path to its file, gzipped and in base 64. */
declare const interleavePacked: Record<string, string>;

/** The worker runs this function from its text, so it must use nothing from around it. */
function unpack(packed: string, type: string): Response {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const body = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Response(body, { headers: { "content-type": type } });
}

/** Returns the text of a worker that needs no other file. */
export function workerSource(packedWasm: string, scripts: string[]): string {
  const prelude = `self.importScripts = () => {};
    self.fetch = async () => (${unpack})("${packedWasm}", "application/wasm");`;
  return [prelude, ...scripts].join("\n");
}

/** Makes `fetch` and `Worker` serve from the packed files. */
export async function enterSandbox(): Promise<void> {
  await loadScript("./packed.js");
  const read = (path: string) => {
    const packed = interleavePacked[path];
    const type = path.endsWith(".wasm") ? "application/wasm" : "text/plain";
    return packed ? unpack(packed, type) : new Response("", { status: 404 });
  };
  const address = (source: string) =>
    URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const scripts = [await read("checker.js").text(), await read("worker.js").text()];
  const checker = address(workerSource(interleavePacked["checker_bg.wasm"] ?? "", scripts));
  const packedInspector = new URL("./packed-inspector.js", document.baseURI);
  const inspector = address(`importScripts(${JSON.stringify(packedInspector)});`);
  Object.assign(globalThis, {
    fetch: async (path: string) =>
      read(new URL(path, document.baseURI).href.slice(document.baseURI.length)),
    Worker: class extends Worker {
      constructor(path: string) {
        super(path.endsWith("inspector-worker.js") ? inspector : checker);
      }
    },
  });
}
