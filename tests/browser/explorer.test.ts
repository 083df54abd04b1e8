// Tests the tools below the picture.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, click, seek, show, text, waitForPlayer } from "./support/player.ts";
import { type Playground, usePlayground } from "./support/playground.ts";

const open = usePlayground();

const COUNTERS = `VARIABLES n, log
Procs == {"left", "right"}
Init == n = [p \\in Procs |-> 0] /\\ log = [last |-> <<>>]
Up(p) == n[p] < 2 /\\ n' = [n EXCEPT ![p] = @ + 1] /\\ log' = [last |-> <<"up", n'[p]>>]
Next == \\E p \\in Procs : Up(p)
Low == n \\in [Procs -> Nat] /\\ \\A p \\in Procs : n[p] < 2`;
const LOW = "INIT Init NEXT Next INVARIANT Low";

async function enter(playground: Playground, label: string, expression: string): Promise<void> {
  const field = playground.page.getByRole("textbox", { name: label });
  await field.fill(expression);
  await field.press("Enter");
  await waitForPlayer(playground);
}

async function take(playground: Playground, action: string): Promise<void> {
  await playground.result.locator(".choices").getByText(action).click();
  await waitForPlayer(playground);
}

test("plain TLA+ gets a lane for each process", async (t) => {
  const playground = await open(t);
  await show(playground, COUNTERS, LOW);
  assert.equal(await text(playground, ".lanes tbody tr"), "left2|right0");
  assert.equal(await text(playground, ".lanes .moved .changed"), "2");

  // An action without a name of its own is told by what it changes.
  await show(
    playground,
    `${COUNTERS.replace("log = [last |-> <<>>]", "log = n")}\nTick == n' = [n EXCEPT !.right = @ + 1] /\\ UNCHANGED log`,
    "INIT Init NEXT Tick INVARIANT Low",
  );
  assert.equal(await text(playground, ".lanes .moved .process"), "right");
});

test("a false invariant opens at its witness, and any expression can be evaluated", async (t) => {
  const playground = await open(t);
  await show(playground, COUNTERS, LOW);
  await click(playground, "Why is this false?");
  assert.equal(
    await text(playground, ".cause > .claim, .cause > * > summary"),
    'LowFALSE|\\A p \\in Procs : n[p] < 2FALSE|with p = "left"n[p] < 2FALSE|n[p]2',
  );
  await click(playground, "Previous step");
  assert.match(await text(playground, ".reasons"), /^LowTRUE/);

  await enter(playground, "Any expression", "{n[p] + 10 : p \\in Procs}");
  await playground.result.locator(".evaluated").getByText("{1011}").waitFor();
  await enter(playground, "Any expression", "n.left + m");
  assert.match(await text(playground, ".tool .diagnostic"), /\bm\b/);
});

test("a deadlock lists each failed guard", async (t) => {
  const playground = await open(t);
  await show(playground, COUNTERS);
  await click(playground, "Why is it stuck?");
  assert.equal(
    await text(playground, ".guards li"),
    'Up("left")waits forn[p] < 2|Up("right")waits forn[p] < 2',
  );
});

test("the table marks nested changes, hides variables and watches expressions", async (t) => {
  const playground = await open(t);
  await show(playground, COUNTERS, LOW);
  await click(playground, "Table");
  assert.equal(await text(playground, ".sheet tr:nth-child(3) .changed"), "2|2");
  await click(playground, "log");
  await enter(playground, "An expression to watch", "2 \\div n.left");
  await playground.result.locator("td.watch").getByText("divides by zero").waitFor();
  assert.equal(await text(playground, ".sheet thead code"), "2 \\div n.left|n");
  assert.equal(await text(playground, "td.watch .value"), "2|1");
  await playground.result.locator(".sheet tbody button").first().press("Enter");
  assert.equal(await text(playground, ".position"), "State 1 of 3");
  await click(playground, "Stop watching");
  assert.equal(await text(playground, ".sheet thead code"), "n");
});

test("steps by hand branch off the trace, are undone, and are checked onwards", async (t) => {
  const playground = await open(t);
  await show(playground, COUNTERS, LOW);
  await seek(playground, 1);
  await click(playground, "Step by hand");
  await take(playground, 'Up("right")');
  await take(playground, 'Up("left")');
  assert.equal(await text(playground, ".lanes tbody tr"), "left1|right1");
  assert.match(await text(playground, ".provenance"), /You have left the trace/);
  await click(playground, "Undo");
  assert.equal(await text(playground, ".lanes tbody tr"), "left0|right1");

  await playground.button("Check from here").click();
  await playground.result.getByText("Checked from a state").waitFor();
  await waitForPlayer(playground);
  assert.equal(await text(playground, ".lanes tbody tr"), "left0|right2");
  assert.match(await text(playground, ".caption"), /violates Low/);
  await click(playground, "Back to the trace");
  assert.equal(await text(playground, ".position"), "State 1 of 3");
});

test("a model that passes can be walked, and a check from a state is no pass", async (t) => {
  const playground = await open(t);
  await show(playground, COUNTERS, "INIT Init NEXT Next CHECK_DEADLOCK FALSE");
  assert.equal(await text(playground, ".position"), "State 1 of 1");
  await click(playground, "Next step");
  assert.equal(await text(playground, ".position"), "State 2 of 2");
  await playground.page.getByRole("combobox", { name: "Speed" }).selectOption("10×");
  await playground.button("Play").click();
  await playground.result.getByText("State 5 of 5").waitFor();
  assert.equal(await text(playground, ".lanes tbody tr"), "left2|right2");
  await click(playground, "Step by hand");
  await playground.button("Check from here").click();
  await playground.result.getByText("No error in 1 state from here on").waitFor();
});

