// Tests a tab that stays open through a whole afternoon.

import assert from "node:assert/strict";
import { test } from "node:test";
import { waitForPlayer } from "./support/player.ts";
import { usePlayground } from "./support/playground.ts";

const open = usePlayground();

/** Asked again, wasm-bindgen's start gives the exports that it has. */
const WASM_BYTES = (start: string) => `${start}().then(({ memory }) => memory.buffer.byteLength)`;

test("memory levels off over 200 checks", async (t) => {
  const playground = await open(t, "peterson-swapped", { reducedMotion: "reduce" });
  const { page } = playground;
  const session = await page.context().newCDPSession(page);
  const measure = async () => {
    await session.send("HeapProfiler.collectGarbage");
    const { nodes, jsEventListeners } = await session.send("Memory.getDOMCounters");
    const workers = await Promise.all(
      page.workers().map((it) => it.evaluate<number>(WASM_BYTES("wasm_bindgen"))),
    );
    return {
      heap: (await session.send("Runtime.getHeapUsage")).usedSize,
      pageWasm: await page.evaluate<number>(WASM_BYTES("interleaveStart")),
      workerWasm: workers.reduce((sum, bytes) => sum + bytes),
      workers: workers.length,
      nodes,
      jsEventListeners,
    };
  };
  const hundredChecks = async () => {
    for (let round = 0; round < 100; round++) {
      // Keys that the editor handles itself: Chromium keeps the nodes of typed text for its own
      // undo, up to a limit.
      await page.keyboard.press(round % 2 ? "Backspace" : "Enter");
      await page.keyboard.press("ControlOrMeta+Enter");
      await playground.status.locator(".verdict.fail").waitFor();
      await waitForPlayer(playground);
    }
    return measure();
  };
  await playground.spec.press("ControlOrMeta+End");
  const first = await hundredChecks();
  const second = await hundredChecks();
  t.diagnostic(JSON.stringify([first, second]));
  for (const [what, amount] of Object.entries(second))
    assert.ok(
      amount <= 1.1 * first[what as keyof typeof first],
      `${what}: ${JSON.stringify([first, second])}`,
    );
});
