// Defines what opening files or an address gives. web/src/files.rs reads these shapes.

import type { Import, SourceFile } from "../worker/protocol.ts";

/** Such a configuration is kept beside the selected one. */
export interface Configuration {
  /** This is the file's name without `.cfg`. */
  name: string;
  /** The configuration is for the module of this name. */
  module: string;
  text: string;
}

export interface Spec {
  /** The main module comes first. The names have no `.tla`. */
  modules: SourceFile[];
  /** This is the text of the selected configuration. */
  config: string;
  /** `config` has this name, without `.cfg`, if it is not named after the main module. */
  config_name?: string;
  other_configs?: Configuration[];
}

/** A candidate is one way to read some files as a spec. If there are several, the user chooses. */
export interface Candidate {
  /** This is the path of the main module. */
  path: string;
  spec: Spec;
  /**
   * This is the text of the Toolbox's `.launch` file for this model, which holds its deadlock
   * switch.
   */
  launch?: string;
  /** No `.cfg` file was found for the main module. */
  lacks_config: boolean;
  /** Each is a whole sentence about what was left out, or taken from elsewhere. */
  notices: string[];
}

/** Asks the checker which modules each of the files extends or instantiates. */
export type ImportReader = (files: SourceFile[]) => Promise<Import[][]>;

/** The checker reads no larger file. */
export const MAX_BYTES = 8 << 20;
