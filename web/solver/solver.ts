// This is the only part of the solver in the first load. It fetches the rest when it is first used.

import { loadScript } from "../site/script.ts";
import { type Listener, messageOf } from "./events.ts";

/** z3/pool.js defines this. */
declare const interleaveSolver: typeof import("./pool.ts");

export interface Connection {
  ask(id: number, text: string): void;
  /** Ends the workers and the download. The listener hears nothing more. */
  close(): void;
}

export function connect(isEmbedded: boolean, listen: Listener): Connection {
  const closing = new AbortController();
  const { signal } = closing;
  const tell: Listener = (event) => {
    if (!signal.aborted) listen(event);
  };
  const pool = loadScript("./z3/pool.js").then(
    () => new interleaveSolver.Pool(isEmbedded, tell, signal),
    (error) => tell({ failed: `the solver could not be fetched: ${messageOf(error)}` }),
  );
  return {
    ask: (id, text) => void pool.then((loaded) => loaded?.ask({ id, text })),
    close: () => closing.abort(),
  };
}
