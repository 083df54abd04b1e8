// Answers the queries of one proof: from memory if it can, and otherwise with one or two workers.

import { recall, remember } from "./answers.ts";
import { loadModule } from "./download.ts";
import { type Listener, messageOf } from "./events.ts";
import { Instance } from "./instance.ts";

interface Query {
  id: number;
  text: string;
}

/** Each worker reserves 2 GB. Only Chromium says how many gigabytes the device has. */
function workerLimit(isEmbedded: boolean): number {
  const { hardwareConcurrency, deviceMemory } = navigator as Navigator & { deviceMemory?: number };
  const hasRoom = deviceMemory === undefined ? hardwareConcurrency >= 8 : deviceMemory >= 8;
  return !isEmbedded && hardwareConcurrency >= 2 && hasRoom ? 2 : 1;
}

export class Pool {
  readonly #isEmbedded: boolean;
  readonly #tell: Listener;
  readonly #signal: AbortSignal;
  readonly #queue: Query[] = [];
  readonly #idle: Instance[] = [];
  #module?: Promise<WebAssembly.Module>;
  #limit: number;
  /** This counts the workers that have started, busy or idle. */
  #running = 0;
  #isStarting = false;

  /** Aborting the signal ends the workers and the download. */
  constructor(isEmbedded: boolean, tell: Listener, signal: AbortSignal) {
    this.#isEmbedded = isEmbedded;
    this.#tell = tell;
    this.#signal = signal;
    this.#limit = workerLimit(isEmbedded);
  }

  ask(query: Query): void {
    this.#queue.push(query);
    this.#dispatch();
  }

  #dispatch(): void {
    for (let query = this.#queue[0]; query; query = this.#queue[0]) {
      if (this.#signal.aborted) return;
      const known = recall(query.text);
      if (known !== undefined) {
        this.#queue.shift();
        this.#tell({ answer: [query.id, known] });
        continue;
      }
      const instance = this.#idle.pop();
      if (!instance) {
        if (!this.#isStarting && this.#running < this.#limit) this.#addWorker();
        return;
      }
      this.#queue.shift();
      this.#solve(instance, query);
    }
  }

  async #solve(instance: Instance, { id, text }: Query): Promise<void> {
    let output = "";
    try {
      output = await instance.solve(text);
      remember(text, output);
      this.#idle.push(instance);
    } catch {
      // The empty answer proves nothing, and the next query gets a new worker.
      this.#running--;
    }
    this.#tell({ answer: [id, output] });
    this.#dispatch();
  }

  async #addWorker(): Promise<void> {
    this.#isStarting = true;
    try {
      this.#idle.push(await this.#startInstance());
      this.#running++;
      this.#tell("ready");
    } catch (error) {
      // A device without room for a second worker goes on with one.
      this.#limit = this.#running;
      if (this.#running === 0) this.#tell({ failed: messageOf(error) });
    }
    this.#isStarting = false;
    this.#dispatch();
  }

  async #startInstance(): Promise<Instance> {
    this.#module ??= loadModule(!this.#isEmbedded, this.#tell, this.#signal);
    const module = await this.#module;
    this.#signal.throwIfAborted();
    try {
      const instance = new Instance(this.#signal);
      await instance.start(module);
      return instance;
    } catch (error) {
      throw new Error(
        `this device could not start the solver, which reserves 2 GB of memory: ${messageOf(error)}`,
      );
    }
  }
}
