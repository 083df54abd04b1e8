// Finds the specs in a tree of files: their main modules, what those import, and their
// configurations.
//
// Each folder is read by itself, so that `broken/Lock.tla` never opens with `fixed/Lock.cfg`.
// Whatever is taken from another folder, or is left out, gets a notice.

import type { Import, SourceFile } from "../worker/protocol.ts";
import {
  baseName,
  folderOf,
  isConfig,
  isJava,
  isLaunch,
  isModule,
  listPaths,
  stem,
  toolboxModel,
} from "./paths.ts";
import type { Candidate, Configuration, ImportReader } from "./spec.ts";

/** The `name` of each file here is its path. */
interface Module extends SourceFile {
  imports: Import[];
}

const isAnimation = ({ name }: SourceFile) => stem(name).endsWith("_anim");
/** Such a module is about a spec, and is not itself one to check. */
const isCompanion = ({ name }: SourceFile) => /_(anim|proofs?|TTrace_\d+)$/.test(stem(name));

/**
 * Gives every spec that the user may have meant, or the one whose module or configuration is at
 * `selectedPath`. There is none if there is no module.
 */
export async function arrange(
  files: SourceFile[],
  readImports: ImportReader,
  selectedPath?: string,
): Promise<Candidate[]> {
  const sorted = files.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const sources = sorted.filter(({ name }) => isModule(name));
  const imports = await readImports(sources);
  const modules = sources.map((file, index) => ({ ...file, imports: imports[index] ?? [] }));
  const tree = new FileTree(sorted, modules);
  const selected = tree.select(selectedPath);
  return selected.length > 0 ? selected : tree.mainModules().map((main) => tree.candidate(main));
}

class FileTree {
  readonly #files: SourceFile[];
  readonly #modules: Module[];
  /** Each configuration maps to the modules of its folder that it may be for. */
  readonly #owners = new Map<SourceFile, Module[]>();

  constructor(files: SourceFile[], modules: Module[]) {
    this.#files = files;
    this.#modules = modules;
    for (const config of files.filter(({ name }) => isConfig(name)))
      this.#owners.set(config, this.#findOwners(config));
  }

