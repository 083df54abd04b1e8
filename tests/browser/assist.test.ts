// Tests what the editors know: names, bullets, the translation, coverage, and the configuration as
// a form.

import assert from "node:assert/strict";
import { test } from "node:test";
import { moduleText, type Playground, usePlayground } from "./support/playground.ts";

const open = usePlayground();

const COUNTER = `CONSTANT Limit \\* where it wraps
VARIABLE count
Init == count = 0
Up == count' = (count + 1) % Limit
Never == count < 0 /\\ count' = 0
Next == Up \\/ Never
Small == count < 3
Returns == []<>(count = 0)`;

/** Waits until the names are known, and leaves the form open. */
async function openForm(playground: Playground, name: string) {
  await playground.button("Edit as a form").click();
  const form = playground.page.getByRole("dialog", { name: "Model" });
  await form.getByText(name, { exact: true }).first().waitFor();
  return form;
}

test("the form edits the configuration's text, and keeps its comments", async (t) => {
  const playground = await open(t);
  await playground.write(COUNTER, "\\* Mine\nINIT Init (* first *)\nNEXT Next\n");
  const form = await openForm(playground, "Returns");
  const limit = form.getByRole("textbox", { name: "Limit" });
  await limit.pressSequentially("{1,");
  assert.equal(await limit.getAttribute("aria-invalid"), "true");
  assert.doesNotMatch(await playground.text(playground.config), /Limit/);
  await limit.fill("5");
  const group = (name: string) => form.getByRole("group", { name: new RegExp(`^${name}`) });
  assert.deepEqual(await group("Invariants").locator("code").allTextContents(), ["Small"]);
  await group("Invariants").getByRole("checkbox", { name: "Small" }).press("Space");
  await form.getByRole("checkbox", { name: "No deadlock" }).uncheck();
  assert.equal(
    await playground.text(playground.config),
    "\\* Mine\nINIT Init (* first *)\nNEXT Next\nCONSTANT Limit = 5\nINVARIANT Small\nCHECK_DEADLOCK FALSE\n",
  );
  assert.match(await playground.check(), /^Invariant violated/);

  await openForm(playground, "Returns");
  await group("Invariants").getByRole("checkbox", { name: "Small" }).uncheck();
  await group("Constraints").getByRole("checkbox", { name: "Small" }).check();
  assert.match(await playground.verdict(), /before the last edit/);
  assert.match(await playground.check(), /^Passed within the constraints/);
});

test("coverage stands beside each action until the text changes", async (t) => {
  const playground = await open(t);
  await playground.write(COUNTER, "CONSTANT Limit = 3 INIT Init NEXT Next");
  await playground.check();
  const taken = (action: string) =>
    playground.spec.locator(".cm-taken", { hasText: `${action} ==` }).getAttribute("data-taken");
  assert.deepEqual([await taken("Up"), await taken("Never")], ["taken 3×", "never taken"]);
  await playground.spec.press(" ");
  assert.equal(await playground.spec.locator(".cm-taken").count(), 0);
});

test("a name is described, followed into its module and completed", async (t) => {
  const playground = await open(t);
  const { page, spec } = playground;
  await playground.write("INSTANCE Sizes\nVARIABLE x\nSmall == x < 1\nInit == x = Greatest");
  await playground.button("Add a module").click();
  await playground.replace(spec, moduleText("\\* As <b>many</b> as fit\nGreatest == 7", "Sizes"));
  await page.getByRole("button", { name: /^Test.tla/ }).click();
  await spec.press("ControlOrMeta+End");
  for (const key of ["ArrowUp", "ArrowLeft"]) await spec.press(key);
  const card = page.locator(".cm-name");
  while (!(await card.isVisible())) await spec.press("ControlOrMeta+i");
  assert.equal(await card.textContent(), "Greatest == 7As <b>many</b> as fitdefinition in Sizes");

  await spec.press("F12");
  await spec.getByText("MODULE Sizes").waitFor();
  assert.equal(await page.evaluate(() => `${getSelection()}`), "Greatest");
  await page.keyboard.press("End");
  await page.keyboard.type(" + Cardi");
  await page.getByRole("option", { name: /Cardinality.*FiniteSets/ }).waitFor();
  await page.waitForTimeout(100);
  await page.keyboard.press("Tab");
  assert.match(await playground.text(spec), /7 \+ Cardinality\n/);
});

test("bullets stay in line", async (t) => {
  const playground = await open(t);
  const { keyboard } = playground.page;
  await playground.replace(playground.spec, "");
  await keyboard.type("A == /\\ x /\\ y\n/\\ \\/ (/\\ z)\n\\/ z");
  assert.equal(
    await playground.text(playground.spec),
    "A == /\\ x /\\ y\n     /\\ \\/ (/\\ z)\n        \\/ z",
  );
  await keyboard.press("ControlOrMeta+Home");
  await keyboard.type("123");
  await keyboard.press("Backspace");
  assert.equal(
    await playground.text(playground.spec),
    "12A == /\\ x /\\ y\n       /\\ \\/ (/\\ z)\n          \\/ z",
  );
});

test("the generated TLA+ is shown on request, and cannot be edited", async (t) => {
  const playground = await open(t);
  await playground.button("Generated TLA+").press("Enter");
  const generated = playground.page.getByRole("textbox", { name: "Translation" });
  await generated.press("$");
  assert.match(await playground.text(generated), /^VARIABLES [^$]*a1\(self\) ==/);
  await playground.button("Generated TLA+").press("Enter");
  assert.doesNotMatch(await playground.text(playground.spec), /a1\(self\)/);
});
