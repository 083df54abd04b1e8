// Reads the files, folders and zips that the user picks or drops.

import { unzipSync } from "fflate";
import type { SourceFile } from "../worker/protocol.ts";
import { arrange } from "./arrange.ts";
import { isConfig, isJava, isJunk, isSource, listPaths, stem } from "./paths.ts";
import { type Candidate, type ImportReader, MAX_BYTES } from "./spec.ts";
import { decode } from "./text.ts";

const MAX_FILES = 200;
const MAX_ZIP_BYTES = 64 << 20;
/** A dropped folder may be a whole disk. */
const MAX_FOLDER_ENTRIES = 20_000;

export interface LocalFile {
  /** For a file of a folder, the path starts with the folder's name. */
  path: string;
  file: Blob;
}

/** Collects the files that matter, within the limits on their number and size. */
class Collector {
  readonly files: SourceFile[] = [];
  #count = 0;
  #bytes = 0;

  /** Tells whether the file's contents are needed. Of a Java file only the name is. */
  admit(path: string, size: number): boolean {
    if (isJunk(path)) return false;
    if (isJava(path)) this.files.push({ name: path, text: "" });
    if (!isSource(path)) return false;
    this.#bytes += size;
    this.#count++;
    if (this.#bytes > MAX_BYTES)
      throw new RangeError(`with ${path}, the files hold more than ${MAX_BYTES >> 20} MB`);
    if (this.#count > MAX_FILES) throw new RangeError(`there are more than ${MAX_FILES} files`);
    return true;
  }

  add(path: string, bytes: Uint8Array): void {
    if (this.files.some(({ name }) => name === path))
      throw new RangeError(`there are two files named ${path}`);
    this.files.push({ name: path, text: decode(bytes) });
  }

  async addZip({ path, file }: LocalFile, folder: string): Promise<void> {
    if (file.size > MAX_ZIP_BYTES)
      throw new Error(`${path} is larger than ${MAX_ZIP_BYTES >> 20} MB`);
    // Some Windows tools write backslashes.
    const pathOf = (entry: string) => folder + entry.replaceAll("\\", "/").replace(/^\.?\//, "");
    try {
      const entries = unzipSync(await bytesOf(file), {
        filter: ({ name, originalSize }) => this.admit(pathOf(name), originalSize),
      });
      for (const [name, bytes] of Object.entries(entries)) this.add(pathOf(name), bytes);
    } catch (error) {
      if (error instanceof RangeError) throw error;
      throw new Error(`${path} is damaged, or is no zip file`);
    }
  }
}

const bytesOf = async (file: Blob) => new Uint8Array(await file.arrayBuffer());

/**
 * Configurations without any module give one candidate without modules, for the spec that is open.
 */
export async function readLocalFiles(
  chosen: LocalFile[],
  readImports: ImportReader,
): Promise<Candidate[]> {
  const collector = new Collector();
  const leftOut: string[] = [];
  const isLoose = (path: string) => !path.includes("/") && !isJunk(path);
  const zips = chosen.filter(({ path }) => isLoose(path) && /\.zip$/i.test(path));
  for (const local of chosen) {
    const { path, file } = local;
    if (zips.includes(local)) await collector.addZip(local, zips.length > 1 ? `${path}/` : "");
    else if (collector.admit(path, file.size)) collector.add(path, await bytesOf(file));
    else if (isLoose(path) && !isJava(path)) leftOut.push(path);
  }

  let candidates = await arrange(collector.files, readImports);
  if (candidates.length === 0) candidates = configsAlone(collector.files);
  if (candidates.length === 0) throw new Error("there is no .tla or .cfg file among these");
  if (leftOut.length > 0) {
    const notice = `A spec has .tla and .cfg files, so these were left out: ${listPaths(leftOut)}.`;
    for (const { notices } of candidates) notices.push(notice);
  }
  return candidates;
}

function configsAlone(files: SourceFile[]): Candidate[] {
  const [first, ...rest] = files.filter(({ name }) => isConfig(name));
  if (!first) return [];
  const spec = {
    modules: [],
    config: first.text,
    config_name: stem(first.name),
    other_configs: rest.map(({ name, text }) => ({ name: stem(name), module: "", text })),
  };
  return [{ path: first.name, spec, lacks_config: false, notices: [] }];
}

/** Lists the files of a drop, with those inside its folders. */
export async function listEntries(entries: FileSystemEntry[]): Promise<LocalFile[]> {
  const files: LocalFile[] = [];
  const pending = [...entries];
  for (const entry of pending) {
    if (pending.length > MAX_FOLDER_ENTRIES)
      throw new Error(`the folder has more than ${MAX_FOLDER_ENTRIES.toLocaleString("en")} files`);
    const path = entry.fullPath.slice(1);
    if (isJunk(path)) continue;
    if (entry.isFile) {
      const read = (entry as FileSystemFileEntry).file.bind(entry);
      files.push({ path, file: await new Promise<File>(read) });
      continue;
    }
    // A reader gives a folder's entries a batch at a time, and an empty batch at the end.
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    for (;;) {
      const batch = await new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader));
      if (batch.length === 0) break;
      pending.push(...batch);
    }
  }
  return files;
}
