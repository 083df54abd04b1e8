// The built site behind a plain file server on loopback, and a Chromium to open it in.

import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { type Browser, chromium } from "playwright-core";

/** The top of the checkout: these scripts run bundled, from target/node. */
export const ROOT = join(import.meta.dirname, "../..");

/** The site is always served from a sub-path, so that everything shows it works from one. */
const SUB_PATH = "/course/notes/";

const TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export interface Server {
  origin: string;
  close(): void;
}

export async function listen(handler: RequestListener): Promise<Server> {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  return { origin: `http://127.0.0.1:${port}`, close: () => server.close().closeAllConnections() };
}

export interface Site {
  url: string;
  browser: Browser;
  close(): Promise<void>;
}

export async function openSite(): Promise<Site> {
  const executablePath = process.env.INTERLEAVE_CHROMIUM;
  if (!executablePath) throw new Error("INTERLEAVE_CHROMIUM is not set: run this through `cargo xtask`");
  const browser = await chromium.launch({
    executablePath,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
  const server = await listen((request, response) => {
    const { pathname } = new URL(request.url ?? "", server.origin);
    const missing = () => response.writeHead(404).end();
    if (!pathname.startsWith(SUB_PATH)) return missing();
    const file = join(ROOT, "dist", pathname.slice(SUB_PATH.length) || "index.html");
    const headers = { "content-type": TYPES[extname(file)] ?? "application/octet-stream" };
    return readFile(file).then((body) => response.writeHead(200, headers).end(body), missing);
  });
  return {
    url: server.origin + SUB_PATH,
    browser,
    async close() {
      server.close();
      await browser.close();
    },
  };
}

/** The gzipped size of the files that a first visit fetches: all those at the top of dist/. */
export function firstLoadBytes(): number {
  const files = readdirSync(join(ROOT, "dist"), { withFileTypes: true }).filter((entry) => entry.isFile());
  return files.reduce((sum, { name }) => sum + gzipSync(readFileSync(join(ROOT, "dist", name))).length, 0);
}
