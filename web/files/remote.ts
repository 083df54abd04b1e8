// Opens a spec from an address, with the configuration and the modules that lie beside it.

import type { Import, SourceFile } from "../worker/protocol.ts";
import { arrange } from "./arrange.ts";
import { fetchGist, fetchRemoteFile, parseAddress, type RemoteFile } from "./hosts.ts";
import { fetchText, RefusedError } from "./http.ts";
import { baseName, folderOf, isModule, stem, toolboxModel } from "./paths.ts";
import type { Candidate, ImportReader } from "./spec.ts";
import { moduleName } from "./text.ts";

const MAX_MODULES = 100;

/**
 * `address` is that of the main module, of a `.cfg` file of the same name, or of a gist. Only a
 * gist can give several candidates.
 */
export async function fetchSpec(
  address: string,
  readImports: ImportReader,
  base?: string,
): Promise<Candidate[]> {
  const url = parseAddress(address, base);
  const gist = await fetchGist(url);
  if (gist) {
    const candidates = await arrange(gist.files, readImports, gist.selected);
    if (candidates.length === 0) throw new Error("this gist has no .tla file");
    return candidates;
  }

  const namesConfig = url.pathname.endsWith(".cfg");
  url.pathname = url.pathname.replace(/\.cfg$/, ".tla");
  const main = await fetchRemoteFile(url);
  const name = moduleName(main.text);
  if (!name) throw new Error("this address gives no TLA+ module");

  const notices: string[] = [];
  const configPath = `${folderOf(main.path)}${isModule(main.path) ? stem(main.path) : name}.cfg`;
  const launchPath = toolboxModel(main.path)?.launchPath;
  const [config, launch, modules] = await Promise.all([
    fetchSibling(main, configPath),
    launchPath && fetchSibling(main, launchPath),
    fetchModules(main, name, readImports, notices),
  ]);
  if (namesConfig && config === undefined) throw new Error(`there is no file ${configPath}`);
  const spec = { modules, config: config ?? "" };
  return [{ path: main.path, spec, launch, lacks_config: config === undefined, notices }];
}

async function fetchSibling(main: RemoteFile, path: string): Promise<string | undefined> {
  try {
    return (await fetchText(main.addressOf(path)))?.text;
  } catch (cause) {
    throw new Error(`${baseName(path)} could not be read: ${(cause as Error).message}`, { cause });
  }
}

/**
 * Follows the imports breadth first. The checker reports a module that is neither there nor built
 * in.
 */
async function fetchModules(
  main: RemoteFile,
  mainName: string,
  readImports: ImportReader,
  notices: string[],
): Promise<SourceFile[]> {
  const fetchModule = (name: string) => fetchSibling(main, `${folderOf(main.path)}${name}.tla`);
  const fetchImport = ({ name, is_built_in }: Import) =>
    fetchModule(name).catch((error: Error) => {
      if (!is_built_in) throw error;
      notices.push(`${error.message}. The built-in module is used.`);
      return undefined;
    });
  // No verdict depends on the picture. Most specs have none, and some hosts say so with a 403 or a
  // page.
  const animation = fetchModule(`${mainName}_anim`).catch(({ cause, message }: Error) => {
    const isLikelyAbsent = cause instanceof RefusedError && [200, 403].includes(cause.status);
    if (!isLikelyAbsent) notices.push(`${message}. The spec opens without that picture.`);
    return undefined;
  });

  const modules = [{ name: mainName, text: main.text }];
  const animationText = await animation;
  if (animationText !== undefined) modules.push({ name: `${mainName}_anim`, text: animationText });
  const asked = new Set(modules.map(({ name }) => name));
  let frontier = [...modules];
  while (frontier.length > 0) {
    const wanted: Import[] = [];
    for (const imported of (await readImports(frontier)).flat()) {
      if (!asked.has(imported.name)) wanted.push(imported);
      asked.add(imported.name);
    }
    if (asked.size > MAX_MODULES) throw new Error(`the spec uses more than ${MAX_MODULES} modules`);
    const texts = await Promise.all(wanted.map(fetchImport));
    frontier = wanted.flatMap(({ name }, index) => {
      const text = texts[index];
      return text === undefined ? [] : [{ name, text }];
    });
    modules.push(...frontier);
  }
  return modules;
}
