// Opens files and addresses. This is a script of its own, which files.ts loads when it is first
// wanted.

import { applyLaunch, readImports } from "./checker.ts";
import { type LocalFile, listEntries, readLocalFiles } from "./local.ts";
import { fetchSpec } from "./remote.ts";
import type { Candidate } from "./spec.ts";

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
