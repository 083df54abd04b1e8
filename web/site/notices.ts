// Gathers the licence of the site, and those of all that is bundled into it, from the two package
// managers' own records.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

interface Part {
  name: string;
  version: string;
  licence: string;
  folder: string;
}

interface Metadata {
  packages: {
    name: string;
    version: string;
    license: string;
    manifest_path: string;
    source: unknown;
  }[];
}

/**
 * Returns the crates that are linked into the WebAssembly, without macros and those that only test
 * or build.
 */
function crates(): Part[] {
  const cargo = (command: string) =>
    execFileSync("cargo", `${command} --offline`.split(" "), {
      encoding: "utf8",
      maxBuffer: 1 << 26,
    });
  const target = "wasm32-unknown-unknown";
  const tree = cargo(
    `tree -p interleave-web --target ${target} -e normal,no-proc-macro --prefix none`,
  );
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const { packages }: Metadata = JSON.parse(
    cargo(`metadata --format-version 1 --filter-platform ${target}`),
  );
  return packages
    .filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map(({ name, version, license, manifest_path }) => ({
      name,
      version,
      licence: license,
      folder: dirname(manifest_path),
    }));
}

function nodePackages(): Part[] {
  const lock: { packages: Record<string, { version: string; license: string; dev?: boolean }> } =
    JSON.parse(readFileSync("package-lock.json", "utf8"));
  return Object.entries(lock.packages)
    .filter(([folder, { dev }]) => folder && !dev)
    .map(([folder, { version, license }]) => ({
      name: folder.replace(/.*node_modules\//, ""),
      version,
      licence: license,
      folder,
    }));
}

function texts({ folder }: Part): string[] {
  return readdirSync(folder)
    .filter(
      (name) => /^(licen[cs]e|copying|notice)/i.test(name) && statSync(join(folder, name)).isFile(),
    )
    .map((name) => readFileSync(join(folder, name), "utf8").trim());
}

export function notices(): string {
  const parts = [...crates(), ...nodePackages()];
  const holders = new Map<string, string[]>();
  for (const part of parts)
    for (const text of texts(part)) holders.set(text, [...(holders.get(text) ?? []), part.name]);
  const list = parts.map(({ name, version, licence }) => `${name} ${version}: ${licence}`);
  return [
    `Interleave\n\n${readFileSync("LICENSE", "utf8").trim()}`,
    `This site also holds parts of these:\n\n${["The Rust standard library: MIT OR Apache-2.0", ...list].join("\n")}`,
    ...[...holders].map(([text, names]) => `${names.join(", ")}\n\n${text}`),
  ].join(`\n\n${"-".repeat(80)}\n\n`);
}
