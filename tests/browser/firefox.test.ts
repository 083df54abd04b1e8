// This is the only test that needs Firefox.

import assert from "node:assert/strict";
import { test } from "node:test";
import { launch } from "puppeteer-core";
import { useVisitor } from "./support/playground.ts";
import { THEOREMS } from "./support/proofs.ts";

const newVisitor = useVisitor();

test("the main path, and Prove, work in Firefox", async (t) => {
  const { site } = await newVisitor(t);
  const browser = await launch({
    browser: "firefox",
    executablePath: process.env.INTERLEAVE_FIREFOX,
    // Every name resolves to loopback, so the browser's own services reach nobody.
    extraPrefsFirefox: { "network.dns.native-is-localhost": true, "network.proxy.type": 0 },
    defaultViewport: { width: 1440, height: 900 },
  });
  t.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(180_000);
  const text = async (selector: string) =>
    (await page.waitForSelector(selector))?.evaluate((it) => it.textContent);
  const selectAll = async (editor: string) => {
    await page.click(`${editor} .cm-line`);
    await page.keyboard.down("Control");
    await page.keyboard.press("a");
    await page.keyboard.up("Control");
  };
  await page.goto(`${site.url}#example=peterson-swapped`);
  await page.locator(".spec .cm-line:last-child").click();
  await page.keyboard.type("my note");
  await page.click(".top .primary");
  assert.match((await text(".verdict.fail")) ?? "", /trace of 10 states/);
  await page.waitForSelector("xpath///*[local-name()='text'][contains(., 'Both processes')]");
  await page.click("xpath///button[. = 'Share']");
  const link = await (await page.waitForSelector(".share input"))?.evaluate((field) => field.value);
  await page.reload();
  assert.match((await text(".spec .cm-content")) ?? "", /my note/);
  await page.goto(link ?? "");
  assert.match((await text(".verdict.fail")) ?? "", /^Shared trace: invariant violated/);

  await selectAll(".spec");
  await page.keyboard.type(THEOREMS);
  await selectAll(".config");
  await page.keyboard.press("Delete");
  await page.click("xpath///button[. = 'Why is it right?']");
  await page.locator("xpath///button[. = 'Prove']").click();
  assert.match((await text(".inspection .verdict:not(.running)")) ?? "", /^Proved for every size/);
});
