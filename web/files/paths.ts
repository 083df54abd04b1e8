// Reads paths within a zip, a dropped folder or a gist. Their parts are separated by `/`.

export const baseName = (path: string) => path.slice(path.lastIndexOf("/") + 1);
export const stem = (path: string) => baseName(path).replace(/\.\w+$/, "");
/** The folder ends in `/`, and is empty at the top. */
export const folderOf = (path: string) => path.slice(0, path.lastIndexOf("/") + 1);

export const isModule = (path: string) => /\.tla$/i.test(path);
export const isConfig = (path: string) => /\.cfg$/i.test(path);
export const isLaunch = (path: string) => /\.launch$/i.test(path);
export const isJava = (path: string) => /\.(class|java|jar)$/i.test(path);
/** Only these files' contents are needed. */
export const isSource = (path: string) => isModule(path) || isConfig(path) || isLaunch(path);

/**
 * These hold no work of the user's: macOS's metadata, hidden folders, and the Toolbox's snapshots
 * of past runs.
 */
export function isJunk(path: string): boolean {
  return /(^|\/)(__MACOSX\/|\.(?!\.?\/))|\.toolbox\/[^/]*_SnapShot_\d+/.test(path);
}

export interface ToolboxModel {
  /** The model was made from the spec in this folder. */
  specFolder: string;
  launchPath: string;
}

/**
 * The Toolbox keeps a model in `Spec.toolbox/Model/MC.tla`, and its settings in
 * `Spec.toolbox/Spec___Model.launch`.
 */
export function toolboxModel(path: string): ToolboxModel | undefined {
  const match = /^(.*\/|)([^/]+)\.toolbox\/([^/]+)\/MC\.tla$/.exec(path);
  if (!match) return undefined;
  const [, specFolder = "", spec, model] = match;
  return { specFolder, launchPath: `${specFolder}${spec}.toolbox/${spec}___${model}.launch` };
}

/** Names the first few paths in a sentence. */
export function listPaths(paths: string[]): string {
  const shown = paths.slice(0, 6).join(", ");
  return paths.length > 6 ? `${shown} and ${paths.length - 6} more` : shown;
}
