// Tests stopping, bounds, options and crashes: a run that did not finish never looks like a pass.

import assert from "node:assert/strict";
import { test } from "node:test";
import { type Playground, usePlayground } from "./support/playground.ts";

const open = usePlayground();

const ENDLESS_SEARCH =
  "VARIABLES x, y\nInit == x = 0 /\\ y = 0\nNext == \\E d \\in 0..1 : x' = x + d /\\ y' = y + 1 - d";
const ENDLESS_EVALUATION = `VARIABLE x\nInit == x = 0\nBig == 1..100000
Next == x' = x /\\ \\A a \\in Big : \\A b \\in Big : \\A c \\in Big : a + b + c > x`;

async function assertIncomplete(playground: Playground, cause: RegExp): Promise<void> {
  assert.match(await playground.verdict(), /Incomplete/);
  assert.match(await playground.verdict(), cause);
  assert.ok(!(await playground.looksLikePass()));
}

async function pauseClock({ page }: Playground): Promise<void> {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
}

async function assertStillWorks(playground: Playground): Promise<void> {
  await playground.choose("two-flags");
  assert.match(await playground.check(), /^Deadlock/);
}

test("an endless search shows its progress, and stops", async (t) => {
  const playground = await open(t);
  await playground.write(ENDLESS_SEARCH);
  await pauseClock(playground);
  await playground.button("Check").click();
  await playground.status.getByText(/\d,\d{3} distinct states/).waitFor();
  await playground.button("Stop").click();
  await assertIncomplete(playground, /stopped.*\d,\d{3} distinct states/);
  // With the page's clock paused, only the worker itself can have answered.
  assert.match((await playground.result.locator(".coverage").textContent()) ?? "", /Next/);
  await assertStillWorks(playground);
});

test("Stop answers within 200 ms of the page's clock, inside one endless evaluation", async (t) => {
  const playground = await open(t);
  const { page } = playground;
  await playground.write(ENDLESS_EVALUATION);
  await pauseClock(playground);
  await playground.button("Check").click();
  await playground.button("Stop").click();
  await page.clock.runFor(199);
  await assertIncomplete(playground, /stopped/);
  await assertStillWorks(playground);
});

const ENDLESS_AND_UNFAIR = `VARIABLES n, done
Init == n = 0 /\\ done = FALSE
Next == n' = n + 1 /\\ done' = (n > 5)
Spec == Init /\\ [][Next]_<<n, done>>
Finishes == <>done`;

test("an endless model reports its liveness violation", async (t) => {
  const playground = await open(t);
  await playground.write(ENDLESS_AND_UNFAIR, "SPECIFICATION Spec PROPERTY Finishes");
  assert.match(await playground.check(), /^Property violated.*Finishes/);
});

/** The states are soon found, and the property's many conjuncts then take long to check. */
const SLOW_LIVENESS = `VARIABLES x, y
Init == x = 0 /\\ y = 0
Turn == x' = (x + 1) % 300 /\\ y' = y
Spec == Init /\\ [][Turn \\/ (y' = (y + 1) % 600 /\\ x' = x)]_<<x, y>> /\\ WF_<<x, y>>(Turn)
Returns == \\A n \\in 1..250 : x = n ~> x = 0`;

test("Stop during liveness keeps the worker, and a second Stop skips the last check", async (t) => {
  const playground = await open(t);
  const { page, status } = playground;
  await playground.write(SLOW_LIVENESS, "SPECIFICATION Spec PROPERTY Returns");
  await pauseClock(playground);
  const events = await page.evaluateHandle(() => {
    const events: string[] = [];
    const { postMessage, terminate } = Worker.prototype;
    Worker.prototype.postMessage = function (request) {
      if (request.check)
        this.onmessage = ({ data }) => data.stopping && events.push("acknowledged");
      postMessage.call(this, request);
    };
    Worker.prototype.terminate = function () {
      events.push("terminated");
      terminate.call(this);
    };
    return events;
  });
  await playground.button("Check").click();
  await status.getByText("go wrong for ever").waitFor();
  await playground.button("Stop").click();
  while ((await events.jsonValue()).length === 0) await page.waitForTimeout(10);
  // By now the page would have ended a worker that had not answered.
  await page.clock.runFor(500);
  await status.getByText("Stop again to skip").waitFor();
  await playground.button("Stop").click();
  await assertIncomplete(playground, /stopped.*180,000 distinct/);
  assert.deepEqual(await events.jsonValue(), ["acknowledged", "acknowledged"]);
});

