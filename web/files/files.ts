// The page's ways in and out: the site's own files, the user's, addresses and the clipboard.

import { strToU8, unzipSync, zipSync } from "fflate";
import type { SourceFile } from "../worker/protocol.ts";
import { arrange, decode, type Spec } from "./arrange.ts";
import { MAX_BYTES } from "./remote.ts";

export { fetchSpec } from "./remote.ts";

const MAX_FILES = 200;
const MAX_ZIP_BYTES = 64 << 20;
const IS_SOURCE = /\.(tla|cfg)$/i;

/** Nothing if the site has no such file. */
export async function siteText(path: string): Promise<string | undefined> {
  const response = await fetch(path).catch(() => {
    throw new Error("the site cannot be reached");
  });
  if (response.status === 404) return undefined;
  if (!response.ok) throw new Error(`the site answered with status ${response.status}`);
  return response.text();
}

export async function readFiles(chosen: File[]): Promise<Spec & { unused: string[] }> {
  const files: SourceFile[] = [];
  let [count, total] = [0, 0];
  const admit = (name: string, size: number) => {
    total += size;
    if (total > MAX_BYTES)
      throw new RangeError(`with ${name}, the files hold more than ${MAX_BYTES >> 20} MB`);
    if (++count > MAX_FILES) throw new RangeError(`there are more than ${MAX_FILES} files`);
    return true;
  };
  const bytesOf = async (file: File) => new Uint8Array(await file.arrayBuffer());
  for (const file of chosen) {
    if (!/\.zip$/i.test(file.name)) {
      const isRead = IS_SOURCE.test(file.name) && admit(file.name, file.size);
      files.push({ name: file.name, text: isRead ? decode(await bytesOf(file)) : "" });
      continue;
    }
    if (file.size > MAX_ZIP_BYTES)
      throw new Error(`${file.name} is larger than ${MAX_ZIP_BYTES >> 20} MB`);
    try {
      const entries = unzipSync(await bytesOf(file), {
        // macOS and the Toolbox keep copies in folders of their own.
        filter: ({ name, originalSize }) =>
          IS_SOURCE.test(name) && !/__MACOSX|\.toolbox\//.test(name) && admit(name, originalSize),
      });
      for (const [path, bytes] of Object.entries(entries))
        files.push({ name: path.replace(/.*[/\\]/, ""), text: decode(bytes) });
    } catch (error) {
      throw error instanceof RangeError
        ? error
        : new Error(`${file.name} is damaged, or is no zip file`);
    }
  }
  const spec = arrange(files);
  if (spec.modules.length === 0 && !spec.config)
    throw new Error("there is no .tla or .cfg file among these");
  return spec;
}

/** Takes files that are dropped anywhere on the page, before an editor can paste them. */
export function onDrop(receive: (files: File[]) => void): void {
  for (const kind of ["dragover", "dragleave", "drop"] as const) {
    const listen = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      document.documentElement.classList.toggle("dropping", kind === "dragover");
      if (kind === "drop") receive([...event.dataTransfer.files]);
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
