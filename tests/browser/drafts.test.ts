// Tests that work is never lost: autosave, several tabs, storage that fails.

import assert from "node:assert/strict";
import { test } from "node:test";
import { type Playground, useVisitor } from "./support/playground.ts";

const newVisitor = useVisitor();

async function note({ spec, page }: Playground, text: string): Promise<void> {
  await spec.press("ControlOrMeta+End");
  await page.keyboard.insertText(text);
}

const stored = ({ page }: Playground) =>
  page.evaluate(() => Object.values(localStorage).join("\n"));

test("an edit outlives a reload, its example, a link and the tab", async (t) => {
  const { visit } = await newVisitor(t);
  const playground = await visit("#example=peterson");
  const { page, spec } = playground;
  await note(playground, "my note");
  await page.reload();
  await spec.getByText("my note").waitFor();
  await playground.button("Open the original example").click();
  await spec.getByText("my note").waitFor({ state: "detached" });
  await note(playground, "another");
  const link = await playground.link();
  await page.goBack();
  await spec.getByText("my note").waitFor();
  await page.close();

  const later = await visit(link);
  await later.button("Files").click();
  const drafts = later.page
    .getByRole("listitem")
    .getByRole("button", { name: /Peterson.*from the example peterson/ });
  assert.equal(await drafts.count(), 2);
  await drafts.last().click();
  await later.spec.getByText("my note").waitFor();
  await (await visit()).spec.getByText("another").waitFor();
});

test("two tabs on one draft keep both edits", async (t) => {
  const { visit } = await newVisitor(t);
  const first = await visit();
  await note(first, "shared ");
  await first.page.waitForURL(/#draft=/);
  const second = await visit(first.page.url());
  await note(first, "first");
  await second.page.waitForFunction(() =>
    Object.values(localStorage).join().includes("shared first"),
  );
  await note(second, "second");
  await second.page.getByRole("alert").getByText("saved as a copy").waitFor();
  assert.match(await stored(second), /shared first/);
  assert.match(await stored(second), /shared second/);
});

test("stored data of version 1 opens, and that of a later version is left alone", async (t) => {
  const { visit } = await newVisitor(t);
  const playground = await visit();
  const old = `{"version":1,"saved":1,"example":null,"spec":{"modules":[{"name":"Old","text":"old text"}],"config":""}}`;
  const data = { a: old, b: '{"version":2}', c: "{" };
  await playground.page.evaluate((data) => {
    for (const [id, json] of Object.entries(data))
      localStorage.setItem(`interleave.draft.${id}`, json);
  }, data);
  await playground.button("Files").click();
  for (const cause of ["newer release", "damaged"])
    await playground.page.getByText(cause).waitFor();
  await playground.page.getByRole("button", { name: /^Old/ }).click();
  await playground.spec.getByText("old text").waitFor();
  await note(playground, "!");
  assert.match(await stored(playground), /\{"version":2\}/);
});

const STORAGE_FAILURES: [RegExp, () => void][] = [
  [
    /refuses storage/,
    () => Object.defineProperty(window, "localStorage", { get: () => JSON.parse("") }),
  ],
  [
    /storage is full/,
    () => {
      for (let size = 1 << 22; size >= 1; size >>= 1)
        try {
          localStorage.setItem(`filler${size}`, "x".repeat(size));
        } catch {}
    },
  ],
];
for (const [message, cause] of STORAGE_FAILURES) {
  test(`editing goes on when the page says ${message}`, async (t) => {
    const { visit, context } = await newVisitor(t);
    await context.addInitScript(cause);
    const playground = await visit();
    const { page } = playground;
    await note(playground, "my note");
    assert.match((await page.getByRole("alert").textContent()) ?? "", message);
    assert.match(await playground.check(), /^Passed/);
    await page.getByText("Not saved").waitFor();
    await playground.choose("jugs");
    await page.goBack();
    await playground.spec.getByText("my note").waitFor();
    const asked = page.waitForEvent("dialog");
    await page.evaluate(() => void setTimeout(() => location.reload()));
    assert.equal((await asked).type(), "beforeunload");
    await (await asked).dismiss();
  });
}
