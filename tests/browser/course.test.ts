// This is the only test that needs mdBook.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { check, specOf } from "./support/embed.ts";
import { useVisitor } from "./support/playground.ts";
import { files, listen, ROOT } from "./support/site.ts";

const newVisitor = useVisitor();

test("the sample course is built, and its exercises are solved", async (t) => {
  const { site, context } = await newVisitor(t);
  const folder = mkdtempSync(join(tmpdir(), "interleave-course-"));
  t.after(() => rmSync(folder, { recursive: true }));
  cpSync(join(ROOT, "samples/course"), folder, { recursive: true });
  const head = join(folder, "theme/head.hbs");
  writeFileSync(head, readFileSync(head, "utf8").replace("http://127.0.0.1:8080/", site.url));
  execFileSync(process.env.INTERLEAVE_MDBOOK ?? "mdbook", ["build", folder], { stdio: "pipe" });
  const host = await listen(files(join(folder, "book")));
  t.after(host.close);
  const page = await context.newPage();
  const exercise = page.frameLocator("#task iframe");
  const line = (text: string) => specOf(exercise).locator(".cm-line", { hasText: text });
  for (const [chapter, property, faulty, repaired] of [
    ["mutual-exclusion", "MutualExclusion ==", "take:", "locked := TRUE;"],
    ["caches", "ReadsOwnWrite ==", "read:", "read: await queue = <<>>; seen := memory;"],
    ["collector", "OnlyGarbageIsFreed ==", "copy:", "copy: left := right; black := TRUE;"],
  ] as const) {
    await page.goto(`${host.origin}/${chapter}.html`);
    await page.locator("#task").scrollIntoViewIfNeeded();
    assert.match(await check(exercise), /^Invariant violated/, chapter);
    await page.locator("#progress").getByText("Not yet").waitFor();

    const texts = () => exercise.getByRole("textbox").allTextContents();
    const before = await texts();
    for (const locked of [
      line(property),
      line("MODULE"),
      exercise.locator(".config .cm-line").first(),
    ]) {
      await locked.click();
      for (const key of ["Backspace", "x", "Home", "Delete", "ControlOrMeta+a", "Delete"])
        await page.keyboard.press(key);
    }
    assert.deepEqual(await texts(), before);

    await line(faulty).click();
    for (const key of ["End", "Shift+Home"]) await page.keyboard.press(key);
    await page.keyboard.insertText(repaired);
    assert.match(await check(exercise), /^Passed/, chapter);
    await page.locator("#progress").getByText("Solved").waitFor();
  }
});