  /** Returns the modules that no better choice includes. */
  mainModules(): Module[] {
    const configured = this.#modules.filter((module) => this.#configsOf(module).length > 0);
    const choices = this.#modules.filter((module) =>
      configured.includes(module)
        ? !this.#isInMenuOfAnother(module, configured)
        : this.#standsAlone(module, configured),
    );
    return choices.length > 0 ? choices : this.#modules;
  }

  /** Gives the candidates for a file that the user has pointed at. */
  select(path: string | undefined): Candidate[] {
    const module = this.#modules.find(({ name }) => name === path);
    if (module) return [this.candidate(module)];
    const [config, owners = []] = [...this.#owners].find(([{ name }]) => name === path) ?? [];
    return owners.map((owner) => this.candidate(owner, config));
  }

  candidate(main: Module, wanted?: SourceFile): Candidate {
    const neighbours = this.#modulesIn(folderOf(main.name)).filter((module) => module !== main);
    const used = this.#dependencies(main);
    const borrowed = used.filter((module) => !neighbours.includes(module));
    const modules = [main, ...neighbours, ...borrowed];

    const selected = wanted ?? this.#configsOf(main)[0];
    const others: Configuration[] = [];
    for (const module of [main, ...neighbours]) {
      for (const config of this.#configsOf(module)) {
        // A configuration that may be for several modules is listed once, for the first.
        const name = stem(config.name);
        if (config === selected || others.some((other) => other.name === name)) continue;
        others.push({ name, module: stem(module.name), text: config.text });
      }
    }
    const strays = [...this.#owners].filter(([, owners]) => owners.length === 0);
    for (const [config] of strays) {
      const name = config.name.replace(/\.cfg$/i, "").replaceAll("/", "_");
      const owner = modules.find((module) => stem(module.name) === stem(config.name)) ?? main;
      others.push({ name, module: stem(owner.name), text: config.text });
    }

    const launch = this.#launchOf(main);
    const configName = selected && stem(selected.name);
    const notices = this.#notices(main, borrowed, launch);
    if (selected && !wanted && configName !== stem(main.name))
      notices.unshift(
        `There is no ${stem(main.name)}.cfg, so ${baseName(selected.name)} is selected.`,
      );
    if (strays.length > 0) {
      const paths = listPaths(strays.map(([config]) => config.name));
      notices.push(`The menu of configurations also has, from other folders: ${paths}.`);
    }
    return {
      path: main.name,
      spec: {
        modules: modules.map(({ name, text }) => ({ name: stem(name), text })),
        config: selected?.text ?? "",
        config_name: configName === stem(main.name) ? undefined : configName,
        other_configs: others,
      },
      launch: launch?.text,
      lacks_config: !selected,
      notices,
    };
  }

  #modulesIn(folder: string): Module[] {
    return this.#modules.filter(({ name }) => folderOf(name) === folder);
  }

  /**
   * The exact name wins. Then comes the longest module name that starts the configuration's, then
   * any root.
   */
  #findOwners(config: SourceFile): Module[] {
    const modules = this.#modulesIn(folderOf(config.name));
    const name = stem(config.name);
    const exact = modules.filter((module) => stem(module.name) === name);
    if (exact.length > 0) return exact;
    const [longest] = modules
      .filter((module) => name.toLowerCase().startsWith(stem(module.name).toLowerCase()))
      .sort((a, b) => b.name.length - a.name.length);
    if (longest) return [longest];
    return modules.filter((module) => !isCompanion(module) && !this.#isImported(module, modules));
  }

  /** The one with the module's own name comes first. */
  #configsOf(module: Module): SourceFile[] {
    const configs = [...this.#owners.keys()].filter((config) =>
      this.#owners.get(config)?.includes(module),
    );
    const isExact = (config: SourceFile) => Number(stem(config.name) === stem(module.name));
    return configs.sort((a, b) => isExact(b) - isExact(a));
  }

  /**
   * An import is found beside the importer. Failing that, it must be clear which other folder has
   * it.
   */
  #resolve(importer: Module, { name, is_built_in }: Import): Module | undefined {
    const named = this.#modules.filter((module) => stem(module.name) === name);
    const inFolder = (folder?: string) => named.find((module) => folderOf(module.name) === folder);
    const near =
      inFolder(folderOf(importer.name)) ?? inFolder(toolboxModel(importer.name)?.specFolder);
    if (near || is_built_in) return near;
    return named.every(({ text }) => text === named[0]?.text) ? named[0] : undefined;
  }

  /**
   * Returns all that a module imports, directly or not. A name means one module throughout, as in
   * TLC.
   */
  #dependencies(main: Module): Module[] {
    const found = new Set([main]);
    for (const module of found) {
      for (const wanted of module.imports) {
        if ([...found].some(({ name }) => stem(name) === wanted.name)) continue;
        const imported = this.#resolve(main, wanted) ?? this.#resolve(module, wanted);
        if (imported) found.add(imported);
      }
    }
    found.delete(main);
    return [...found];
  }

  #isImported(module: Module, importers: Module[]): boolean {
    return importers.some(
      (importer) =>
        importer !== module &&
        !isAnimation(importer) &&
        importer.imports.some((wanted) => this.#resolve(importer, wanted) === module),
    );
  }

  /** `Lock.cfg` is in the menu of `MCLock.tla` beside it, so `Lock.tla` need not be offered too. */
  #isInMenuOfAnother(module: Module, configured: Module[]): boolean {
    return configured.some(
      (other) =>
        folderOf(other.name) === folderOf(module.name) &&
        !isAnimation(other) &&
        this.#dependencies(other).includes(module),
    );
  }

  /**
   * Returns whether a module without a configuration is a spec of its own, and no part of another.
   */
  #standsAlone(module: Module, configured: Module[]): boolean {
    if (isAnimation(module) || this.#isImported(module, this.#modules)) return false;
    // The proofs about a spec do this, and so does a trace that TLC wrote.
    const extendsConfigured = this.#dependencies(module).some(
      (other) => configured.includes(other) && folderOf(other.name) === folderOf(module.name),
    );
    const isCopiedIntoModel = configured.some(
      (model) =>
        toolboxModel(model.name)?.specFolder === folderOf(module.name) &&
        this.#dependencies(model).some((copy) => isSameModule(copy, module)),
    );
    return !extendsConfigured && !isCopiedIntoModel;
  }

  #launchOf(main: Module): SourceFile | undefined {
    const launches = this.#files.filter(({ name }) => isLaunch(name));
    const model = toolboxModel(main.name);
    if (model) {
      // The folder may have been renamed, while the file has kept the spec's name.
      const ending = `___${baseName(folderOf(main.name).slice(0, -1))}.launch`;
      const isOwn = ({ name }: SourceFile) =>
        folderOf(name) === folderOf(model.launchPath) && name.endsWith(ending);
      return launches.find(isOwn);
    }
    if (stem(main.name) !== "MC") return undefined;
    // The model's files were picked one by one, or zipped without the folder around them.
    const folder = folderOf(main.name);
    const beside = launches.filter(({ name }) => folderOf(name) === folder);
    if (beside.length === 1) return beside[0];
    return launches.find(
      ({ name }) => folderOf(name) + stem(name).replace(/^.*___/, "") === folder.slice(0, -1),
    );
  }

  #notices(main: Module, borrowed: Module[], launch: SourceFile | undefined): string[] {
    const notices: string[] = [];
    const add = (files: SourceFile[], sentence: (paths: string) => string) => {
      if (files.length > 0) notices.push(sentence(listPaths(files.map(({ name }) => name))));
    };
    add(borrowed, (paths) => `These modules were taken from other folders: ${paths}.`);

    const specFolder = toolboxModel(main.name)?.specFolder;
    const copies = this.#modulesIn(folderOf(main.name));
    const originals = specFolder === undefined ? [] : this.#modulesIn(specFolder);
    const isOutdated = (original: Module) =>
      copies.some(
        (copy) => stem(copy.name) === stem(original.name) && !isSameModule(copy, original),
      );
    add(
      originals.filter(isOutdated),
      (paths) =>
        `This model holds the Toolbox's copy from its last run, which differs from ${paths}.`,
    );

    const folders = [main, ...borrowed].map(({ name }) => folderOf(name));
    const isBeside = ({ name }: SourceFile) =>
      folders.includes(folderOf(name)) || folderOf(name) === specFolder;
    add(
      this.#files.filter((file) => isJava(file.name) && isBeside(file)),
      (paths) => `Java overrides are ignored, so the TLA+ definitions are used: ${paths}.`,
    );

    const usedLaunches = [launch, ...this.#modules.map((module) => this.#launchOf(module))];
    add(
      this.#files.filter((file) => isLaunch(file.name) && !usedLaunches.includes(file)),
      (paths) =>
        `The settings in ${paths} are not used: a model opens from the MC.tla and MC.cfg that the Toolbox writes when it runs.`,
    );
    return notices;
  }
}

function isSameModule(one: Module, other: Module): boolean {
  const normalised = ({ text }: Module) => text.replaceAll("\r\n", "\n");
  return stem(one.name) === stem(other.name) && normalised(one) === normalised(other);
}
