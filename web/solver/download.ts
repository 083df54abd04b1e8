// Fetches and compiles Z3, and adds its files to the offline copy.

import { releaseCacheName } from "../site/cache-name.ts";
import { decodeBase64 } from "../site/sandbox.ts";
import { loadScript } from "../site/script.ts";
import { type Listener, messageOf } from "./events.ts";

/** web/site/solver-files.ts fills this in. */
declare const COMPRESSED_BYTES: number;
/** z3/packed.js defines this as the compressed module in base 64. */
declare const interleavePackedSolver: string;

const MODULE = "./z3/z3.wasm.gz";
const SCRIPTS = ["./z3/pool.js", "./z3/worker.js"];
const PROGRESS_STEP_BYTES = 100_000;

/** All workers share one compiled module, so a new one starts quickly and with optimised code. */
let compiled: WebAssembly.Module | undefined;

export async function loadModule(
  isKeptOffline: boolean,
  tell: Listener,
  signal: AbortSignal,
): Promise<WebAssembly.Module> {
  if (compiled) return compiled;
  const file = await download(tell, signal).catch((error) => {
    throw new Error(`the solver could not be fetched: ${messageOf(error)}`);
  });
  tell("starting");
  try {
    compiled = await WebAssembly.compile(await decompress(file));
  } catch (error) {
    throw new Error(`this browser could not compile the solver: ${messageOf(error)}`);
  }
  // Browsers refuse storage in a private window or without HTTPS. Prove then needs the network.
  if (isKeptOffline) await store(file).catch(() => {});
  return compiled;
}

async function download(tell: Listener, signal: AbortSignal): Promise<Blob> {
  tell({ downloading: [0, COMPRESSED_BYTES] });
  // A sandboxed frame may load scripts, but not fetch.
  if (origin === "null") {
    await loadScript("./z3/packed.js");
    return new Blob([decodeBase64(interleavePackedSolver)]);
  }
  const response = await fetch(MODULE, { signal });
  if (!response.ok) throw new Error(`the site answered with status ${response.status}`);
  let received = 0;
  let reported = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      output.enqueue(chunk);
      received = Math.min(received + chunk.length, COMPRESSED_BYTES);
      if (received - reported < PROGRESS_STEP_BYTES) return;
      reported = received;
      tell({ downloading: [received, COMPRESSED_BYTES] });
    },
  });
  return new Blob([await new Response(response.body?.pipeThrough(counter)).arrayBuffer()]);
}

async function decompress(file: Blob): Promise<ArrayBuffer> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  // Some hosts send a `.gz` file as encoded content, which the browser has then unpacked already.
  const isGzip = first === 0x1f && second === 0x8b;
  if (!isGzip) return file.arrayBuffer();
  return new Response(file.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** The service worker serves the files from this cache, and deletes it with the release. */
async function store(file: Blob): Promise<void> {
  const site = new URL("..", document.baseURI).href;
  const release = document.baseURI.slice(site.length, -1);
  const cache = await caches.open(releaseCacheName(site, release));
  if (await cache.match(MODULE)) return;
  await cache.addAll(SCRIPTS);
  await cache.put(MODULE, new Response(file));
}
