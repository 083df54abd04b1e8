// Embeds and the JavaScript API, always from a second origin.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type TestContext, test } from "node:test";
import type { BrowserContextOptions, FrameLocator, Page } from "playwright-core";
import { moduleText, useVisitor } from "./support/playground.ts";
import { files, listen, ROOT } from "./support/site.ts";

const newVisitor = useVisitor();

const COUNTER = moduleText("VARIABLE x\nInit == x = 0\nNext == x' = (x + 1) % 4\nSmall == x # 3");
const CONFIG = "INIT Init NEXT Next INVARIANT Small";

/** Opens notes with this body, in which SITE stands for the playground's address. */
async function notes(t: TestContext, body: string, options?: BrowserContextOptions): Promise<Page> {
  const { site, context } = await newVisitor(t, options);
  const pages: Record<string, string> = {
    "/": `<!doctype html><script src="SITE/embed.js"></script>${body}`.replaceAll(
      "SITE/",
      site.url,
    ),
    "/specs/Test.tla": COUNTER,
    "/specs/Test.cfg": CONFIG,
  };
  const host = await listen(({ url = "" }, response) =>
    response.writeHead(url in pages ? 200 : 404, { "content-type": "text/html" }).end(pages[url]),
  );
  t.after(host.close);
  const page = await context.newPage();
  await page.goto(host.origin);
  return page;
}

const specOf = (frame: FrameLocator) => frame.getByRole("textbox", { name: "Spec" });

async function check(frame: FrameLocator): Promise<string> {
  await frame.getByRole("button", { name: "Check", exact: true }).click();
  return (await frame.locator(".verdict:not(.running, .stale)").textContent()) ?? "";
}

test("twenty embeds load as they are scrolled to, and start no worker until one is used", async (t) => {
  const embed = `<p style="height: 900px"></p><interleave-spec><pre>${COUNTER}${CONFIG}</pre></interleave-spec>`;
  const page = await notes(t, `<input autofocus>${embed.repeat(20)}`);
  const frame = (index: number) =>
    page.locator("interleave-spec").nth(index).frameLocator("iframe");
  await specOf(frame(0)).waitFor();
  assert.equal(await page.locator("iframe").count(), 1);
  assert.deepEqual(
    await page.evaluate(() => [
      scrollY,
      document.activeElement?.tagName,
      document.styleSheets.length,
    ]),
    [0, "INPUT", 0],
  );
  for (const index of [7, 19]) {
    await page.locator("interleave-spec").nth(index).scrollIntoViewIfNeeded();
    await specOf(frame(index)).waitFor();
  }
  assert.equal(page.workers().length, 0);

  assert.match(await check(frame(19)), /^Invariant violated/);
  assert.ok(page.workers().length > 0);
  const isFitted = () =>
    frame(19)
      .locator("body")
      .evaluate((body) => Math.abs(body.getBoundingClientRect().height - innerHeight) <= 1);
  while (!(await isFitted())) await page.waitForTimeout(50);
  const [tab] = await Promise.all([
    page.context().waitForEvent("page"),
    frame(19).getByRole("button", { name: "Open in playground" }).click(),
  ]);
  await tab.getByRole("status").getByText("Invariant violated").waitFor();
});

test("options choose the source, the panes, the theme and autoplay", async (t) => {
  const page = await notes(
    t,
    `<interleave-spec id="a" src="specs/Test.tla" readonly theme="dark" panes="source result"></interleave-spec>
     <interleave-spec id="b" src="specs/None.tla"></interleave-spec>
     <pre><code>\\* interleave: id=c example=peterson-swapped panes=result autoplay</code></pre>`,
  );
  const [a, c] = [page.frameLocator("#a iframe"), page.frameLocator("#c iframe")];
  await specOf(a).press("x");
  assert.equal((await specOf(a).locator(".cm-line").allTextContents()).join("\n"), COUNTER);
  assert.ok(await a.getByRole("textbox", { name: "Configuration" }).isHidden());
  assert.equal(
    await a.locator(".top").evaluate((bar) => getComputedStyle(bar).backgroundColor),
    "rgb(26, 29, 34)",
  );
  assert.match(await check(a), /^Invariant violated/);
  await page.locator("#b").getByText("status 404").waitFor();
  await page.locator("#c").scrollIntoViewIfNeeded();
  await c.getByRole("button", { name: "Pause" }).waitFor();
  assert.ok(await specOf(c).isHidden());
});

