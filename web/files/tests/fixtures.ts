// Makes small modules for the tests, and stands in for the checker in reading their imports.

import type { ImportReader } from "../spec.ts";

export function moduleText(name: string, imports: string[] = [], body = ""): string {
  return `---- MODULE ${name} ----\n\\* imports ${imports.join(" ")}\n${body}\n====\n`;
}

export const readImports: ImportReader = async (files) =>
  files.map(({ text }) => {
    const names = /imports (.*)/.exec(text)?.[1]?.match(/\w+/g) ?? [];
    return names.map((name) => ({ name, is_built_in: name === "SequencesExt" }));
  });
