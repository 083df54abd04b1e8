// Runs a command while one Chromium serves every call of stand-in.ts that the command makes.

import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { json } from "node:stream/consumers";
import type { Options } from "../../web/worker/protocol.ts";
import { Checker, type ModelFiles } from "./support/checker.ts";
import { listen, openSite } from "./support/site.ts";

const [program, ...words] = process.argv.slice(2);
if (!program) throw new Error("usage: cargo xtask with-worker COMMAND...");

const site = await openSite();
const checker = await Checker.open(site);
// The server reads any file that it is asked to, so only the command is told where to ask.
const secret = `/${randomUUID()}`;
const server = await listen(async (request, response) => {
  if (request.url !== secret) return response.writeHead(404).end();
  try {
    const [files, options] = (await json(request)) as [ModelFiles, Partial<Options>];
    return response.end(JSON.stringify(await checker.check(await checker.read(files), options)));
  } catch (error) {
    return response.writeHead(500).end(String(error));
  }
});

try {
  const env = { ...process.env, INTERLEAVE_WORKER_URL: server.origin + secret };
  const [status] = await once(spawn(program, words, { stdio: "inherit", env }), "exit");
  process.exitCode = status ?? 1;
} finally {
  server.close();
  await site.close();
}
