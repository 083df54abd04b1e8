// Finds the models of a folder: those listed in its expected.jsonl, a gallery's larger sizes, or
// else one for each .cfg file.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { sizesIn } from "./gallery.ts";

export interface Model {
  name: string;
  spec: string;
  configText: Buffer;
  asWritten: boolean;
  slow: boolean;
  expected?: { verdict: string; distinct?: number };
}

interface Row {
  spec?: string;
  config?: string;
  config_text?: string;
  flags?: string[];
  slow?: boolean;
  verdict: string;
  distinct?: number;
}

function listed(folder: string, listing: string): Model[] {
  const lines = readFileSync(listing, "utf8").split("\n");
  const rows = lines.filter((line) => line.trim()).map((line): Row => JSON.parse(line));
  return rows.flatMap(
    ({ spec, config, config_text = "", flags, slow = false, verdict, distinct }) => {
      if (!spec) return [];
      return {
        name: (config ?? spec).replace(/\.\w+$/, ""),
        spec: join(folder, spec),
        configText: config ? readFileSync(join(folder, config)) : Buffer.from(config_text),
        asWritten: flags?.includes("--as-written") ?? false,
        slow,
        expected: { verdict, distinct },
      };
    },
  );
}

/**
 * `Lock_4.cfg` belongs to `Lock_4.tla`, or else to `Lock.tla`: the longest name that it starts
 * with.
 */
function found(folder: string): Model[] {
  const files = readdirSync(folder).sort();
  const stems = (end: string) =>
    files.filter((file) => file.endsWith(end)).map((file) => basename(file, end));
  const specs = stems(".tla").sort((a, b) => b.length - a.length);
  return stems(".cfg").map((name) => {
    const spec = specs.find((spec) => name.startsWith(spec));
    if (!spec) throw new Error(`${join(folder, name)}.cfg has no .tla file beside it`);
    const configText = readFileSync(join(folder, `${name}.cfg`));
    return { name, spec: join(folder, `${spec}.tla`), configText, asWritten: false, slow: false };
  });
}

/** Returns the sizes that are too large for a quick test. */
function largerSizes(gallery: string): Model[] {
  return sizesIn(gallery)
    .filter(({ entry, size }) => size.slow && !entry.argument)
    .map(({ name, folder, entry, size: { verdict, distinct }, configText }) => ({
      name,
      spec: join(folder, entry.spec),
      configText: Buffer.from(configText),
      asWritten: false,
      slow: true,
      expected: { verdict, distinct },
    }));
}

export function modelsIn(folder: string): Model[] {
  if (existsSync(join(folder, "index.json"))) return largerSizes(folder);
  const listing = join(folder, "expected.jsonl");
  return existsSync(listing) ? listed(folder, listing) : found(folder);
}
