// The worker's messages and the API's data, as far as TypeScript uses them.
// Do not edit: `INTERLEAVE_UPDATE=1 cargo test -p interleave-worker` generates this file from the Rust types.

export type Checked = { behaviour: Array<string>, constants: Map<string, string>, invariants: Array<string>, properties: Array<string>, constraints: Array<string>, deadlock: boolean, };

export type Coverage = { action: string, location?: Location, generated: number, distinct: number, };

export type Diagnostic = { severity: Severity, message: string, location?: Location, help?: string, related: Array<Related>, };

export type Element = { name: string, attributes: Array<[string, string]>, children: Array<Element>, text: string, };

export type Import = { name: string, is_built_in: boolean, };

export type Limit = "states" | "depth" | "time" | "memory" | "stopped" | "simulation" | "partial";

export type Location = { file: string, line: number, column: number, end_line: number, end_column: number, start: number, end: number, };

export type Name = { name: string, kind: NameKind, module: string, text: string, comment: string, place?: [string, number, number], scope?: [number, number], };

export type NameKind = "constant" | "variable" | "predicate" | "temporal" | "operator" | "bound" | "module";

export type Options = { max_states?: number, max_depth?: number, max_memory?: number, workers: number, ignore_deadlock: boolean, simulation?: Simulation, seed: number, from: Array<string>, };

export type Process = { id: string, label: string, location?: Location, };

export type Progress = { distinct: number, generated: number, depth: number, queued: number, memory: number, walks: number, liveness: boolean, };

export type Project = { spec: SourceFile, modules: Array<SourceFile>, config?: SourceFile, as_written: boolean, };

export type Related = { message: string, location: Location, };

export type Reply = { "diagnostics": Array<Diagnostic> } | { "progress": Progress } | { "steps": Array<Step> } | { "report": [Report, number] } | { "stopping": Progress } | { "text": string } | { "imports": Array<Array<Import>> };

export type Report = { verdict: Verdict, summary: string, distinct: number, generated: number, depth: number, violated?: string, violated_at?: Location, trace: Array<Step>, loop_start?: number, diagnostics: Array<Diagnostic>, limit?: Limit, invalid_config: boolean, checked: Checked, coverage: Array<Coverage>, output: Array<string>, };

export type Request = { "diagnose": Project } | { "overview": Project } | { "check": [Pick<Project, "spec"> & Partial<Project>, Partial<Options>] } | { "stop": Limit } | "warmup" | { "decode": Array<number> } | { "imports": Array<SourceFile> } | { "applylaunch": { config: string, launch: string, } } | { "replay": [Project, Options, Array<string>, number | null] } | { "explore": [Project, Options] } | { "setpath": Array<string> };

export type Severity = "error" | "warning" | "note";

export type Simulation = { walks: number, length: number, };

export type SourceFile = { name: string, text: string, };

export type Step = { id: string, action: string, location?: Location, state: Map<string, string>, changes: Map<string, string>, processes: Array<Process>, };

export type Verdict = "ok" | "assumption" | "deadlock" | "invariant" | "property" | "assertion" | "refuted" | "incomplete" | "error" | "invalid";
