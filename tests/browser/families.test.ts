// Tests a counterexample of each family, played from its first state, judged by what is on the
// screen.

import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import type { Locator } from "playwright-core";
import { assertAccessible, seek, text, waitForPlayer } from "./support/player.ts";
import { type Playground, usePlayground } from "./support/playground.ts";

const open = usePlayground();

async function checked(t: TestContext, example: string): Promise<Playground> {
  const playground = await open(t, example, { reducedMotion: "reduce" });
  assert.match(await playground.check(), /^Invariant violated/);
  await waitForPlayer(playground);
  await assertAccessible(playground);
  await seek(playground, 1);
  return playground;
}

async function playToTheEnd(playground: Playground): Promise<void> {
  await playground.page.getByRole("combobox", { name: "Speed" }).selectOption("10×");
  await playground.button("Play").click();
  await playground.result.locator(".caption").getByText("violates").waitFor();
}

function drawn({ result }: Playground, words: string): Locator {
  return result.locator(".drawing").getByText(words, { exact: true });
}

/** Returns the middles of those that can be seen. */
function middles(elements: Locator): Promise<{ x: number; y: number }[]> {
  return elements.evaluateAll((all) =>
    all
      .filter((element) => element.checkVisibility({ opacityProperty: true }))
      .map((element) => element.getBoundingClientRect())
      .map(({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 })),
  );
}

/** Returns how many of the elements stand in the same column, or row, as a label. */
async function inLine(elements: Locator, axis: "x" | "y", label: Locator): Promise<number> {
  const [line] = await middles(label);
  assert.ok(line);
  return (await middles(elements)).filter((middle) => Math.abs(middle[axis] - line[axis]) < 20)
    .length;
}

test("mutual exclusion: both processes walk into the critical section", async (t) => {
  const playground = await checked(t, "peterson-swapped");
  const runners = playground.result.locator('.drawing [id*="process"]');
  assert.equal(await inLine(runners, "x", drawn(playground, "idle")), 2);
  assert.match(await text(playground, ".drawing text"), /flag 0 is down.*flag 1 is down/);

  await playToTheEnd(playground);
  assert.equal(await inLine(runners, "x", drawn(playground, "critical")), 2);
  assert.match(
    await text(playground, ".drawing text"),
    /flag 0 is up.*flag 1 is up.*Both processes are in/,
  );
  assert.match(await text(playground, ".words"), /enters/);
});

test("cache: a processor reads the old value while its starred write is on its way", async (t) => {
  const playground = await checked(t, "lazy-cache-stars");
  const starred = drawn(playground, "x=1*");
  assert.deepEqual(await middles(starred), []);

  await playToTheEnd(playground);
  const [[write], [memory], [read]] = await Promise.all([
    middles(starred),
    middles(drawn(playground, "memory")),
    middles(drawn(playground, "reads x=0")),
  ]);
  assert.ok(write && memory && read && memory.y < write.y && write.y < read.y);
  assert.equal(await inLine(drawn(playground, "x=0"), "x", starred), 1);
  assert.match(await text(playground, ".words"), /its own write has not arrived/);
});

test("garbage collector: a node that the root points to drops into the free list", async (t) => {
  const playground = await checked(t, "collector-no-colour");
  const freed = () => inLine(drawn(playground, "3"), "y", drawn(playground, "free list"));
  await seek(playground, 29);
  assert.equal(await freed(), 0);

  await seek(playground, 1);
  await playToTheEnd(playground);
  assert.equal(await freed(), 1);
  assert.equal(
    await playground.result.locator('.drawing path[id*="edge"][stroke="var(--bad)"]').count(),
    1,
  );
  assert.ok(await drawn(playground, "A node that is in use has been freed").isVisible());
});