test("the graph marks the trace, pans, zooms and leads to other states", async (t) => {
  const playground = await open(t);
  const { result } = playground;
  await show(playground, COUNTERS, LOW);
  await click(playground, "Graph");
  assert.match(await text(playground, ".graph .aside"), /^All 11 states/);
  assert.equal(await text(playground, ".node.taken text"), "1|2|3");
  assert.equal(await result.locator(".arrow.taken").count(), 2);
  assert.equal(await text(playground, ".node.present.violating text"), "3");

  const place = async () => (await result.locator(".node.present").boundingBox()) ?? assert.fail();
  await result.locator(".canvas > svg").press("0");
  const before = await place();
  await result.locator(".canvas > svg").press("ArrowRight");
  assert.ok((await place()).x < before.x - 50);
  const area = (await result.locator(".canvas").boundingBox()) ?? assert.fail();
  await playground.page.mouse.move(area.x + 10, area.y + 10);
  await playground.page.mouse.down();
  await playground.page.mouse.move(area.x + 70, area.y + 10);
  await playground.page.mouse.up();
  assert.ok(Math.abs((await place()).x - before.x) < 3);
  await playground.button("Zoom out").click();
  assert.ok((await place()).width < before.width);

  await result.locator(".node", { hasText: "n = [left |-> 0, right |-> 2]" }).click();
  await result.getByText("You have left the trace").waitFor();
  await waitForPlayer(playground);
  assert.equal(await text(playground, ".lanes tbody tr"), "left0|right2");

  await show(playground, COUNTERS.replace("n[p] < 2 /\\", ""), LOW);
  await click(playground, "Graph");
  assert.match(await text(playground, ".graph .aside"), /^40 states around state 3/);
  assert.ok((await result.locator(".node.open").count()) > 0);
});

test("the keyboard picks a state of the graph, and goes there", async (t) => {
  const playground = await open(t);
  const { result } = playground;
  await show(playground, COUNTERS, LOW);
  await click(playground, "Graph");
  const canvas = result.locator(".canvas > svg");
  const picks = [];
  for (const key of `${"n".repeat(11)}p`) {
    await canvas.press(key);
    picks.push(await text(playground, ".picked"));
  }
  assert.equal(new Set(picks).size, 11);
  assert.equal(picks[11], picks[9]);
  const wanted = picks.findIndex((values) => values.includes("n = [left |-> 0, right |-> 2]"));
  for (let at = 9; at !== wanted; at = (at + 1) % 11) await canvas.press("n");
  assert.equal(await result.locator(".node circle").count(), 1);
  await canvas.press("Enter");
  await result.getByText("You have left the trace").waitFor();
  await waitForPlayer(playground);
  assert.equal(await text(playground, ".lanes tbody tr"), "left0|right2");
  assert.equal(await text(playground, ".picked"), "");
  assert.equal(await result.locator(".canvas > svg:focus").count(), 1);
});

test("a crashed explorer is replaced, with a message", async (t) => {
  const playground = await open(t);
  await show(playground, COUNTERS, LOW);
  const trap = () =>
    void setTimeout(() => {
      throw new WebAssembly.RuntimeError("unreachable");
    });
  await click(playground, "Why is this false?");
  const field = playground.page.getByRole("textbox", { name: "Any expression" });
  await field.fill("n.left");
  // The newest worker is the explorer's. It is made to fail on its next question.
  await playground.page.workers().at(-1)?.evaluate(`self.onmessage = ${trap}`);
  await field.press("Enter");
  await playground.result.getByText("the explorer crashed, and was restarted").waitFor();
  await enter(playground, "Any expression", "n.left = 2");
  assert.match(await text(playground, ".reasons"), /^n.left = 2TRUE/);
});

test("the keyboard alone plays a trace and reaches its tools", async (t) => {
  const playground = await open(t);
  const { page, result } = playground;
  await show(playground, COUNTERS, LOW);
  await result.locator(".picture").focus();
  for (const [key, state] of Object.entries({ Home: 1, ArrowRight: 2, End: 3, ArrowLeft: 2 })) {
    await page.keyboard.press(key);
    assert.equal(await text(playground, ".position"), `State ${state} of 3`);
  }
  await page.keyboard.press("Space");
  await result.getByText("State 3 of 3").waitFor();
  await page.keyboard.press("Home");

  const tabTo = async (words: string) => {
    for (let presses = 0; !(await text(playground, ":focus")).startsWith(words); presses++) {
      assert.ok(presses < 20, `Tab does not reach ${words}`);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
    await waitForPlayer(playground);
  };
  await tabTo("Step by hand");
  await tabTo('Up("right")');
  await page.keyboard.press("Enter");
  await result.getByText("State 3 of 3").waitFor();
  await waitForPlayer(playground);
  assert.equal(await text(playground, ".lanes tbody tr"), "left0|right2");
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing serious in any tool, in the ${colorScheme} theme`, async (t) => {
    const playground = await open(t, "peterson-swapped", { colorScheme, reducedMotion: "reduce" });
    await playground.check();
    await waitForPlayer(playground);
    await assertAccessible(playground);
    for (const tool of ["Why is this false?", "Table", "Step by hand", "Graph"]) {
      await click(playground, tool);
      await assertAccessible(playground);
    }
  });
}
