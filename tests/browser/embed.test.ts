// Tests embeds and the JavaScript API, always from a second origin.

import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import type { BrowserContextOptions, Page } from "playwright-core";
import { check, specOf } from "./support/embed.ts";
import { moduleText, useVisitor } from "./support/playground.ts";
import { listen } from "./support/site.ts";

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
    "/specs/Bare.tla": "---- MODULE Bare ----\nEXTENDS Test\n====",
    "/specs/Busy.tla": COUNTER,
  };
  const host = await listen(({ url = "" }, response) => {
    const missing = url === "/specs/Busy.cfg" ? 503 : 404;
    response
      .writeHead(url in pages ? 200 : missing, { "content-type": "text/html" })
      .end(pages[url]);
  });
  t.after(host.close);
  const page = await context.newPage();
  await page.goto(host.origin);
  return page;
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
  const a = page.frameLocator("#a iframe");
  const c = page.frameLocator("#c iframe");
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

test("an embed says when there is no configuration, and refuses to open when it cannot be read", async (t) => {
  const page = await notes(
    t,
    `<interleave-spec id="busy" src="specs/Busy.tla" exercise></interleave-spec>
     <interleave-spec id="bare" src="specs/Bare.tla"></interleave-spec>`,
  );
  await page
    .locator("#busy")
    .getByText(/Busy.cfg could not be read.*503/)
    .waitFor();
  assert.equal(await page.locator("#busy iframe").count(), 0);
  const bare = page.frameLocator("#bare iframe");
  await bare.getByRole("alert").getByText("No configuration was found for Bare.tla").waitFor();
  assert.match(await check(bare), /^Passed, with no invariant.* 4 distinct/);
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

test("Inspect works in a sandbox too", async (t) => {
  const source = "SITE/?embed#example=peterson-invariant";
  const page = await notes(
    t,
    `<iframe sandbox="allow-scripts" width="1200" height="800" src="${source}"></iframe>`,
  );
  const frame = page.frameLocator("iframe");
  await frame.getByRole("button", { name: "Inspect", exact: true }).click();
  const verdict = await frame.locator(".inspection .verdict:not(.running)").textContent();
  assert.match(verdict ?? "", /^The argument holds/);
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
