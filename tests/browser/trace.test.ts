// Tests the way from an example to a counterexample that plays.

import assert from "node:assert/strict";
import { test } from "node:test";
import { waitForPlayer } from "./support/player.ts";
import { type Playground, usePlayground } from "./support/playground.ts";

const open = usePlayground();

/** Returns for each token the label on the line that it is drawn beside. */
async function tokenLabels(playground: Playground): Promise<(string | undefined)[]> {
  await waitForPlayer(playground);
  return playground.page.locator(".token").evaluateAll((tokens) =>
    tokens.map((token) => {
      const { top, bottom } = token.getBoundingClientRect();
      const isBeside = (row: Element) => row.getBoundingClientRect().bottom > (top + bottom) / 2;
      return [...document.querySelectorAll(".listing .row")]
        .find(isBeside)
        ?.textContent?.match(/\w+/)?.[0];
    }),
  );
}

test("Peterson passes, and fails in ten states once the swap is typed", async (t) => {
  const playground = await open(t, "peterson", { reducedMotion: "reduce" });
  const { page, spec, result } = playground;
  assert.match(await playground.check(), /Passed.* 58 distinct states · depth 12/);
  assert.ok(await playground.looksLikePass());

  for (const [label, statement] of [
    ["a1:", "turn := Other(self);"],
    ["a2:", "flag[self] := TRUE;"],
  ]) {
    await spec.getByText(`${label}`).click();
    for (const key of ["End", "Shift+Home"]) await page.keyboard.press(key);
    await page.keyboard.type(`${label}  ${statement}`);
  }
  assert.match(await playground.verdict(), /before the last edit/);
  assert.ok(!(await playground.looksLikePass()));

  assert.match(await playground.check(), /Invariant violated.*MutualExclusion.*trace of 10 states/);
  assert.deepEqual(await tokenLabels(playground), ["cs", "cs"]);

  await playground.button("Play").click();
  await result.getByText("State 3 of 10").waitFor();
  await result.getByText("State 10 of 10").waitFor();
  await playground.button("Play").waitFor();
});

test("the player steps, scrubs and pauses, and marks what changed", async (t) => {
  const playground = await open(t, "peterson-swapped", { reducedMotion: "reduce" });
  const { page, result } = playground;
  await page.clock.install();
  await playground.check();
  const position = () => result.locator(".position").textContent();

  await page.getByRole("slider").press("Home");
  assert.deepEqual(await tokenLabels(playground), ["a0", "a0"]);
  assert.equal(await result.locator(".changed").count(), 0);
  await playground.button("Next step").click();
  assert.deepEqual((await tokenLabels(playground)).sort(), ["a0", "a1"]);
  assert.deepEqual(await result.locator(".changed").allTextContents(), ['"a1"']);
  assert.match((await page.locator(".cm-step").textContent()) ?? "", /a0: while/);

  await page.getByRole("slider").fill("6");
  await playground.button("Previous step").click();
  assert.equal(await position(), "State 6 of 10");

  await playground.button("Play").click();
  await playground.button("Pause").click();
  const paused = await position();
  await page.clock.runFor(5000);
  assert.equal(await position(), paused);
});

test("a lasso goes round its loop", async (t) => {
  const playground = await open(t, "semaphore");
  const { result } = playground;
  assert.match(await playground.check(), /Property violated.*NoStarvation/);
  await result.getByText("repeats for ever", { exact: true }).waitFor();
  const ending = await result.getByText("leads back").textContent();
  const [, action, start] = ending?.match(/then (.+) leads back to state (\d+)/) ?? [];
  await playground.button("Next step").click();
  assert.match(
    (await result.locator(".position").textContent()) ?? "",
    new RegExp(`^State ${start} of`),
  );
  await result.getByText("round again").waitFor();
  assert.equal(await result.locator(".caption .action").textContent(), action);
});

test("plain TLA+ is drawn by the shape of its values", async (t) => {
  const playground = await open(t, "jugs");
  await playground.check();
  await waitForPlayer(playground);
  assert.deepEqual((await playground.result.locator(".key, .process").allTextContents()).sort(), [
    "large",
    "small",
  ]);
  assert.ok((await playground.result.locator(".changed").allTextContents()).includes("6"));
});

test("markup in strings stays text", async (t) => {
  const playground = await open(t);
  const markup = "<img src=x onerror=alert(1)><b>`</b>";
  await playground.write(
    `(* --algorithm A { variables x = ""; process (p \\in {"${markup}"}) {
      a: x := "${markup}"; print x;
      b: assert x = "" } } *)`,
    "SPECIFICATION Spec",
  );
  assert.match(await playground.check(), /Assertion failed/);
  for (const part of [".state", ".listing", ".output"]) {
    assert.ok((await playground.result.locator(part).textContent())?.includes(markup), part);
  }
  assert.equal(await playground.page.locator("img[src]").count(), 0);
});

test("a phone shows the result without scrolling sideways", async (t) => {
  const playground = await open(t, "peterson-swapped", { viewport: { width: 390, height: 844 } });
  await playground.check();
  await waitForPlayer(playground);
  assert.equal(await playground.page.evaluate(() => document.documentElement.scrollWidth), 390);
  const picture = await playground.page.locator(".picture").boundingBox();
  assert.ok(picture && picture.y > 0 && picture.y + picture.height < 844);
});
