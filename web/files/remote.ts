// A spec from an address, with the configuration and the modules that lie beside it.

import { decode, imports, moduleName, type Spec } from "./arrange.ts";

/** The checker's own limit for a file. */
export const MAX_BYTES = 8 << 20;
const MAX_REQUESTS = 100;
const PATIENCE_MS = 20_000;
const STANDARD = ["Naturals", "Integers", "Reals", "Sequences", "FiniteSets", "Bags", "TLC"];

/** The address of the file itself, given that of the page on which a code host shows it. */
export function rawAddress(address: string, base?: string): URL {
  const url = URL.canParse(address.trim(), base) ? new URL(address.trim(), base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new Error("an address must start with https://");
  const page =
    url.hostname === "github.com" && /^(\/[^/]+\/[^/]+)\/(?:blob|raw)(\/.+)/.exec(url.pathname);
  return page ? new URL(`https://raw.githubusercontent.com${page[1]}${page[2]}`) : url;
}

async function refusal(url: URL): Promise<Error> {
  // A browser hides why a request failed. One that asks for no readable answer tells the causes apart.
  const options = {
    mode: "no-cors",
    credentials: "omit",
    signal: AbortSignal.timeout(PATIENCE_MS),
  } as const;
  const answers = await fetch(url, { ...options, method: "HEAD" }).catch(() => false);
  if (answers)
    return new Error(
      `${url.host} does not let pages of other sites read its files (a cross-origin refusal: it sends no ` +
        "Access-Control-Allow-Origin header). Use the address of the raw file, or download it and open it here",
    );
  const hint = url.protocol === "http:" ? ", or the browser requires https://" : "";
  return new Error(`${url.host} cannot be reached${hint}`);
}

async function read(url: URL): Promise<string> {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const response = await fetch(url, { signal, referrerPolicy: "no-referrer" });
  if (!response.ok)
    throw new Error(`${url.host} answered with status ${response.status} for ${url.pathname}`);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (const reader = response.body?.getReader(); reader; ) {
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

const isPage = (text: string) => /^\s*<(!doctype|html)/i.test(text);

/** `address` is that of the main module, or of a `.cfg` file of the same name. */
export async function fetchSpec(address: string, base?: string): Promise<Spec> {
  const url = rawAddress(address, base);
  url.pathname = url.pathname.replace(/\.cfg$/, ".tla");
  const text = await read(url).catch(async (error) => {
    if (error.name === "TimeoutError") throw new Error(`${url.host} did not answer in time`);
    throw error instanceof TypeError ? await refusal(url) : error;
  });
  const name = moduleName(text);
  if (isPage(text))
    throw new Error("this address gives a web page: use the address of the raw file");
  if (!name) throw new Error("this address gives no TLA+ module");

  // A module that is not there may be built in, and if it is not, the checker says so.
  const beside = (file: string) =>
    read(new URL(file + url.search, url)).then(
      (text) => (isPage(text) ? undefined : text),
      () => undefined,
    );
  const config = beside(`${/([^/]+)\.tla$/.exec(url.pathname)?.[1] ?? name}.cfg`);
  const modules = [{ name, text }];
  const asked = new Set([name, ...STANDARD]);
  for (let wanted = [...imports(text), `${name}_anim`]; wanted.length > 0; ) {
    const names = wanted.filter(
      (name) => asked.size < MAX_REQUESTS && !asked.has(name) && asked.add(name),
    );
    const texts = await Promise.all(names.map((name) => beside(`${name}.tla`)));
    const found = names
      .map((name, at) => ({ name, text: texts[at] ?? "" }))
      .filter(({ text }) => moduleName(text));
    modules.push(...found);
    wanted = found.flatMap(({ text }) => imports(text));
  }
  return { modules, config: (await config) ?? "" };
}
