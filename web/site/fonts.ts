// Takes out of the fonts what the page never draws, which is two fifths of them.

import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import subsetFont from "subset-font";

/** static/styles/theme.css uses only these weights. */
const WEIGHTS = { min: 400, max: 700 };
/** The fonts are Latin ones already, so every character stays. */
const CHARACTERS = Array.from({ length: 0x3000 }, (_, code) => String.fromCharCode(code)).join("");

export async function trimFont(path: string): Promise<void> {
  const trimmed = await subsetFont(readFileSync(path), CHARACTERS, {
    targetFormat: "woff2",
    variationAxes: { wght: WEIGHTS },
    // Code is set without ligatures.
    noLayoutClosure: basename(path).startsWith("jetbrains-mono"),
  });
  writeFileSync(path, trimmed);
}
