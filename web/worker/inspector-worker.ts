// This is the entry of the worker that decides obligations. As in worker.ts, anything thrown
// reaches the page as an `error` event.

declare function importScripts(url: string): void;
declare const wasm_bindgen: {
  (options: { module_or_path: string }): Promise<unknown>;
  receive(request: unknown): void;
};

importScripts("./inspector.js");
const loaded = wasm_bindgen({ module_or_path: "./inspector_bg.wasm" });

self.onmessage = ({ data }) => {
  loaded.then(() => wasm_bindgen.receive(data)).catch(reportError);
};

export type {};
