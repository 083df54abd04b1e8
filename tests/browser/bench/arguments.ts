// Times the gallery's arguments for correctness: `interleave inspect` or `prove` as a whole process,
// and the page from the click on Inspect or Prove to the verdict, in a new browser profile.

import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { Playground } from "../support/playground.ts";
import { ROOT, type Site } from "../support/site.ts";
import { timed } from "./engines.ts";
import { type GallerySize, sizesIn } from "./gallery.ts";
import { delay } from "./latency.ts";

interface Command {
  interleave: string;
  timeout: number;
}

interface Method {
  words: string[];
  button: string;
  /** The command has no flag for these fields of an argument. */
  ignored: string[];
  /** Returns the verdict that the gallery records, or nothing for a size that is not timed. */
  expected(sized: GallerySize): string | undefined;
}

/** An argument is inspected at its first size, and at the sizes that are marked slow. */
export const INSPECT: Method = {
  words: ["inspect"],
  button: "Inspect",
  ignored: [],
  expected: ({ entry, size }) =>
    size.slow || size === entry.sizes[0] ? size.inspected?.verdict : undefined,
};

/** A proof is the same at every size. */
export const PROVE: Method = {
  words: ["prove", "--no-cache"],
  button: "Prove",
  ignored: ["alone", "strengthen"],
  expected: ({ entry, size }) => (size === entry.sizes[0] ? entry.proved?.verdict : undefined),
};

function flags(method: Method, { entry }: GallerySize): string[] {
  return Object.entries(entry.argument ?? {}).flatMap(([field, value]) => {
    if (method.ignored.includes(field)) return [];
    if (Array.isArray(value)) return value.flatMap((lemma) => ["--lemma", lemma]);
    const flag = `--${field.replace("_", "-")}`;
    return value === true ? [flag] : [flag, `${value}`];
  });
}

async function natively(method: Method, sized: GallerySize, { interleave, timeout }: Command) {
  const { folder, entry, configText } = sized;
  const scratch = mkdtempSync(join(tmpdir(), "interleave-bench-"));
  for (const file of [entry.spec, ...entry.modules])
    copyFileSync(join(folder, file), join(scratch, basename(file)));
  writeFileSync(join(scratch, "Model.cfg"), configText);
  const words = [
    ...method.words,
    basename(entry.spec),
    "--config",
    "Model.cfg",
    "--json",
    ...flags(method, sized),
  ];
  const { output, seconds } = await timed(interleave, words, timeout, scratch);
  rmSync(scratch, { recursive: true });
  const { verdict, obligations }: { verdict: string; obligations: unknown[] } = JSON.parse(output);
  return { verdict, obligations: obligations.length, seconds };
}

async function inPage(method: Method, { example, entry, size }: GallerySize, site: Site) {
  const page = await site.browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(`${site.url}#example=${example}`);
  const playground = new Playground(page);
  await playground.spec.waitFor();
  if (entry.sizes.length > 1)
    await page
      .getByRole("combobox", { name: "Size" })
      .selectOption({ index: entry.sizes.indexOf(size) });
  const milliseconds = await delay(page, "click", ".verdict:not(.running)", () =>
    playground.button(method.button).click(),
  );
  const passes = await playground.looksLikePass();
  await page.close();
  return { passes, seconds: milliseconds / 1000 };
}

export function argumentsFor(method: Method) {
  return sizesIn(join(ROOT, "static/examples"))
    .filter(method.expected)
    .map((sized) => ({
      name: sized.name,
      slow: sized.size.slow ?? false,
      async measure(site: Site, command: Command) {
        const native = await natively(method, sized, command);
        const page = await inPage(method, sized, site);
        const agrees =
          native.verdict === method.expected(sized) && page.passes === (native.verdict === "ok");
        return {
          obligations: native.obligations,
          native: native.seconds,
          page: page.seconds,
          agrees,
        };
      },
    }));
}
