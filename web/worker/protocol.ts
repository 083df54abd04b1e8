// The worker's messages (src/lib.rs) and the API's data, as far as TypeScript uses them.

export interface SourceFile {
  name: string;
  text: string;
}

export interface Project {
  spec: SourceFile;
  modules?: SourceFile[];
  config?: SourceFile;
  as_written?: boolean;
}

export interface Options {
  max_states?: number;
  max_depth?: number;
  max_memory?: number;
}

export interface Location {
  file: string;
  line: number;
  column: number;
  end_line: number;
  end_column: number;
}

export interface Diagnostic {
  severity: "error" | "warning" | "note";
  message: string;
  location?: Location;
  help?: string;
}

export interface Name {
  name: string;
  kind: "constant" | "variable" | "predicate" | "temporal" | "operator" | "bound" | "module";
  module: string;
  text: string;
  comment: string;
  place?: [file: string, start: number, end: number];
  scope?: [start: number, end: number];
}

export interface Report {
  verdict: string;
  summary: string;
  distinct: number;
  depth: number;
  violated?: string;
  trace: unknown[];
  loop_start?: number;
  diagnostics: Diagnostic[];
  limit?: string;
  invalid_config: boolean;
}

export type Request =
  { diagnose: Project } | { check: [Project, Options] } | { stop: string } | { decode: number[] };

export type Reply =
  | { diagnostics: Diagnostic[] }
  | { progress: unknown }
  | { steps: unknown[] }
  | { report: [Report, memory: number] }
  | { text: string };
