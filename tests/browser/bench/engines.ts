// Checks a model natively, in Chromium or with TLC, each with one worker.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import type { Report } from "../../../web/worker/protocol.ts";
import type { Checker, ModelFiles } from "../support/checker.ts";

export interface Measurement {
  verdict: string;
  distinct: number;
  seconds: number;
  /** This is the peak memory, where the system reports it. */
  bytes?: number;
}

/** An engine throws if it gets no answer. */
export type Engine = (model: Required<ModelFiles>, scratch: string) => Promise<Measurement>;

/** The page allows a check at most this much memory. */
const TAB_MEMORY = 3584 * 2 ** 20;
const TLC_VERDICTS: Record<number, string> = {
  0: "ok",
  10: "assumption",
  11: "deadlock",
  12: "invariant",
  13: "property",
  14: "assertion",
};

/** Returns the most memory that a live process has had resident, on Linux. */
function peakBytes(pid: number | undefined): number | undefined {
  try {
    const kilobytes = readFileSync(`/proc/${pid}/status`, "utf8").match(/VmHWM:\s*(\d+)/)?.[1];
    return kilobytes ? Number(kilobytes) * 1024 : undefined;
  } catch {
    return undefined;
  }
}

export async function timed(program: string, words: string[], limit: number, cwd?: string) {
  const start = performance.now();
  const child = spawn(program, words, { cwd, stdio: ["ignore", "pipe", "inherit"] });
  let bytes: number | undefined;
  const sampler = setInterval(() => {
    bytes = peakBytes(child.pid) ?? bytes;
    if (performance.now() - start > limit * 1000) child.kill();
  }, 10);
  const ended = Promise.all([text(child.stdout), once(child, "exit")]);
  const [output, [status]] = await ended.finally(() => clearInterval(sampler));
  if (child.killed) throw new Error(`no answer in ${limit} s`);
  return { output, status: status as number, seconds: (performance.now() - start) / 1000, bytes };
}

export function native(program: string, limit: number): Engine {
  return async ({ spec, config, asWritten }) => {
    const flags = ["--json", "--workers", "1", ...(asWritten ? ["--as-written"] : [])];
    const { output, seconds, bytes } = await timed(
      program,
      ["check", spec, "--config", config, ...flags],
      limit,
    );
    const { verdict, distinct }: Report = JSON.parse(output);
    return { verdict, distinct, seconds, bytes };
  };
}

export function chromium(checker: Checker): Engine {
  return async (model) => {
    const run = await checker.check(await checker.read(model), { max_memory: TAB_MEMORY });
    const { verdict, distinct } = run.report;
    return { verdict, distinct, seconds: run.milliseconds / 1000, bytes: run.memory };
  };
}

export function tlc(jar: string, limit: number): Engine {
  return async ({ spec, config, asWritten }, scratch) => {
    // TLC and its translator write beside the spec, so they get a copy.
    for (const name of readdirSync(dirname(spec)).filter((name) => name.endsWith(".tla"))) {
      writeFileSync(join(scratch, name), readFileSync(join(dirname(spec), name)));
    }
    copyFileSync(config, join(scratch, "Bench.cfg"));
    // Without this file in its home folder, TLC may send statistics.
    mkdirSync(join(scratch, ".tlaplus"));
    writeFileSync(join(scratch, ".tlaplus/esc.txt"), "NO_STATISTICS\n");
    const java = (...words: string[]) =>
      timed(
        "java",
        ["-XX:+UseParallelGC", `-Duser.home=${scratch}`, "-cp", jar, ...words],
        limit,
        scratch,
      );

    if (!asWritten && /--(fair\s+)?algorithm/.test(readFileSync(spec, "latin1"))) {
      const { status } = await java("pcal.trans", "-nocfg", basename(spec));
      if (status !== 0) throw new Error("cannot translate it");
    }
    const flags = [
      "-workers",
      "1",
      "-lncheck",
      "final",
      "-metadir",
      "states",
      "-config",
      "Bench.cfg",
    ];
    const { output, status, seconds, bytes } = await java("tlc2.TLC", ...flags, basename(spec));
    const verdict = TLC_VERDICTS[status];
    const distinct = [...output.matchAll(/^\d+ states generated, (\d+) distinct states/gm)].at(
      -1,
    )?.[1];
    if (!verdict || (verdict === "ok" && !distinct))
      throw new Error(`cannot check it (exit status ${status})`);
    return { verdict, distinct: Number(distinct ?? 0), seconds, bytes };
  };
}
