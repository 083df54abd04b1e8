// Holds the page's end of one worker that runs Z3.

/** A query limits its own work, but some of Z3's procedures count little of theirs. */
const QUERY_DEADLINE_MS = 20_000;
const START_DEADLINE_MS = 120_000;

export class Instance {
  readonly #worker = new Worker("./z3/worker.js");

  /** The worker ends when the signal is aborted. */
  constructor(signal: AbortSignal) {
    signal.addEventListener("abort", () => this.#worker.terminate());
  }

  async start(module: WebAssembly.Module): Promise<void> {
    await this.#exchange(module, START_DEADLINE_MS);
  }

  /** Returns all that Z3 printed. */
  solve(query: string): Promise<string> {
    return this.#exchange(query, QUERY_DEADLINE_MS);
  }

  /** A failure ends the worker, since Z3 can neither be interrupted nor recover from a crash. */
  async #exchange(message: WebAssembly.Module | string, deadline: number): Promise<string> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      return await new Promise<string>((resolve, reject) => {
        timer = setTimeout(() => reject(new Error("it did not answer in time")), deadline);
        this.#worker.onmessage = ({ data }) => resolve(data);
        this.#worker.onerror = (event) => {
          event.preventDefault();
          reject(new Error(event.message || "its worker could not be loaded"));
        };
        this.#worker.postMessage(message);
      });
    } catch (error) {
      this.#worker.terminate();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }
}
