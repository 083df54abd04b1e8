// Runs models through the built worker in Chromium, without the page around it.

import { readdir, readFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { Page } from "playwright-core";
import type {
  Options,
  Project,
  Reply,
  Report,
  Request,
  SourceFile,
} from "../../../web/worker/protocol.ts";
import { release, type Site } from "./site.ts";

export interface Run {
  report: Report;
  milliseconds: number;
  /** The worker's WebAssembly memory has this many bytes. It never shrinks. */
  memory: number;
}

/** These name a model as the command line takes it. */
export interface ModelFiles {
  spec: string;
  config?: string;
  asWritten?: boolean;
}

/** Runs in the browser. Each question gets a new worker, so that its memory is its own. */
async function ask([request, seconds]: [Request, number]): Promise<string> {
  const worker = new Worker("./worker.js");
  let timer: ReturnType<typeof setTimeout> | undefined;
  const exchange = (request: Request) =>
    new Promise<Reply>((resolve, reject) => {
      const steps: Report["trace"] = [];
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("report" in data) data.report[0].trace = steps.concat(data.report[0].trace);
        if ("steps" in data) steps.push(...data.steps);
        else if (!("progress" in data)) resolve(data);
      };
      worker.onerror = ({ message }) => reject(new Error(`the worker crashed: ${message}`));
      clearTimeout(timer);
      timer = setTimeout(
        () => reject(new Error(`the worker gave no answer in ${seconds} s`)),
        seconds * 1000,
      );
      worker.postMessage(request);
    });
  try {
    // Waits for the worker to load, which is no part of a run's time.
    await exchange({ decode: [] });
    const start = performance.now();
    const reply = await exchange(request);
    const answer = { reply, milliseconds: performance.now() - start };
    return JSON.stringify(answer, (_, value) =>
      value instanceof Map ? Object.fromEntries(value) : (value ?? null),
    );
  } finally {
    clearTimeout(timer);
    worker.terminate();
  }
}

export class Checker {
  readonly #page: Page;
  readonly #seconds: number;

  private constructor(page: Page, seconds: number) {
    this.#page = page;
    this.#seconds = seconds;
  }

  /** A run that takes more than `seconds` is an error, as is a crash. */
  static async open(site: Site, seconds = 300): Promise<Checker> {
    const page = await site.browser.newPage();
    // Any document beside the worker will do, and this one starts nothing.
    await page.goto(`${site.url}${release()}/worker.js`);
    return new Checker(page, seconds);
  }

  async check(project: Project, options: Partial<Options> = {}): Promise<Run> {
    const { reply, milliseconds } = await this.#ask({ check: [project, options] });
    if (!("report" in reply)) throw new Error("the worker answered a check with no report");
    return { report: reply.report[0], memory: reply.report[1], milliseconds };
  }

  /** Reads a spec, its configuration and the modules beside it. */
  async read({ spec, config, asWritten = false }: ModelFiles): Promise<Project> {
    const names = await readdir(dirname(spec));
    const others = names.filter((name) => name.endsWith(".tla") && name !== basename(spec));
    const ownConfig = `${basename(spec, ".tla")}.cfg`;
    const beside = (name: string) => join(dirname(spec), name);
    const chosen = config ?? (names.includes(ownConfig) ? beside(ownConfig) : undefined);
    return {
      spec: await this.#readFile(spec),
      modules: await Promise.all(others.map((name) => this.#readFile(beside(name)))),
      config: chosen === undefined ? undefined : await this.#readFile(chosen),
      as_written: asWritten,
    };
  }

  async #readFile(path: string): Promise<SourceFile> {
    const bytes = await readFile(path);
    // Every encoding that the checker knows agrees on ASCII.
    if (bytes.every((byte) => byte > 0 && byte < 128))
      return { name: basename(path), text: bytes.toString() };
    const { reply } = await this.#ask({ decode: [...bytes] });
    if (!("text" in reply)) throw new Error(`the worker did not decode ${path}`);
    return { name: basename(path), text: reply.text };
  }

  async #ask(request: Request): Promise<{ reply: Reply; milliseconds: number }> {
    return JSON.parse(
      await this.#page.evaluate(ask, [request, this.#seconds] as [Request, number]),
    );
  }
}
