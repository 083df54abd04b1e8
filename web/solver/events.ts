// Defines what the solver tells the page. web/src/workers/solver.rs reads these.

export type SolverEvent =
  /** The sizes are in bytes. */
  | { downloading: [received: number, total: number] }
  | "starting"
  | "ready"
  /** The output is empty if Z3 crashed or passed its deadline. */
  | { answer: [id: number, output: string] }
  /** No query will be answered. The cause is a sentence without its capital and its full stop. */
  | { failed: string };

export type Listener = (event: SolverEvent) => void;

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
