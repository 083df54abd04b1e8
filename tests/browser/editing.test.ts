// Tests errors as one types, and several modules.

import assert from "node:assert/strict";
import { test } from "node:test";
import { moduleText, usePlayground } from "./support/playground.ts";

const open = usePlayground();

test("TLA+, PlusCal and the configuration are coloured", async (t) => {
  const { spec, config } = await open(t);
  const keywords = await spec.locator(".tok-keyword").allTextContents();
  assert.ok(["EXTENDS", "while", "goto"].every((word) => keywords.includes(word)));
  assert.deepEqual(await spec.locator(".tok-definition").allTextContents(), [
    "Other",
    "MutualExclusion",
  ]);
  assert.equal(await spec.locator(".tok-labelName").count(), 7);
  assert.deepEqual(await config.locator(".tok-keyword").allTextContents(), [
    "SPECIFICATION",
    "INVARIANT",
  ]);
});

test("an error is underlined as it is typed, in place even after wide characters", async (t) => {
  const playground = await open(t);
  const underlined = playground.spec.locator(".cm-lintRange-error");
  await playground.write("VARIABLE x\nInit == (* 😀é *) x = cuont\nNext == x' = x");
  await underlined.getByText("cuont", { exact: true }).waitFor();
  await playground.page
    .locator(".problems")
    .getByRole("button", { name: /Test.tla:4:22/ })
    .click();
  await playground.page.keyboard.type("0");
  await underlined.waitFor({ state: "detached" });
  assert.match(await playground.check(), /^Passed/);
});

const ERROR_CASES: [name: string, body: string, verdict: RegExp, place: RegExp][] = [
  ["a syntax error", "VARIABLE x\nInit == x = )\nNext == x' = x", /^Cannot run/, /Test.tla:4:/],
  ["an unknown name", "VARIABLE x\nInit == x = 0\nNext == x' = y", /^Cannot run/, /Test.tla:5:14/],
  [
    "a missing constant",
    "CONSTANT N\nVARIABLE x\nInit == x = N\nNext == x' = x",
    /^Cannot run/,
    /Test.\w+:\d+:/,
  ],
  [
    "an evaluation error",
    "VARIABLE x\nInit == x = 1\nNext == x' = <<2>>[x]",
    /^Evaluation failed/,
    /Test.tla:5:/,
  ],
];
for (const [name, body, verdict, place] of ERROR_CASES) {
  test(`${name} gets a located message`, async (t) => {
    const playground = await open(t);
    await playground.write(body);
    assert.match(await playground.check(), verdict);
    assert.match(
      (await playground.result.locator(".diagnostic.error .link").first().textContent()) ?? "",
      place,
    );
    await playground.page
      .locator(".cm-lintRange-error, .cm-lintPoint-error")
      .first()
      .waitFor({ state: "attached" });
  });
}

test("modules are added, renamed and removed", async (t) => {
  const playground = await open(t);
  const { page } = playground;
  await playground.write("INSTANCE Sizes\nVARIABLE x\nInit == x \\in 1..Most\nNext == x' = x");
  await playground.button("Add a module").click();
  await playground.replace(playground.spec, moduleText("Most == 7", "Module2"));
  assert.match(await playground.check(), /^Cannot run/);

  await playground.button("Rename this module").click();
  await page.keyboard.type("Sizes\n");
  assert.match((await playground.spec.textContent()) ?? "", /MODULE Sizes/);
  assert.match(await playground.check(), /^Passed.* 7 distinct states/);

  page.once("dialog", (dialog) => dialog.dismiss());
  await playground.button("Remove this module").click();
  assert.equal(await page.locator(".tab", { hasText: "Sizes.tla" }).count(), 1);
  page.once("dialog", (dialog) => dialog.accept());
  await playground.button("Remove this module").click();
  assert.match(await playground.check(), /^Cannot run/);
});

test("the keyboard starts a check and leaves the editor", async (t) => {
  const playground = await open(t);
  await playground.spec.press("ControlOrMeta+Enter");
  assert.match(await playground.verdict(), /^Passed /);
  for (const key of ["Escape", "Tab", "Tab"]) await playground.page.keyboard.press(key);
  assert.ok(await playground.config.evaluate((editor) => editor === document.activeElement));
  assert.equal(await playground.button("Open the original example").count(), 0);
});
