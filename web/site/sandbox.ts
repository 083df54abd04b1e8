// A sandboxed frame has no origin, so it may neither fetch the site's files nor start a worker from
// one. It may run scripts, and `packed.js` is a script that holds those files.

import { loadScript } from "./script.ts";

/** This maps each path to its file, gzipped and in base 64. */
declare const interleavePacked: Record<string, string>;

// A worker runs the next two functions from their text, so they must use nothing from around them.

export function decodeBase64(encoded: string): Uint8Array<ArrayBuffer> {
  const text = atob(encoded);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

function unpack(bytes: Uint8Array<ArrayBuffer>, type: string): Response {
  const body = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Response(body, { headers: { "content-type": type } });
}

/** Returns the text of a worker that needs no other file. */
export function workerSource(packedWasm: string, scripts: string[]): string {
  const prelude = `self.importScripts = () => {};
    self.fetch = async () => (${unpack})((${decodeBase64})("${packedWasm}"), "application/wasm");`;
  return [prelude, ...scripts].join("\n");
}

/** Makes `fetch` and `Worker` serve from the packed files. */
export async function enterSandbox(): Promise<void> {
  await loadScript("./packed.js");
  const read = (path: string) => {
    const packed = interleavePacked[path];
    const type = path.endsWith(".wasm") ? "application/wasm" : "text/plain";
    return packed ? unpack(decodeBase64(packed), type) : new Response("", { status: 404 });
  };
  const address = (source: string) =>
    URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const scripts = [await read("checker.js").text(), await read("worker.js").text()];
  const checker = address(workerSource(interleavePacked["checker_bg.wasm"] ?? "", scripts));
  const importing = (path: string) =>
    address(`importScripts(${JSON.stringify(new URL(path, document.baseURI))});`);
  const workers: Record<string, string> = {
    "./inspector-worker.js": importing("./packed-inspector.js"),
    "./z3/worker.js": importing("./z3/worker.js"),
  };
  Object.assign(globalThis, {
    fetch: async (path: string) =>
      read(new URL(path, document.baseURI).href.slice(document.baseURI.length)),
    Worker: class extends Worker {
      constructor(path: string) {
        super(workers[path] ?? checker);
      }
    },
  });
}
