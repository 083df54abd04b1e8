// Code hosts show a file on a page of their own. This finds the file itself, and those beside it.

import type { SourceFile } from "../worker/protocol.ts";
import { fetchText, statusError } from "./http.ts";
import { folderOf, isJava, isModule, isSource } from "./paths.ts";

/** A branch's name may hold slashes, and a GitLab address does not show where it ends. */
const MAX_BRANCH_PARTS = 4;

export interface RemoteFile {
  text: string;
  /** The path on the host is not percent-encoded. */
  path: string;
  /** Gives the address of another path on the same host and branch. */
  addressOf(path: string): URL;
}

export function parseAddress(address: string, base?: string): URL {
  const url = URL.canParse(address.trim(), base) ? new URL(address.trim(), base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new Error("an address must start with https://");
  return url;
}

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Fetches the file that an address names. It must exist. */
export async function fetchRemoteFile(address: URL): Promise<RemoteFile> {
  const gitLab = /^\/(.+?)\/-\/(?:blob|raw|blame)\/(.+\/.+)/.exec(address.pathname);
  if (gitLab) return fetchFromGitLab(address, gitLab[1] ?? "", gitLab[2] ?? "");
  const url = rawGitHubAddress(address) ?? address;
  const fetched = await fetchText(url);
  if (!fetched) throw statusError(url, 404);
  // A download service redirects to an opaque address, beside which there is nothing.
  const isOpaque = isModule(url.pathname) && !isModule(fetched.url.pathname);
  const base = isOpaque ? url : fetched.url;
  const folder = folderOf(decodePath(base.pathname));
  const addressOf = (path: string) => {
    const encode = (part: string) => part.split("/").map(encodeURIComponent).join("/");
    const other = new URL(base);
    // The host's own spelling of the folder is kept, since it may hold an encoded slash.
    other.pathname = path.startsWith(folder)
      ? folderOf(base.pathname) + encode(path.slice(folder.length))
      : encode(path);
    return other;
  };
  return { text: fetched.text, path: decodePath(base.pathname), addressOf };
}

function rawGitHubAddress({ hostname, pathname }: URL): URL | undefined {
  if (hostname === "gist.github.com")
    return new URL(`https://gist.githubusercontent.com${pathname}`);
  const page = /^(\/[^/]+\/[^/]+)\/(?:blob|raw|blame)(\/.+)/.exec(pathname);
  if (!page || !/^(www\.)?github\.com$/.test(hostname)) return undefined;
  return new URL(`https://raw.githubusercontent.com${page[1]}${page[2]}`);
}

/** GitLab lets other sites read a file through its API, but not through its raw address. */
async function fetchFromGitLab(address: URL, project: string, rest: string): Promise<RemoteFile> {
  const parts = decodePath(rest).split("/");
  const files = `/api/v4/projects/${encodeURIComponent(decodePath(project))}/repository/files`;
  for (let length = 1; length < parts.length && length <= MAX_BRANCH_PARTS; length++) {
    const branch = encodeURIComponent(parts.slice(0, length).join("/"));
    const addressOf = (path: string) =>
      new URL(`${files}/${encodeURIComponent(path)}/raw?ref=${branch}`, address);
    const path = parts.slice(length).join("/");
    const fetched = await fetchText(addressOf(path));
    if (fetched) return { text: fetched.text, path, addressOf };
  }
  throw statusError(address, 404);
}

export interface Gist {
  files: SourceFile[];
  /** The address's `#file-…` points at this file. */
  selected?: string;
}

interface GistReply {
  files?: Record<string, { content?: string; truncated?: boolean; raw_url: string }>;
}

/** Gives nothing if the address is not that of a gist's page. */
export async function fetchGist(address: URL): Promise<Gist | undefined> {
  const page = /^(?:\/[^/]+)??\/([0-9a-f]+(?:\/[0-9a-f]{40})?)\/?$/.exec(address.pathname);
  if (address.hostname !== "gist.github.com" || !page) return undefined;
  const read = async (url: URL) => {
    const fetched = await fetchText(url);
    if (!fetched) throw statusError(url, 404);
    return fetched.text;
  };
  const json = await read(new URL(`https://api.github.com/gists/${page[1]}`));
  const reply: GistReply = JSON.parse(json);
  const files: SourceFile[] = [];
  for (const [name, { content, truncated, raw_url }] of Object.entries(reply.files ?? {})) {
    if (isJava(name)) files.push({ name, text: "" });
    if (!isSource(name)) continue;
    const isWhole = content !== undefined && !truncated;
    files.push({ name, text: isWhole ? content : await read(new URL(raw_url)) });
  }
  const anchor = (name: string) => `#file-${name.toLowerCase().replace(/\W+/g, "-")}`;
  const hash = address.hash.replace(/-L\d+(-L\d+)?$/, "");
  return { files, selected: files.find(({ name }) => anchor(name) === hash)?.name };
}
