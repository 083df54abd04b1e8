// Tests the Inspect view: grids, counterexamples, lemmas, proofs, tables and outlines.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, waitForPlayer } from "./support/player.ts";
import { type Playground, usePlayground, useVisitor } from "./support/playground.ts";

const open = usePlayground();
const newVisitor = useVisitor();

const cell = ({ page }: Playground, name: string | RegExp) =>
  page.locator(".grid").getByRole("button", { name });
const detail = ({ page }: Playground) => page.getByRole("region", { name: "Obligation" });
const lines = ({ spec }: Playground, selector: string) => spec.locator(selector).allTextContents();

test("a red cell opens both states in the example's picture, and says that the invariant is too weak", async (t) => {
  const playground = await open(t, "peterson-strengthen");
  assert.match(await playground.inspect(), /^The argument fails.*Refuted: 2 of 16/);
  await playground.status.getByText("384 in the invariant").waitFor();
  assert.equal(await playground.page.locator(".grid td .holds").count(), 14);
  await cell(playground, "a3a preserves MutualExclusion: refuted").click();
  const shown = detail(playground);
  await shown.getByText("The first state is not reachable").waitFor();
  assert.equal(await shown.locator(".drawing > svg").count(), 2);
  assert.equal(await shown.locator("figure").last().getByText("Both processes are in").count(), 1);
  assert.match((await shown.locator(".reasons").textContent()) ?? "", /pc\[1\] = "cs"TRUE/);
  assert.match((await lines(playground, ".cm-step")).join(), /a3a: if/);
});

test("a false lemma gets a run, and suggested lemmas can be written into the spec", async (t) => {
  const playground = await open(t, "peterson-strengthen");
  await playground.page.getByRole("textbox", { name: "A lemma to join it" }).fill("turn = 0");
  assert.match(await playground.inspect("Add"), /^The argument fails/);
  await playground.page
    .getByRole("button", { name: /Lemma 1 holds in every reachable state/ })
    .click();
  await detail(playground).getByText("State 4 of 4").waitFor();
  await playground.inspect("Remove this lemma");
  assert.match(await playground.inspect("Suggest lemmas"), /holds with the suggested lemmas/);
  assert.match(
    await playground.inspect("Write them into the spec"),
    /^The argument holds All hold/,
  );
  await playground.page.reload();
  assert.match(await playground.inspect(), /^The argument holds All hold/);
  assert.equal(
    await playground.page.getByRole("list", { name: "Lemmas" }).locator("code").textContent(),
    "Lemmas",
  );
});

test("a lemma that is only typed outlasts the other view, and joins the next inspection", async (t) => {
  const playground = await open(t, "peterson-invariant");
  const field = playground.page.getByRole("textbox", { name: "A lemma to join it" });
  await field.fill("FALSE");
  await playground.button("Can it go wrong?").click();
  await playground.button("Why is it right?").click();
  assert.match(await playground.inspect(), /^The argument fails/);
  assert.equal(await field.inputValue(), "");
});

test("a saved outline opens on its argument", async (t) => {
  const playground = await open(t);
  const outline = "(* --outline Step {| x = 0 |} x := x + 1 {| x = 1 |} *)";
  await playground.write(`VARIABLE x\nTypeOK == x \\in 0..1\n${outline}`, "");
  await playground.page.waitForURL("**/#draft=*");
  await playground.page.reload();
  assert.match(await playground.inspect(), /^The argument holds/);
});

test("the focus follows the open obligation, and Escape closes it", async (t) => {
  const playground = await open(t, "og-peterson-weak");
  await playground.inspect();
  await playground.button("Show the first").press("Enter");
  const focused = playground.page.locator(".grid button:focus .refuted");
  await focused.waitFor();
  await detail(playground).getByRole("button", { name: "Close" }).press("Escape");
  await detail(playground).waitFor({ state: "detached" });
  assert.equal(await focused.count(), 1);
});

test("on a phone, Inspect brings its verdict into sight", async (t) => {
  const playground = await open(t, "og-peterson-weak", { viewport: { width: 390, height: 800 } });
  await playground.button("Inspect").evaluate((button) => button.scrollIntoView({ block: "end" }));
  await playground.inspect();
  const box = await playground.status.locator(".summary").boundingBox();
  assert.ok(box && box.y + box.height < 800, JSON.stringify(box));
});

test("a new outline that cannot start is no pass, in either view", async (t) => {
  const playground = await open(t, "blank-outline");
  await playground.change(playground.spec, "x = 0 /\\ y = 0", "x = 10");
  await playground.change(playground.spec, "x + y = 3", "TRUE");
  assert.match(await playground.inspect(), /^No verdict/);
  assert.match(await playground.check(), /^Nothing to search/);
});

test("the steps of a proof fold, and follow an edit by themselves", async (t) => {
  const playground = await open(t, "peterson-proof", { viewport: { width: 1440, height: 1400 } });
  assert.match(await playground.inspect(), /^The argument holds/);
  const steps = playground.page.locator(".proof li");
  await playground.page.getByText("It is no proof for all sizes").waitFor();
  await playground.button("The proof of <2>3").click();
  assert.equal(await steps.count(), 9);
  await playground.button("The proof of <2>3").click();
  await playground.change(playground.spec, "=> turn = i", "=> TRUE");
  await playground.status.getByText("Refuted: 4 of 14").waitFor();
  const refuted = await steps
    .filter({ has: playground.page.locator(".refuted") })
    .allTextContents();
  assert.deepEqual(
    refuted.map((text) => text.split(".")[0]),
    ["<1>2", "<2>3", "<3>3", "<3>4"],
  );
  assert.equal((await lines(playground, ".cm-refuted")).length, 4);
});

