// Fetches one file of a spec. Only a 404 means that it is absent: to take any other failure for
// that would drop a configuration, and with it every property, in silence.

import { MAX_BYTES } from "./spec.ts";
import { decode } from "./text.ts";

const TIMEOUT_MS = 20_000;

export interface Fetched {
  text: string;
  /** This is the address after any redirects. */
  url: URL;
}

/** The host has answered, but with something other than the file. */
export class RefusedError extends Error {
  readonly status: number;

  constructor(message: string, status: number) {
    super(message);
    this.status = status;
  }
}

export function statusError(url: URL, status: number): Error {
  return new RefusedError(`${url.host} answered with status ${status} for ${url.pathname}`, status);
}

/** Gives nothing for a 404, and throws for every other failure. */
export async function fetchText(url: URL): Promise<Fetched | undefined> {
  let fetched: Fetched;
  try {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const response = await fetch(url, { signal, referrerPolicy: "no-referrer" });
    if (response.status === 404) return undefined;
    // A 202 or a 204 has no file in it either.
    if (response.status !== 200 && response.status !== 203) throw statusError(url, response.status);
    fetched = { text: await readBody(response, url), url: new URL(response.url || url) };
  } catch (error) {
    if (error instanceof TypeError) throw await explainNetworkError(url);
    if (error instanceof DOMException && /^(Timeout|Abort)Error$/.test(error.name))
      throw new Error(`${url.host} did not answer in time`);
    throw error;
  }
  if (/^\s*<(!doctype|html)/i.test(fetched.text))
    throw new RefusedError(`${url.pathname} gives a web page, and not the raw file`, 200);
  return fetched;
}

async function readBody(response: Response, url: URL): Promise<string> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  const reader = response.body?.getReader();
  while (reader) {
    const { value } = await reader.read();
    if (!value) break;
    chunks.push(value);
    size += value.length;
    if (size > MAX_BYTES) {
      await reader.cancel();
      throw new Error(`${url.pathname} is larger than ${MAX_BYTES >> 20} MB`);
    }
  }
  return decode(new Uint8Array(await new Blob(chunks).arrayBuffer()));
}

/**
 * A browser hides why a request failed. One that asks for no readable answer tells the causes
 * apart.
 */
async function explainNetworkError(url: URL): Promise<Error> {
  const options = {
    method: "HEAD",
    mode: "no-cors",
    credentials: "omit",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  } as const;
  const isReachable = await fetch(url, options).catch(() => false);
  if (isReachable)
    return new Error(
      `${url.host} does not let pages of other sites read its files (a cross-origin refusal: it sends no ` +
        "Access-Control-Allow-Origin header). Use the address of the raw file, or download it and open it here",
    );
  const hint = url.protocol === "http:" ? ", or the browser requires https://" : "";
  return new Error(`${url.host} cannot be reached${hint}`);
}