const BOUNDS: [field: string, value: string, cause: RegExp][] = [
  ["States", "500", /bound on states/],
  ["Depth", "20", /bound on depth/],
  ["Time (s)", "1", /out of time/],
  ["Memory (MB)", "8", /out of memory/],
];
for (const [field, value, cause] of BOUNDS) {
  test(`the bound “${field}” ends a run as incomplete`, async (t) => {
    const playground = await open(t);
    await playground.write(ENDLESS_SEARCH);
    await playground.setOptions({ [field]: value });
    await playground.check();
    await assertIncomplete(playground, cause);
  });
}

test("a bound that is no number starts nothing", async (t) => {
  const playground = await open(t);
  await playground.setOptions({ States: "1e6" });
  await playground.button("Check").click();
  assert.match(
    (await playground.page.getByRole("alert").textContent()) ?? "",
    /“States” must be a whole number/,
  );
  assert.equal(await playground.status.textContent(), "");
});

test("random walks follow their seed, and never pass", async (t) => {
  const playground = await open(t);
  await playground.setOptions({ "Take random walks": true, Walks: "50" });
  await playground.check();
  await assertIncomplete(playground, /random walks/);

  const body =
    "VARIABLE s\nInit == s = <<>>\nNext == \\E n \\in 1..9 : s' = Append(s, n)\nShort == Len(s) < 12";
  await playground.write(body, "INIT Init NEXT Next INVARIANT Short");
  const walk = async (Seed: string) => {
    await playground.setOptions({ Seed });
    assert.match(await playground.check(), /^Invariant violated/);
    return playground.result.locator(".state").textContent();
  };
  const first = await walk("1");
  assert.notEqual(await walk("2"), first);
  assert.equal(await walk("1"), first);
});

test("a simulation spreads over four workers, and stops as one", async (t) => {
  const playground = await open(t);
  await playground.write(ENDLESS_SEARCH);
  await playground.setOptions({ "Take random walks": true, Walks: "4000000000" });
  await playground.button("Check").click();
  await playground.status.getByText(/\d,\d{3} generated states/).waitFor();
  // The fifth reads the text for errors.
  while (playground.page.workers().length < 5) await playground.page.waitForEvent("worker");
  await playground.button("Stop").click();
  await assertIncomplete(playground, /stopped.*\d,\d{3} generated states/);
});

test("a pass shows its constants, constraints, coverage and output", async (t) => {
  const playground = await open(t);
  await playground.write(
    `CONSTANT N\nVARIABLE x\nInit == x = 0 /\\ PrintT("hello")
Up == x' = x + 1\nNever == x < 0 /\\ x' = 0\nNext == Up \\/ Never\nSmall == x < N`,
    "CONSTANT N = 4 INIT Init NEXT Next CONSTRAINT Small",
  );
  assert.match(await playground.check(), /^Passed within the constraints/);
  const text = async (part: string) => (await playground.result.locator(part).textContent()) ?? "";
  assert.match(await text(".checked"), /N = 4.*Only withinSmall/);
  assert.match(await text(".coverage"), /Nevernever taken/);
  assert.match(await text(".output"), /hello/);
});

test("the switch chooses between the algorithm and its stored translation", async (t) => {
  const playground = await open(t);
  await playground.write(
    `(* --algorithm A { variable x = 0; { a: while (TRUE) { x := 1 - x } } } *)
\\* BEGIN TRANSLATION\nVARIABLE x\nSpec == x = 0 /\\ [][x' = (x + 1) % 5]_x\n\\* END TRANSLATION`,
    "SPECIFICATION Spec",
  );
  assert.match(await playground.check(), / 2 distinct states/);
  await playground.setOptions({ "Use the translation as written": true });
  assert.match(await playground.check(), / 5 distinct states/);
});

test("a crashed worker is replaced, with a message and no lost text", async (t) => {
  const playground = await open(t);
  const { page } = playground;
  await playground.write(ENDLESS_SEARCH);
  const text = await playground.spec.textContent();
  await playground.button("Check").click();
  await playground.status.getByText(/\d,\d{3} distinct states/).waitFor();
  const trap = () =>
    void setTimeout(() => {
      throw new WebAssembly.RuntimeError("unreachable");
    });
  await Promise.all(page.workers().map((worker) => worker.evaluate(trap)));
  await assertIncomplete(playground, /crashed/);
  assert.equal(await playground.spec.textContent(), text);

  await playground.write("Init == cuont");
  await playground.spec.locator(".cm-lintRange-error").getByText("cuont").waitFor();
  await assertStillWorks(playground);
});
