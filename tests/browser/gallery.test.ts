// Tests the gallery as a course: its lessons, their sizes, and the names that links rely on.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertAccessible } from "./support/player.ts";
import { usePlayground } from "./support/playground.ts";
import { ROOT } from "./support/site.ts";

const open = usePlayground();

const read = (path: string) =>
  JSON.parse(readFileSync(join(ROOT, "static/examples", path), "utf8"));
const COURSE: string[] = read("index.json").flatMap(
  (family: { examples: string[] }) => family.examples,
);

test("each lesson leads to the next, and gives its result with no warning that it does not explain", async (t) => {
  const playground = await open(t, COURSE[0]);
  const { page } = playground;
  const lesson = page.getByRole("article", { name: "Lesson" });
  for (const name of COURSE) {
    const { title, sizes } = read(`${name}/example.json`);
    await lesson.getByRole("heading", { name: title, exact: true }).waitFor();
    await page.waitForURL((url) => url.hash === `#example=${name}`);
    assert.ok((await lesson.locator(".question p").count()) > 0, name);
    assert.doesNotMatch((await lesson.textContent()) ?? "", /`|\*\*|##/, name);
    if (sizes.length > 1)
      assert.equal(await page.getByRole("combobox", { name: "Size" }).inputValue(), sizes[0].label);
    const { distinct, trace, inspected } = sizes[0];
    const expected = distinct
      ? `^Passed.* ${distinct.toLocaleString("en")} distinct`
      : `trace of ${trace} state`;
    if (inspected) {
      const { holds, vacuous, refuted } = inspected;
      const total = `${holds + vacuous + refuted} obligations`;
      assert.ok(
        (await playground.inspect()).includes(
          refuted ? `Refuted: ${refuted} of ${total}` : `hold for these constants: ${total}`,
        ),
        name,
      );
    } else assert.match(await playground.check(), new RegExp(expected), name);
    const isWarned = /\bThe warning is\b/.test((await lesson.textContent()) ?? "");
    assert.equal(
      await playground.result.locator(".diagnostic.warning").count(),
      isWarned ? 1 : 0,
      name,
    );
    if (name !== COURSE.at(-1)) await playground.button("Next lesson").click();
  }
  assert.equal(await playground.button("Next lesson").count(), 0);
});

test("the course is fetched only when it is opened, and works by keyboard", async (t) => {
  const playground = await open(t);
  const { page } = playground;
  const fetched = () =>
    page.evaluate(
      () => performance.getEntries().filter(({ name }) => name.endsWith("example.json")).length,
    );
  assert.equal(await fetched(), 1);
  const chooser = page.getByRole("button", { name: /^Examples/ });
  await chooser.press("Enter");
  await page.getByRole("dialog").getByText(read("jugs/example.json").title).waitFor();
  assert.equal(await page.getByRole("dialog").getByRole("listitem").count(), COURSE.length);
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await page.waitForURL(`**/#example=${COURSE[COURSE.indexOf("peterson") + 1]}`);
  assert.ok(await chooser.evaluate((button) => button === document.activeElement));
});

test("a size sets the constants, and is no edit", async (t) => {
  const playground = await open(t, "bakery");
  const { label, distinct } = read("bakery/example.json").sizes[1];
  await playground.page.getByRole("combobox", { name: "Size" }).selectOption(label);
  assert.match(await playground.text(playground.config), /N = 3/);
  assert.match(await playground.check(), new RegExp(` ${distinct.toLocaleString("en")} distinct`));
  assert.ok(playground.page.url().endsWith("#example=bakery"));
  assert.ok((await playground.link()).length < 300);
});

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 390],
] as const) {
  test(`the lesson and the dialogs fit and are accessible, ${colorScheme} at ${width} pixels`, async (t) => {
    const playground = await open(t, "bakery", { colorScheme, viewport: { width, height: 844 } });
    const { page } = playground;
    await playground.spec.press(" ");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    for (const name of [/^Examples/, "Files", "Share", "Edit as a form"]) {
      await page.getByRole("button", { name }).press("Enter");
      await page.getByRole("dialog").waitFor();
      await assertAccessible(playground);
      await page.keyboard.press("Escape");
    }
  });
}

test("every name that a link may hold still opens", () => {
  const published =
    `blank blank-outline blank-pluscal jugs ring-buffer test-then-set two-flags peterson peterson-swapped semaphore ticket bakery
    readers-writers readers-writers-table collector collector-no-colour collector-colour-first collector-mutators
    collector-liveness lazy-cache lazy-cache-stale lazy-cache-serial lazy-cache-stars lazy-cache-drain complete-cache
    complete-cache-refinement complete-cache-brackets
    peterson-invariant peterson-strengthen peterson-proof readers-writers-inspection readers-writers-lemma
    complete-cache-invariant complete-cache-simulation og-increment og-increment-plain og-array-zero
    og-peterson og-peterson-weak og-peterson-busy og-semaphore og-semaphore-many og-ticket og-zero-search
    og-zero-search-turns og-producer-consumer og-collector og-collector-swapped og-collector-mutators
    rg-increment rg-weak-guarantee rg-increment-many rg-array-zero rg-find-least`.split(/\s+/);
  for (const name of published) assert.ok(read(`${name}/example.json`).spec, name);
});
