// Lists every size of every entry of a gallery.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

interface Size {
  label: string;
  constants: Record<string, string>;
  verdict: string;
  distinct?: number;
  inspected?: { verdict: string };
  slow?: boolean;
}

interface Entry {
  spec: string;
  config: string;
  modules: string[];
  argument?: Record<string, boolean | number | string | string[]>;
  proved?: { verdict: string; proved: number };
  sizes: Size[];
}

export interface GallerySize {
  name: string;
  example: string;
  folder: string;
  entry: Entry;
  size: Size;
  configText: string;
}

/** The gallery's configurations set one constant a line. */
export function sizesIn(gallery: string): GallerySize[] {
  const examples = readdirSync(gallery).filter((name) =>
    existsSync(join(gallery, name, "example.json")),
  );
  return examples.sort().flatMap((example) => {
    const folder = join(gallery, example);
    const read = (file: string) => readFileSync(join(folder, file), "utf8");
    const entry: Entry = JSON.parse(read("example.json"));
    const set = (text: string, [constant, value]: [string, string]) =>
      text.replace(new RegExp(` ${constant} = .*`), () => ` ${constant} = ${value}`);
    return entry.sizes.map((size) => {
      const configText = Object.entries(size.constants).reduce(set, read(entry.config));
      return { name: `${example}: ${size.label}`, example, folder, entry, size, configText };
    });
  });
}
