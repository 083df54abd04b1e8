// What opening files or an address gives. web/src/files.rs reads these shapes.

import type { Import, SourceFile } from "../worker/protocol.ts";

/** A configuration that is kept beside the selected one. */
export interface Configuration {
  /** The file's name without `.cfg`. */
  name: string;
  /** The name of the module that it is for. */
  module: string;
  text: string;
}

export interface Spec {
  /** The main module comes first. The names have no `.tla`. */
  modules: SourceFile[];
  /** The text of the selected configuration. */
  config: string;
  /** Its name without `.cfg`, if that is not the main module's. */
  config_name?: string;
  other_configs?: Configuration[];
}

/** One way to read some files as a spec. If there are several, the user chooses. */
export interface Candidate {
  /** The path of the main module. */
  path: string;
  spec: Spec;
  /** The text of the Toolbox's `.launch` file for this model, which holds its deadlock switch. */
  launch?: string;
  /** No `.cfg` file was found for the main module. */
  lacks_config: boolean;
  /** Whole sentences about what was left out, or taken from elsewhere. */
  notices: string[];
}

/** Asks the checker which modules each of the files extends or instantiates. */
export type ImportReader = (files: SourceFile[]) => Promise<Import[][]>;

/** The checker reads no larger file. */
export const MAX_BYTES = 8 << 20;
