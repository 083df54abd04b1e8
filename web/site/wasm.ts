// Makes a WebAssembly module compress better. Sorting its functions by name puts the instances of a
// generic function side by side, within gzip's window. The names are then dropped. Binaryen's
// optimisations are not run: they take ten times as long, and gain next to nothing after gzip.

import { execFile } from "node:child_process";
import { promisify } from "node:util";

export async function shrinkWasm(path: string): Promise<void> {
  const passes = ["--reorder-functions-by-name", "--strip-debug"];
  const wasmOpt = "node_modules/binaryen/bin/wasm-opt";
  await promisify(execFile)(process.execPath, [wasmOpt, ...passes, path, "-o", path]);
}