test("an action is shown as a table", async (t) => {
  const playground = await open(t, "readers-writers-inspection");
  await playground.page.getByRole("combobox", { name: "Size" }).selectOption("2 readers, 1 writer");
  assert.match(await playground.inspect(), /^The argument holds/);
  const rows = playground.page
    .getByRole("group", { name: "The cases of Step(1)" })
    .locator("tbody tr");
  assert.deepEqual([await rows.count(), await rows.getByText("cannot occur").count()], [41, 11]);
});

test("an outline has a mark at each assertion, and a red cell shows both lines", async (t) => {
  const playground = await open(t, "og-increment-plain");
  assert.match(await playground.inspect(), /Refuted: 3 of 10/);
  assert.deepEqual(
    [
      (await lines(playground, ".cm-refuted")).length,
      (await lines(playground, ".cm-holds")).length,
    ],
    [3, 2],
  );
  await cell(playground, /line 16 keeps the precondition of component 1: refuted/).click();
  await detail(playground).getByText("The assertion is true in every real run").waitFor();
  assert.deepEqual(
    [await lines(playground, ".cm-broken"), await lines(playground, ".cm-step")]
      .flat()
      .map((line) => line.trim()),
    ["{| x \\in {0, 1} |}", "x := x + 1"],
  );
  assert.match(await playground.check(), /^Passed/);

  await playground.button("Why is it right?").click();
  await playground.change(playground.spec, "{| x \\in {0, 1} |}", "{| x = 0 |}");
  await detail(playground).getByText("this happens in a real run").waitFor();
  assert.match(await playground.check(), /^Assertion failed.*line 11 is false after 1 step/);
  await waitForPlayer(playground);
  assert.equal(await playground.page.locator(".tracks .token").count(), 2);
});

test("an outline is coloured, and its errors state the rule as it is typed", async (t) => {
  const playground = await open(t, "og-increment");
  assert.ok((await lines(playground, ".tok-keyword")).includes("cobegin"));
  await playground.inspect();
  await playground.change(
    playground.spec,
    "atomic x := x + 1; c[i] := 1 end",
    "x := x + 1; c[i] := 1",
  );
  await playground.page
    .locator(".problems")
    .getByText("an assertion is missing before this statement")
    .waitFor();
  assert.deepEqual(
    [await playground.looksLikePass(), await lines(playground, ".cm-marked")],
    [false, []],
  );
  assert.match(await playground.inspect(), /^Cannot inspect/);
  await playground.result.getByText("since other components may run there").waitFor();
});

test("obligations spread over several workers, fill in, and Stop leaves no pass", async (t) => {
  const playground = await open(t, "og-collector");
  const { page } = playground;
  await page.locator(".problems .clean").waitFor();
  const before = page.workers().length;
  await playground.button("Inspect").click();
  await page.locator(".grid td .holds").first().waitFor();
  assert.ok((await page.locator(".grid td .pending").count()) > 0);
  assert.ok(page.workers().length > before);
  assert.match(await playground.inspect("Stop"), /^No verdict.*stopped with \d+ of 232/);
  assert.ok((await page.locator(".grid td .unknown").count()) > 0);
  await playground.choose("og-increment");
  assert.match(await playground.inspect(), /^The argument holds/);
});

test("a worker that crashes costs one obligation, and never gives a pass", async (t) => {
  const playground = await open(t, "og-collector");
  const { page } = playground;
  await page.getByRole("combobox", { name: "Size" }).selectOption("2 nodes, 2 edges");
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (!message.decide) return post.call(this, message);
      Worker.prototype.postMessage = post;
      post.call(this, { decide: [1e6] });
    };
  });
  assert.match(
    await playground.inspect(),
    /^No verdict.*1 of 232 obligations could not be decided/,
  );
});

test("faults in a field are named, and text stays text", async (t) => {
  const playground = await open(t, "peterson-invariant");
  const invariant = playground.page.getByRole("textbox", { name: "Invariant" });
  await invariant.fill("Inv /\\ Imv");
  assert.match(await playground.inspect(), /^Cannot inspect/);
  await playground.result.getByText("In “invariant”, at character 8").waitFor();
  await invariant.fill('Inv /\\ pc[0] = "<img src=x>"');
  await playground.inspect();
  await playground.button("Show the first").click();
  assert.match((await detail(playground).textContent()) ?? "", /<img src=x>/);
  assert.equal(await playground.page.locator("img").count(), 0);
});

test("a link holds the argument and the view, and starts nothing", async (t) => {
  const { visit } = await newVisitor(t);
  const playground = await visit("#example=peterson-invariant");
  assert.ok((await playground.link()).endsWith("#example=peterson-invariant"));
  await playground.page
    .getByRole("textbox", { name: "Invariant" })
    .fill("TypeOK /\\ MutualExclusion");
  const link = await playground.link();
  assert.ok(link.length < 300);
  const other = await visit(link);
  assert.equal(await other.status.textContent(), "");
  assert.match(await other.inspect(), /Refuted: 2 of 16/);
});

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 390],
] as const) {
  test(`the view fits and is accessible, ${colorScheme} at ${width} pixels`, async (t) => {
    for (const example of ["og-peterson-weak", "readers-writers-lemma"]) {
      const playground = await open(t, example, { colorScheme, viewport: { width, height: 844 } });
      await playground.page.getByRole("checkbox", { name: "Theorems and their proofs" }).check();
      await playground.verdict();
      await playground.button("Show the first").click();
      await detail(playground).waitFor();
      assert.equal(
        await playground.page.evaluate(() => document.documentElement.scrollWidth),
        width,
      );
      await assertAccessible(playground);
    }
  });
}
