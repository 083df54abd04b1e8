// Asks the checker about files that are being opened. Each question has a worker that ends with it.

import type { Import, Reply, Request, SourceFile } from "../worker/protocol.ts";
import type { Candidate } from "./spec.ts";

const TIMEOUT_MS = 60_000;

function ask(request: Request): Promise<Reply> {
  const worker = new Worker("./worker.js");
  let timer: ReturnType<typeof setTimeout>;
  const reply = new Promise<Reply>((resolve, reject) => {
    const fail = (cause: string) => reject(new Error(`the files could not be read: ${cause}`));
    timer = setTimeout(() => fail("the checker did not answer"), TIMEOUT_MS);
    worker.onerror = ({ message }) => fail(message ?? "the checker could not be loaded");
    worker.onmessage = ({ data }) => resolve(data);
    worker.postMessage(request);
  });
  return reply.finally(() => {
    clearTimeout(timer);
    worker.terminate();
  });
}

export async function readImports(files: SourceFile[]): Promise<Import[][]> {
  if (files.length === 0) return [];
  const reply = await ask({ imports: files });
  if (!("imports" in reply)) throw new Error("the checker did not list the imports");
  return reply.imports;
}

/**
 * Writes a Toolbox model's deadlock switch into its configuration, where it is saved and shared.
 */
export async function applyLaunch(candidate: Candidate): Promise<Candidate> {
  const { spec, launch, lacks_config } = candidate;
  if (launch === undefined || lacks_config) return candidate;
  const reply = await ask({ applylaunch: { config: spec.config, launch } });
  if (!("text" in reply)) throw new Error("the checker did not read the Toolbox's settings");
  return { ...candidate, spec: { ...spec, config: reply.text } };
}
