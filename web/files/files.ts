// Provides the page's ways in and out: the site's own files, the user's, addresses and the
// clipboard.

import { strToU8, zipSync } from "fflate";
import { loadScript } from "../site/script.ts";
import type { SourceFile } from "../worker/protocol.ts";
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

/** opening.js defines this. */
declare const interleaveOpening: typeof import("./opening.ts");

export async function openAddress(address: string): Promise<Candidate[]> {
  await loadScript("./opening.js");
  return interleaveOpening.openAddress(address);
}

export async function openFiles(chosen: (File | FileSystemEntry)[]): Promise<Candidate[]> {
  await loadScript("./opening.js");
  return interleaveOpening.openFiles(chosen);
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
