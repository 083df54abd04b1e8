// From a heap of files, or one text, to a spec: its modules with the main one first, and its configuration.

import type { SourceFile } from "../worker/protocol.ts";

export interface Spec {
  /** Named without `.tla`. */
  modules: SourceFile[];
  config: string;
}

/** As the checker reads a file: UTF-16 by its mark or its zeros, then UTF-8, then Windows-1252. */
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

/** The names after EXTENDS and INSTANCE. One in a block comment counts, for PlusCal stands in one. */
export function imports(text: string): string[] {
  const code = text.replace(/\\\*.*|\(\*(?:(?!\(\*|\*\)|--)[\s\S]){0,2000}\*\)/g, " ");
  const lists = code.matchAll(/\bEXTENDS\s+(\w+(?:\s*,\s*\w+)*)|\bINSTANCE\s+(\w+)/g);
  return [...lists].flatMap(([, extended, instance]) =>
    (extended ?? instance ?? "").split(/\s*,\s*/),
  );
}

const stem = (name: string) => name.replace(/\.\w+$/, "");

/** Also gives the names of the files that have no place in the spec. */
export function arrange(files: SourceFile[]): Spec & { unused: string[] } {
  const ofKind = (extension: RegExp) =>
    files
      .filter(({ name }) => extension.test(name))
      .filter(({ name }, at, all) => all.findIndex((other) => other.name === name) === at);
  const [modules, configs] = [ofKind(/\.tla$/i), ofKind(/\.cfg$/i)];
  const configOf = ({ name }: SourceFile) =>
    configs.find((config) => stem(config.name) === stem(name)) ??
    configs.find((config) => config.name.startsWith(stem(name)));
  const isPicture = ({ name }: SourceFile) => /_anim\.tla$/i.test(name);
  const imported = new Set(modules.flatMap((file) => (isPicture(file) ? [] : imports(file.text))));
  const rank = (file: SourceFile) =>
    (isPicture(file) ? 4 : 0) + (configOf(file) ? 0 : 2) + (imported.has(stem(file.name)) ? 1 : 0);
  modules.sort((a, b) => rank(a) - rank(b));
  const config = (modules[0] && configOf(modules[0])) ?? configs[0];
  return {
    modules: modules.map(({ name, text }) => ({ name: stem(name), text })),
    config: config?.text ?? "",
    unused: files
      .filter((file) => file !== config && !modules.includes(file))
      .map(({ name }) => name),
  };
}

/** Modules one after the other, and after the last `====` the configuration. */
export function split(source: string): Spec {
  const modules: SourceFile[] = [];
  let [rest, depth] = ["", 0];
  for (const line of source.split(/\r\n?|\n/)) {
    rest += `${line}\n`;
    if (moduleName(line)) depth++;
    else if (/^\s*====/.test(line) && depth > 0 && --depth === 0) {
      modules.push({ name: moduleName(rest) ?? "", text: rest.replace(/^\s*\n/, "") });
      rest = "";
    }
  }
  // The checker says best what is wrong with a module that never starts or ends.
  if (depth > 0 || modules.length === 0)
    return {
      modules: [...modules, { name: moduleName(rest) ?? "Untitled", text: rest }],
      config: "",
    };
  return { modules, config: rest.trim() && `${rest.trim()}\n` };
}
