// Declares what embed.js gives a page. docs/embedding.md has examples.

declare namespace Interleave {
  interface File {
    /** The name has its extension, as in `Peterson.tla`. */
    name: string;
    text: string;
  }

  type Verdict =
    | "ok"
    | "assumption"
    | "deadlock"
    | "invariant"
    | "property"
    | "assertion"
    | "incomplete"
    | "error"
    | "invalid";

  interface Model {
    /** This is the text of the main module. */
    spec: string;
    /** These are the texts of the modules that it extends or instantiates. */
    modules?: string[];
    /** This is the text of a `.cfg` file. */
    config?: string;
  }

  interface Options {
    maxStates?: number;
    maxDepth?: number;
    /** This is called about ten times a second while the search runs. */
    onProgress?(progress: Progress): void;
    /** Cancels the check, which then rejects with the signal's reason. */
    signal?: AbortSignal;
  }

  interface Progress {
    distinct: number;
    generated: number;
    depth: number;
    queued: number;
  }

  interface Diagnostic {
    severity: "error" | "warning" | "note";
    message: string;
    help: string | null;
    location: { file: string; line: number; column: number } | null;
  }

  /** `interleave check --json` prints the same object. These are its main fields. */
  interface Report {
    verdict: Verdict;
    summary: string;
    distinct: number;
    generated: number;
    depth: number;
    violated: string | null;
    trace: { action: string; state: Record<string, string> }[];
    loop_start: number | null;
    diagnostics: Diagnostic[];
  }

  /** This is the `detail` of an `interleave-result` event. */
  interface Result {
    verdict: Verdict;
    summary: string;
    distinct: number;
    violated: string | null;
    /** These modules and this configuration were checked. */
    files: File[];
  }

  /**
   * Errors in the model give a report; the promise rejects only if the check is cancelled or cannot
   * run.
   */
  function check(model: Model, options?: Options): Promise<Report>;

  /** Embeds the marked code blocks under `root`. Those present when the page loads need no call. */
  function upgrade(root?: ParentNode): void;
}

interface GlobalEventHandlersEventMap {
  "interleave-result": CustomEvent<Interleave.Result>;
}
