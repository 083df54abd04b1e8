// Runs after Trunk, and turns what it has staged into the site that docs/hosting.md describes.

import { createHash } from "node:crypto";
import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { type BuildOptions, buildSync } from "esbuild";
import { trimFont } from "./fonts.ts";
import { notices } from "./notices.ts";
import { workerSource } from "./sandbox.ts";
import { writeSolver } from "./solver-files.ts";
import { shrinkWasm } from "./wasm.ts";

const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self' https: http://localhost:* http://127.0.0.1:*",
  "base-uri 'self'",
  "form-action 'none'",
].join("; ");

const site = process.env.TRUNK_STAGING_DIR;
if (!site) throw new Error("TRUNK_STAGING_DIR is not set: run this through `cargo xtask`");
const staged = (...path: string[]) => join(site, ...path);
const bundle = (name: string, options: BuildOptions) =>
  buildSync({
    bundle: true,
    minify: true,
    // wasm-bindgen lists an imported module once for each of its functions.
    logOverride: { "duplicate-object-key": "silent" },
    format: "iife",
    target: "es2022",
    outfile: staged(name),
    ...options,
  });

/** Makes one classic script of wasm-bindgen's module and those that it imports. */
function bundlePage(): void {
  const contents = 'import start from "./interleave-web.js"; globalThis.interleaveStart = start;';
  const define = { "import.meta.url": "document.baseURI" };
  const { metafile } = bundle("page.js", {
    stdin: { contents, resolveDir: site },
    define,
    metafile: true,
  });
  for (const input of Object.keys(metafile?.inputs ?? {})) if (input !== "<stdin>") rmSync(input);
  bundle("boot.js", { entryPoints: ["web/site/boot.ts"] });
  // The page loads these when they are first wanted.
  bundle("layout.js", { entryPoints: ["web/graphics/layout.ts"], globalName: "interleaveLayout" });
  bundle("opening.js", { entryPoints: ["web/files/opening.ts"], globalName: "interleaveOpening" });
}

/** Writes the scripts from which a sandboxed frame gets the files that it may not fetch. */
function pack(files: string[]): void {
  const compressed = (file: string) => gzipSync(readFileSync(staged(file))).toString("base64");
  const needed = files.filter((file) => /^(examples\/|checker|worker|interleave-web)/.test(file));
  const packed = Object.fromEntries(needed.map((file) => [file, compressed(file)]));
  writeFileSync(staged("packed.js"), `var interleavePacked = ${JSON.stringify(packed)};\n`);
  const scripts = ["inspector.js", "inspector-worker.js"].map((file) =>
    readFileSync(staged(file), "utf8"),
  );
  writeFileSync(
    staged("packed-inspector.js"),
    workerSource(compressed("inspector_bg.wasm"), scripts),
  );
}

/** The offline copy takes the gallery as one file, which is half the size of its many parts. */
function gatherExamples(files: string[]): string[] {
  const isExample = (file: string) => file.startsWith("examples/");
  const texts = files.filter(isExample).map((file) => [file, readFileSync(staged(file), "utf8")]);
  // Files of one name are often alike, and compress best side by side.
  const name = ([file = ""]: string[]) => file.slice(file.lastIndexOf("/"));
  texts.sort((a, b) => name(a).localeCompare(name(b), "en"));
  writeFileSync(staged("examples.json"), JSON.stringify(texts));
  return files.filter((file) => !isExample(file));
}

bundlePage();
const parts = () => readdirSync(site).filter((name) => !["index.html", "licences"].includes(name));
const files = parts()
  .flatMap((part) =>
    statSync(staged(part)).isFile()
      ? [part]
      : readdirSync(staged(part), { recursive: true }).map((file) =>
          `${part}/${file}`.replaceAll("\\", "/"),
        ),
  )
  .filter((file) => statSync(staged(file)).isFile())
  .sort();
for (const font of files.filter((file) => file.endsWith(".woff2"))) await trimFont(staged(font));
await Promise.all(
  files.filter((file) => file.endsWith(".wasm")).map((file) => shrinkWasm(staged(file))),
);
pack(files);
const offline = gatherExamples(files);
// The solver joins the offline copy only when it is first used.
files.push(...writeSolver(site, bundle));

const index = readFileSync(staged("index.html"), "utf8");
const hash = createHash("sha256").update(index).update(POLICY);
for (const file of files) hash.update(file).update(readFileSync(staged(file)));
const release = `release-${hash.digest("hex").slice(0, 12)}`;
const moved = parts();
mkdirSync(staged(release));
for (const part of moved) renameSync(staged(part), staged(release, part));

// Under `cargo xtask serve`, Trunk adds a script that reloads the page, and the policy would forbid
// it.
const isServed = index.includes("__TRUNK_ADDRESS__");
const policy = isServed
  ? ""
  : `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />\n    `;
writeFileSync(
  staged("index.html"),
  index.replace("<title>", `${policy}<base href="./${release}/" />\n    <title>`),
);
const define = { RELEASE: JSON.stringify(release), FILES: JSON.stringify(offline) };
bundle("sw.js", { entryPoints: ["web/site/sw.ts"], define });
bundle("embed.js", { entryPoints: ["web/embed/embed.ts"] });
cpSync("web/embed/interleave.d.ts", staged("interleave.d.ts"));
writeFileSync(staged("NOTICES.txt"), notices());
