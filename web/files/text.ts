// Reads the text of files, as far as that is needed before the checker has loaded.

import type { SourceFile } from "../worker/protocol.ts";
import type { Spec } from "./spec.ts";

/**
 * Tries UTF-16, known by its mark or its zeros, then UTF-8, then Windows-1252, as the checker does.
 */
export function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second))
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export function moduleName(text: string): string | undefined {
  return /----\s*MODULE\s+(\w+)/.exec(text)?.[1];
}

/** The inline source of an embed holds modules one after the other, and then the configuration. */
export function splitInlineSource(source: string): Spec {
  const modules: SourceFile[] = [];
  let rest = "";
  let depth = 0;
  let isInConfig = false;
  let config = "";
  for (const line of source.split(/\r\n?|\n/)) {
    const isEnd = /^\s*====/.test(line);
    if (isInConfig) {
      isInConfig = !isEnd;
      if (isInConfig) config += `${line}\n`;
      continue;
    }
    // A `---- CONFIG Name ----` section goes to the configuration's editor, where an exercise can
    // lock it.
    if (depth === 0 && /^\s*-{4,}\s*CONFIG\s+\w+\s*-{4,}\s*$/.test(line)) {
      isInConfig = true;
      continue;
    }
    rest += `${line}\n`;
    if (moduleName(line)) {
      depth++;
    } else if (isEnd && depth > 0) {
      depth--;
      if (depth > 0) continue;
      modules.push({ name: moduleName(rest) ?? "", text: rest.replace(/^\s*\n/, "") });
      rest = "";
    }
  }
  // The checker says best what is wrong with a module that never starts or ends.
  if (depth > 0 || modules.length === 0) {
    modules.push({ name: moduleName(rest) ?? "Untitled", text: rest });
    rest = "";
  }
  config = (config + rest).trim();
  return { modules, config: config && `${config}\n` };
}
