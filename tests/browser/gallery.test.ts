// Every example gives the result that its lesson promises.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { usePlayground } from "./support/playground.ts";
import { ROOT } from "./support/site.ts";

const open = usePlayground();

const RESULTS: Record<string, RegExp> = {
  peterson: /^Passed.* 58 distinct states/,
  "peterson-swapped": /^Invariant violated.*trace of 10 states/,
  "two-flags": /^Deadlock.*trace of 5 states/,
  semaphore: /^Property violated.*NoStarvation/,
  jugs: /^Invariant violated.*trace of 9 states/,
  "ring-buffer": /^Passed.* 96 distinct states/,
  blank: /^Passed.* 3 distinct states/,
};

test("each example is in the menu, and gives its result without a warning", async (t) => {
  const playground = await open(t);
  const { page } = playground;
  assert.deepEqual(readdirSync(join(ROOT, "static/examples")).sort(), Object.keys(RESULTS).sort());
  for (const [name, result] of Object.entries(RESULTS)) {
    await page.getByRole("combobox", { name: "Example" }).selectOption(name);
    assert.match(await playground.check(), result);
    assert.ok(page.url().endsWith(`#example=${name}`));
    assert.deepEqual(await playground.result.locator(".diagnostic.warning").allTextContents(), []);
  }
});

test("an unknown example is named, and the first one opens", async (t) => {
  const { page, spec } = await open(t, "petersen");
  assert.match((await page.getByRole("alert").textContent()) ?? "", /no example named “petersen”/);
  assert.match((await spec.textContent()) ?? "", /MODULE Peterson/);
});
