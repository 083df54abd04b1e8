// Serves the built site from a plain file server on loopback, and starts a Chromium to open it in.

import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { type Browser, chromium } from "playwright-core";

/** These scripts run bundled, from target/node, so the top of the checkout is two folders up. */
export const ROOT = join(import.meta.dirname, "../..");
export const DIST = join(ROOT, "dist");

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

/** Serves a folder as a plain file server does, with no header but the type. */
export function files(folder: string, prefix = "/"): RequestListener {
  return (request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://127.0.0.1");
    const missing = () => response.writeHead(404).end();
    if (!pathname.startsWith(prefix)) return missing();
    const file = join(folder, pathname.slice(prefix.length) || "index.html");
    const headers = { "content-type": TYPES[extname(file)] ?? "application/octet-stream" };
    return readFile(file).then((body) => response.writeHead(200, headers).end(body), missing);
  };
}

/** Returns the folder of the site that holds the release's files. */
export function release(): string {
  return readdirSync(DIST).find((name) => name.startsWith("release-")) ?? "";
}

export interface Site {
  url: string;
  browser: Browser;
  close(): Promise<void>;
}

export async function openSite(): Promise<Site> {
  const executablePath = process.env.INTERLEAVE_CHROMIUM;
  if (!executablePath)
    throw new Error("INTERLEAVE_CHROMIUM is not set: run this through `cargo xtask`");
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
  const server = await listen(files(DIST, SUB_PATH));
  return {
    url: server.origin + SUB_PATH,
    browser,
    async close() {
      server.close();
      await browser.close();
    },
  };
}

function gzippedBytes(paths: string[]): number {
  const existing = paths.map((path) => join(DIST, path)).filter((path) => statSync(path).isFile());
  return existing.reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0);
}

/**
 * Returns the gzipped size of all that the server is asked for until a first visit's first Check
 * has answered.
 */
export async function firstLoadBytes({ browser }: Site): Promise<number> {
  const asked = new Set<string>();
  const serve = files(DIST);
  const server = await listen((request, response) => {
    asked.add(request.url === "/" ? "index.html" : `${request.url}`);
    serve(request, response);
  });
  // The offline copy starts after the first verdict, or after a pause that a slow machine could
  // reach here.
  const page = await browser.newPage({ serviceWorkers: "block" });
  try {
    await page.goto(server.origin);
    await page.locator(".problems .clean").waitFor({ timeout: 90_000 });
    await page.getByRole("button", { name: "Check", exact: true }).click();
    await page.locator(".verdict.pass").waitFor({ timeout: 90_000 });
    return gzippedBytes([...asked]);
  } finally {
    await page.close();
    server.close();
  }
}

/**
 * Returns the gzipped size of what is stored for working offline. The examples come in one file.
 */
export function offlineBytes(): number {
  const parts = readdirSync(join(DIST, release())).filter((name) => !/^(packed|z3)/.test(name));
  return gzippedBytes(["index.html", "sw.js", ...parts.map((part) => `${release()}/${part}`)]);
}