test("without JavaScript the source shows, and a frame says why it is empty", async (t) => {
  const body = `<interleave-spec><pre>${COUNTER}</pre></interleave-spec><iframe src="SITE/?embed"></iframe>`;
  const page = await notes(t, body, { javaScriptEnabled: false });
  assert.ok(await page.getByText("MODULE Test").isVisible());
  assert.match(
    await page.frameLocator("iframe").locator("body").innerText(),
    /^Interleave cannot run here.*forbids scripts.$/,
  );
});

test("Share's frame works in a sandbox that allows only scripts", async (t) => {
  const sender = await (await newVisitor(t)).visit("#example=peterson-swapped");
  await sender.check();
  await sender.button("Share").click();
  const snippet = await sender.page.getByRole("textbox", { name: "Frame" }).inputValue();
  const frame = (
    await notes(t, snippet.replace("<iframe", '<iframe sandbox="allow-scripts"'))
  ).frameLocator("iframe");
  await frame.getByRole("status").getByText("Invariant violated").waitFor();
  assert.match(await check(frame), /^Invariant violated.*distinct states/);
  await frame.getByRole("button", { name: "Graph", exact: true }).click();
  await frame.getByRole("img", { name: /states.*arrow keys pan/ }).waitFor();
  await frame.getByRole("button", { name: "Open in playground" }).click();
  await frame.getByRole("alert").getByText("may not open a tab").waitFor();
});

test("only the embed's own frame is heard, and only by its own host", async (t) => {
  const page = await notes(
    t,
    `<interleave-spec example="blank"></interleave-spec>
     <iframe id="twin" src="SITE/?embed#example=blank"></iframe>
     <iframe id="astray" src="SITE/?embed&host=http://127.0.0.1:1"></iframe>`,
  );
  const own = page.frameLocator("interleave-spec iframe");
  await specOf(own).waitFor();
  const heard = await page.evaluateHandle(() => {
    const verdicts: string[] = [];
    addEventListener("interleave-result", ({ detail }) => verdicts.push(detail.verdict));
    const spec = { modules: [{ name: "A", text: "" }], config: "" };
    document
      .querySelector<HTMLIFrameElement>("#astray")
      ?.contentWindow?.postMessage({ interleave: { kind: "open", spec } }, "*");
    return verdicts;
  });
  const message = { interleave: { kind: "result", result: { verdict: "error" } } };
  await page
    .frameLocator("#twin")
    .locator("main")
    .evaluate((_, it) => parent.postMessage(it, "*"), message);
  await check(own);
  await page.waitForFunction((verdicts) => verdicts.length > 0, heard);
  assert.deepEqual(await heard.jsonValue(), ["ok"]);
  assert.equal(await page.frameLocator("#astray").locator("main").count(), 0);
});

test("`check` reports, shows progress and can be cancelled", async (t) => {
  const page = await notes(t, "");
  const model = { spec: COUNTER, config: CONFIG };
  const report = await page.evaluate((model) => Interleave.check(model), model);
  assert.deepEqual(
    [report.verdict, report.trace.at(-1)?.state, report.loop_start],
    ["invariant", { x: "3" }, null],
  );
  const endless = { spec: COUNTER.replace(" % 4", "") };
  assert.equal(
    (await page.evaluate((model) => Interleave.check(model, { maxStates: 9 }), endless)).verdict,
    "incomplete",
  );
  const ending = await page.evaluate((model) => {
    const control = new AbortController();
    const onProgress = ({ distinct }: Interleave.Progress) => distinct > 0 && control.abort();
    return Interleave.check(model, { signal: control.signal, onProgress }).catch(
      (error) => error.name,
    );
  }, endless);
  assert.deepEqual([ending, await page.locator("iframe").count()], ["AbortError", 0]);
  await assert.rejects(
    page.evaluate((model) => Interleave.check(model, { maxDepth: -1 }), model),
    /whole numbers/,
  );
});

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
