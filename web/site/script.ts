// Loads classic scripts, which are the only code that a page without an origin can load from a
// plain file server.

const loading = new Map<string, Promise<void>>();

/** A script runs only once. One that could not be loaded is tried again at the next call. */
export function loadScript(path: string): Promise<void> {
  const loaded =
    loading.get(path) ??
    new Promise<void>((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: path });
      script.onload = () => resolve();
      script.onerror = () => {
        loading.delete(path);
        reject(new Error(`${path} could not be loaded`));
      };
      document.head.append(script);
    });
  loading.set(path, loaded);
  return loaded;
}
