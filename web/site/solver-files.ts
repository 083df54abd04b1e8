// Writes the folder of the solver, which the page fetches only on the first Prove.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { type BuildOptions, transformSync } from "esbuild";

const FOLDER = "z3";
const PACKAGE = "node_modules/z3-solver/build";

/** Returns the paths of the files within the site. */
export function writeSolver(
  site: string,
  bundle: (name: string, options: BuildOptions) => unknown,
): string[] {
  const folder = join(site, FOLDER);
  mkdirSync(folder);
  // The module has 35 MB, and some hosts refuse a file over 25 MB.
  const module = gzipSync(readFileSync(join(PACKAGE, "z3-built.wasm")));
  writeFileSync(join(folder, "z3.wasm.gz"), module);
  writeFileSync(
    join(folder, "packed.js"),
    `var interleavePackedSolver = "${module.toString("base64")}";\n`,
  );
  const runtime = transformSync(readFileSync(join(PACKAGE, "z3-built.js")), { minify: true });
  bundle(`${FOLDER}/worker.js`, {
    entryPoints: ["web/solver/worker.ts"],
    banner: { js: runtime.code },
  });
  bundle(`${FOLDER}/pool.js`, {
    entryPoints: ["web/solver/pool.ts"],
    globalName: "interleaveSolver",
    define: { COMPRESSED_BYTES: `${module.length}` },
  });
  return readdirSync(folder).map((file) => `${FOLDER}/${file}`);
}
