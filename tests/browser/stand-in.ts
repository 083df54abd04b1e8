#!/usr/bin/env node
// Stands in for `interleave check --json`, answering from the worker in Chromium. It runs under
// with-worker.ts. Beside the report's own fields it prints `milliseconds` and `memory`.

import { once } from "node:events";
import { request } from "node:http";
import { resolve } from "node:path";
import { text } from "node:stream/consumers";
import { parseArgs } from "node:util";
import type { Options } from "../../web/worker/protocol.ts";
import type { ModelFiles, Run } from "./support/checker.ts";

const EXIT_STATUS: Record<string, number> = {
  ok: 0,
  assumption: 10,
  deadlock: 11,
  invariant: 12,
  property: 13,
  assertion: 14,
  incomplete: 20,
  error: 75,
  invalid: 150,
};
const INVALID_CONFIG = 151;

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    config: { type: "string" },
    "as-written": { type: "boolean" },
    "no-deadlock": { type: "boolean" },
    "max-states": { type: "string" },
    "max-depth": { type: "string" },
    // Accepted and without effect: the answer is always JSON, from one thread.
    json: { type: "boolean" },
    workers: { type: "string" },
  },
});
const [command, spec] = positionals;
if (command !== "check" || !spec)
  fail("usage: stand-in.js check SPEC.tla [the options of `interleave check`]");
const url = process.env.INTERLEAVE_WORKER_URL ?? fail("run this under `cargo xtask with-worker`");

function bound(flag: "max-states" | "max-depth"): number | undefined {
  const value = values[flag];
  if (value === undefined) return undefined;
  return /^\d+$/.test(value) ? Number(value) : fail(`--${flag} takes a whole number`);
}

const config = values.config && resolve(values.config);
const files: ModelFiles = { spec: resolve(spec), config, asWritten: values["as-written"] };
const options: Partial<Options> = {
  max_states: bound("max-states"),
  max_depth: bound("max-depth"),
  ignore_deadlock: values["no-deadlock"] ?? false,
};
const [response] = await once(
  request(url, { method: "POST" }).end(JSON.stringify([files, options])),
  "response",
);
const body = await text(response);
if (response.statusCode !== 200) fail(body);

const { report, milliseconds, memory }: Run = JSON.parse(body);
console.log(JSON.stringify({ ...report, milliseconds, memory }));
process.exitCode = report.invalid_config ? INVALID_CONFIG : (EXIT_STATUS[report.verdict] ?? 1);
