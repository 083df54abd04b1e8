// This is the entry of the checker's worker. It loads the checker and runs its event loop. Anything
// thrown reaches the page as an `error` event, and the page then replaces the worker.

declare function importScripts(url: string): void;
declare const wasm_bindgen: {
  (options: { module_or_path: string }): Promise<unknown>;
  receive(request: unknown): boolean;
  advance(): boolean;
};

importScripts("./checker.js");
const loaded = wasm_bindgen({ module_or_path: "./checker_bg.wasm" });

// A message to itself lets requests in between slices, without the least delay that timers have.
const { port1: sender, port2: receiver } = new MessageChannel();
function advance(): void {
  if (wasm_bindgen.advance()) sender.postMessage(null);
}
receiver.onmessage = advance;

self.onmessage = ({ data }) => {
  loaded.then(() => wasm_bindgen.receive(data) && advance()).catch(reportError);
};

export type {};
