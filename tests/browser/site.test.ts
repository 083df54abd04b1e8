// Tests what is published: its size, its policy, working offline, and new releases.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { useVisitor } from "./support/playground.ts";
import { DIST, files, firstLoadBytes, listen, offlineBytes, release } from "./support/site.ts";

const newVisitor = useVisitor();

test("a first visit fetches under 1.5 MB gzipped before its first Check answers", async (t) => {
  const bytes = await firstLoadBytes((await newVisitor(t)).site);
  t.diagnostic(`${bytes} bytes; with the offline copy, ${offlineBytes()}`);
  assert.ok(bytes > 1_000_000 && bytes < 1_500_000, `${bytes} bytes`);
});

test("the offline copy waits for the first verdict", async (t) => {
  const { visit, context } = await newVisitor(t, { serviceWorkers: "allow" });
  await context.clock.install({ time: 0 });
  await context.clock.pauseAt(60_000);
  const playground = await visit();
  const { page } = playground;
  await page.locator(".problems .clean").waitFor();
  assert.equal(await page.evaluate(() => navigator.serviceWorker.getRegistration()), undefined);
  await playground.check();
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
});

test("the policy allows no inline script, and none from elsewhere", () => {
  const index = readFileSync(join(DIST, "index.html"), "utf8");
  assert.match(
    index,
    /Content-Security-Policy" content="default-src 'none'; script-src 'self' 'wasm-unsafe-eval';/,
  );
  assert.deepEqual(index.match(/<script[^>]*>/g), ['<script defer src="./boot.js">']);
});

test("the site has its licence, and the notices of what it bundles", () => {
  const notices = readFileSync(join(DIST, "NOTICES.txt"), "utf8");
  assert.match(notices, /^Interleave\n\nMIT License/);
  for (const part of [
    "yew",
    "serde",
    "hashbrown",
    "@codemirror/view",
    "@lezer/common",
    "@dagrejs/dagre",
    "fflate",
  ])
    assert.match(notices, new RegExp(`^${part} \\d.*: \\w`, "m"));
  assert.match(notices, /SIL OPEN FONT LICENSE/i);
  assert.doesNotMatch(notices, /^(esbuild|playwright-core|clap) \d|: (null|undefined)$/m);
});

test("the addresses of single licences stay", () => {
  for (const part of ["inter", "jetbrains-mono", "fflate", "codemirror", "dagre"])
    assert.match(readFileSync(join(DIST, "licences", part, "LICENSE"), "utf8"), /copyright/i, part);
});

const releasesIn = (page: Page) =>
  page.evaluate(() => [
    ...new Set(
      performance.getEntriesByType("resource").map(({ name }) => /release-\w+/.exec(name)?.[0]),
    ),
  ]);

test("one visit is enough to work offline, and releases never mix", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "interleave-site-"));
  t.after(() => rmSync(folder, { recursive: true }));
  cpSync(DIST, folder, { recursive: true });
  let isOnline = true;
  const serve = files(folder, "/play/");
  const host = await listen((request, response) =>
    isOnline ? serve(request, response) : response.destroy(),
  );
  t.after(host.close);
  const { visit } = await newVisitor(t, { serviceWorkers: "allow" });
  const address = `${host.origin}/play/`;
  const old = await visit(address);
  await old.page.waitForFunction(() => navigator.serviceWorker.controller);

  isOnline = false;
  const offline = await visit(`${address}#example=two-flags`);
  assert.match(await offline.check(), /^Deadlock/);
  await offline.choose("peterson-invariant");
  assert.match(await offline.inspect(), /^The argument holds/);
  await offline.page.close();

  isOnline = true;
  renameSync(join(folder, release()), join(folder, "release-next"));
  for (const file of ["index.html", "sw.js"].map((name) => join(folder, name)))
    writeFileSync(file, readFileSync(file, "utf8").replaceAll(release(), "release-next"));
  const next = await visit(address);
  assert.match(await next.check(), /^Passed/);
  assert.deepEqual(await releasesIn(next.page), ["release-next"]);
  const isStored = () =>
    next.page.evaluate(
      async () => !!(await (await navigator.serviceWorker.ready).update())?.waiting,
    );
  while (!(await isStored())) await next.page.waitForTimeout(200);
  await old.choose("peterson-swapped");
  assert.match(await old.check(), /^Invariant violated/);
  assert.deepEqual(await releasesIn(old.page), [release()]);
});
