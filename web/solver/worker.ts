// This is the entry of a worker that runs Z3. It is sent the compiled module and then queries, and
// answers each message with a text. Anything thrown reaches the page as an `error` event.
//
// Only Z3's synchronous calls are used. They need no threads, and so no special headers.

interface Z3 {
  _Z3_global_param_reset_all(): void;
  _Z3_mk_config(): number;
  _Z3_del_config(config: number): void;
  _Z3_mk_context(config: number): number;
  _Z3_del_context(context: number): void;
  _set_noop_error_handler(context: number): void;
  ccall(name: string, result: "string", types: string[], values: unknown[]): string;
}

type Receive = (instance: WebAssembly.Instance, module: WebAssembly.Module) => void;

/** The package's own script defines this. web/site/solver-files.ts puts it before this one. */
declare function initZ3(options: {
  instantiateWasm(imports: WebAssembly.Imports, receive: Receive): void;
}): Promise<Z3>;

async function start(module: WebAssembly.Module): Promise<void> {
  const z3 = await initZ3({
    instantiateWasm(imports, receive) {
      WebAssembly.instantiate(module, imports)
        .then((instance) => receive(instance, module))
        .catch(reportError);
    },
  });
  self.onmessage = ({ data }) => postMessage(solve(z3, data));
  postMessage("");
}

function solve(z3: Z3, query: string): string {
  // Options are global, so those of the query before would outlast its context.
  z3._Z3_global_param_reset_all();
  const config = z3._Z3_mk_config();
  const context = z3._Z3_mk_context(config);
  z3._Z3_del_config(config);
  // An error then appears in the output, and does not end the program.
  z3._set_noop_error_handler(context);
  const types = ["number", "string"];
  const output = z3.ccall("Z3_eval_smtlib2_string", "string", types, [context, query]);
  z3._Z3_del_context(context);
  return output;
}

self.onmessage = ({ data }) => start(data).catch(reportError);
self.onmessageerror = () => reportError(new Error("the compiled module could not be received"));

export type {};
