// The page's ways in and out: the site's own files, the user's, addresses and the clipboard.

import { strToU8, zipSync } from "fflate";
import type { SourceFile } from "../worker/protocol.ts";
import { applyLaunch, readImports } from "./checker.ts";
import { type LocalFile, listEntries, readLocalFiles } from "./local.ts";
import { fetchSpec } from "./remote.ts";
import type { Candidate } from "./spec.ts";

/** Gives nothing if the site has no such file. */
export async function siteText(path: string): Promise<string | undefined> {
  const response = await fetch(path).catch(() => {
    throw new Error("the site cannot be reached");
  });
  if (response.status === 404) return undefined;
  if (!response.ok) throw new Error(`the site answered with status ${response.status}`);
  return response.text();
}

async function applyLaunches(candidates: Candidate[]): Promise<Candidate[]> {
  const applied = [];
  for (const candidate of candidates) applied.push(await applyLaunch(candidate));
  return applied;
}

export async function openAddress(address: string): Promise<Candidate[]> {
  return applyLaunches(await fetchSpec(address, readImports));
}

/** A picker gives files, and a drop gives entries, which may be folders. */
export async function openFiles(chosen: (File | FileSystemEntry)[]): Promise<Candidate[]> {
  const files: LocalFile[] = [];
  const entries: FileSystemEntry[] = [];
  for (const item of chosen) {
    if (item instanceof File)
      files.push({ path: item.webkitRelativePath || item.name, file: item });
    else entries.push(item);
  }
  files.push(...(await listEntries(entries)));
  return applyLaunches(await readLocalFiles(files, readImports));
}

/** Takes files that are dropped anywhere on the page, before an editor can paste them. */
export function onDrop(receive: (chosen: (File | FileSystemEntry)[]) => void): void {
  const contents = (item: DataTransferItem) => {
    const entry = item.webkitGetAsEntry();
    return (entry?.isDirectory ? entry : item.getAsFile()) ?? [];
  };
  for (const kind of ["dragover", "dragleave", "drop"] as const) {
    const listen = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      document.documentElement.classList.toggle("dropping", kind === "dragover");
      if (kind === "drop") receive([...event.dataTransfer.items].flatMap(contents));
    };
    addEventListener(kind, listen, true);
  }
}

export function downloadZip(name: string, files: SourceFile[]): void {
  const zip = zipSync(Object.fromEntries(files.map(({ name, text }) => [name, strToU8(text)])));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([new Uint8Array(zip)], { type: "application/zip" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Selects the field's text, and tells whether the browser let it be copied. */
export async function copy(field: HTMLInputElement): Promise<boolean> {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    return false;
  }
}
