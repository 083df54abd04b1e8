// This first script starts the page as a playground, as an embed, or as the hidden frame of
// `Interleave.check`.

import { embed, serveCheck } from "../embed/frame.ts";
import { enterSandbox } from "./sandbox.ts";
import { loadScript } from "./script.ts";

/** page.js defines this. */
declare function interleaveStart(options: { module_or_path: Promise<Response> }): Promise<unknown>;

const OFFLINE_DELAY_MS = 5000;

async function start(): Promise<void> {
  const settings = new URLSearchParams(location.search);
  const prepared = origin === "null" ? enterSandbox() : Promise.resolve();
  if (settings.has("checker")) return serveCheck(settings, prepared);
  const wasm = prepared.then(() => fetch("./interleave-web_bg.wasm"));
  await Promise.all([
    wasm,
    loadScript("./page.js"),
    settings.has("embed") && embed(settings, prepared),
  ]);
  await interleaveStart({ module_or_path: wasm });
  if (!settings.has("embed")) workOffline().catch(() => {});
}

/** The offline copy holds more than the first Check needs, so it must not compete with that. */
function firstVerdictOrPause(): Promise<void> {
  return new Promise((resolve) => {
    const end = () => {
      observer.disconnect();
      resolve();
    };
    const observer = new MutationObserver(() => {
      if (document.querySelector(".verdict:not(.running)")) end();
    });
    observer.observe(document.body, { subtree: true, childList: true });
    setTimeout(end, OFFLINE_DELAY_MS);
  });
}

/**
 * Browsers refuse this in a sandbox, a private window or without HTTPS. The page then needs the
 * network.
 */
async function workOffline(): Promise<void> {
  await firstVerdictOrPause();
  await navigator.serviceWorker.register("../sw.js");
}

start().catch((error) => {
  const note = document.getElementById("loading");
  if (note)
    note.textContent = `Interleave could not start: ${error.message}. It needs WebAssembly and workers.`;
});
