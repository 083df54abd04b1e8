// Tests Prove: its three answers, and how the solver is fetched, stopped, replaced and remembered.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { assertAccessible } from "./support/player.ts";
import { moduleText, type Playground, usePlayground, useVisitor } from "./support/playground.ts";
import { THEOREMS } from "./support/proofs.ts";
import { DIST, files, listen } from "./support/site.ts";

const open = usePlayground();
const newVisitor = useVisitor();

const PROVED = /^Proved for every size Each obligation/;

/** The invariant holds only while there are at most five seats. */
const SEATS = moduleText(`CONSTANT N
ASSUME N \\in Nat
VARIABLE seated
TypeOK == seated \\in 0..N
Init == seated = 0
Next == seated < N /\\ seated' = seated + 1
Inv == TypeOK /\\ seated <= 5
AnimView == [name |-> "text", attrs |-> [y |-> 20], children |-> <<>>, innerText |-> ToString(seated) \\o " seated"]`);

/** Types a module with no configuration, and shows the form for its argument. */
async function enter(playground: Playground, text: string): Promise<void> {
  await playground.replace(playground.spec, text);
  await playground.replace(playground.config, "");
  await playground.button("Why is it right?").click();
}

/** A quick proof follows an edit by itself, so a click could meet Stop. The key always proves. */
async function proveAgain(playground: Playground): Promise<string> {
  await playground.spec.press("ControlOrMeta+Enter");
  await playground.status.locator(".verdict:not(.running, .stale)").waitFor();
  return playground.verdict();
}

/** Records the queries that the page sends to Z3. The first `lost` of them never arrive. */
function watchQueries(page: Page, lost = 0) {
  return page.evaluateHandle((lost) => {
    const queries: string[] = [];
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message: unknown) {
      if (typeof message === "string" && queries.push(message) <= lost) return;
      post.call(this, message);
    };
    return queries;
  }, lost);
}

const solverWorkers = (page: Page) => page.workers().filter((it) => it.url().includes("/z3/"));

test("theorems are proved with no configuration, and an edit asks only what changed", async (t) => {
  const playground = await open(t, "blank");
  const { page } = playground;
  const queries = await watchQueries(page);
  const takeQueries = () => queries.evaluate((all) => all.splice(0));
  await enter(playground, THEOREMS);
  assert.match(await playground.inspect("Prove"), PROVED);
  assert.equal(await page.locator(".claims li .proved").count(), 2);
  assert.equal(await playground.spec.locator(".cm-proved").count(), 2);
  const assumptions = page.getByRole("list", { name: "Assumptions" });
  assert.match((await assumptions.textContent()) ?? "", /N \\in Nat \/\\ N > 0/);
  await assertAccessible(playground);
  assert.ok((await takeQueries()).length >= 2);
  // The editor does not ask for a value of N.
  await page.locator(".problems .clean").waitFor();

  await playground.change(playground.spec, "N + 2 > 2", "N + 77 > 77");
  assert.match(await proveAgain(playground), PROVED);
  const asked = await takeQueries();
  assert.ok(asked.length > 0 && asked.every((query) => query.includes("77")), asked.join());

  await playground.change(playground.spec, "N > 0", "N > 0 /\\ N < 0");
  assert.match(await proveAgain(playground), /^Proved for every size, with a warning/);
  await playground.result.getByText("the assumptions contradict each other").first().waitFor();
});

test("a false claim gets its size and picture, and a missing fact gets help", async (t) => {
  const playground = await open(t, "blank");
  const { page } = playground;
  const detail = page.getByRole("region", { name: "Obligation" });
  const invariant = page.getByRole("textbox", { name: "Invariant" });
  await enter(playground, SEATS);
  await invariant.fill("Inv");
  assert.match(await playground.inspect("Prove"), /^The argument fails.*fails for N = 6/);
  await playground.button("Show the first").click();
  await detail.locator(".drawing > svg").getByText("6 seated").waitFor();

  await invariant.fill("");
  await enter(playground, THEOREMS.replace("N > N BY Positive", "N > N OBVIOUS"));
  assert.match(await proveAgain(playground), /^No proof Not proved: 1 of 2/);
  assert.equal(await playground.looksLikePass(), false);
  await page.getByRole("button", { name: /^unknown.*Double/ }).click();
  const help = (await detail.locator(".proof-help").textContent()) ?? "";
  assert.match(help, /Likely cause.*Positive.*It holds for.*N = 1.*The goal that is left.*N \+ N/s);
  await assertAccessible(playground);
});

test("Stop ends the solver, and one that passes its deadline is replaced", async (t) => {
  const playground = await open(t, "blank");
  const { page } = playground;
  await page.clock.install();
  await enter(playground, THEOREMS);
  const silent = await watchQueries(page, Number.POSITIVE_INFINITY);
  await playground.button("Prove").click();
  await page.waitForFunction((queries) => queries.length > 0, silent);
  assert.match(await playground.inspect("Stop"), /^No proof Incomplete: the proof was stopped/);
  while (solverWorkers(page).length > 0) await page.waitForTimeout(50);

  await page.reload();
  await playground.button("Why is it right?").click();
  const queries = await watchQueries(page, 1);
  await playground.button("Prove").click();
  await page.waitForFunction((queries) => queries.length > 0, queries);
  const [first] = solverWorkers(page);
  await Promise.all([first?.waitForEvent("close"), page.clock.fastForward(21_000)]);
  // The prover has other ways to ask for the goal whose query was lost.
  assert.match(await playground.verdict(), PROVED);
});

test("a solver that cannot be fetched or started says so, and is tried again", async (t) => {
  const { visit, context } = await newVisitor(t);
  const playground = await visit("#example=blank");
  await enter(playground, THEOREMS);
  await context.route("**/z3.wasm.gz", (route) => route.fulfill({ status: 503 }), { times: 1 });
  assert.match(await playground.inspect("Prove"), /^Cannot prove The solver could not be loaded/);
  await playground.result.getByText(/could not be fetched.*status 503/).waitFor();

  const refusal = `WebAssembly.Memory = function () { throw new RangeError("no room"); };`;
  await context.route("**/z3/worker.js", async (route) => {
    const body = refusal + (await (await route.fetch()).text());
    await route.fulfill({ body, contentType: "text/javascript" });
  });
  assert.match(await playground.inspect("Prove"), /^Cannot prove/);
  await playground.result.getByText(/this device could not start the solver.*no room/).waitFor();
  await context.unrouteAll();
  assert.match(await playground.inspect("Prove"), PROVED);
});

test("the solver is fetched by the first Prove, and then works offline", async (t) => {
  let isOnline = true;
  const asked: string[] = [];
  const serve = files(DIST);
  const host = await listen((request, response) => {
    asked.push(`${request.url}`);
    return isOnline ? serve(request, response) : response.destroy();
  });
  t.after(host.close);
  const { visit } = await newVisitor(t, { serviceWorkers: "allow" });
  const first = await visit(`${host.origin}/#example=blank`);
  await enter(first, THEOREMS);
  await first.page.waitForFunction(() => navigator.serviceWorker.controller);
  assert.deepEqual(
    asked.filter((path) => path.includes("/z3/")),
    [],
  );
  assert.match(await first.inspect("Prove"), PROVED);
  await first.page.close();

  isOnline = false;
  const offline = await visit(host.origin);
  await offline.button("Why is it right?").click();
  assert.match(await offline.inspect("Prove"), PROVED);
});

test("Prove works in an embed from another origin, and in a sandbox", async (t) => {
  const { site, context, visit } = await newVisitor(t);
  const author = await visit("#example=blank");
  await enter(author, THEOREMS);
  const source = (await author.link()).replace("#", "?embed#");
  const notes = `<!doctype html><script src="${site.url}embed.js"></script>
    <interleave-spec><pre>${THEOREMS}</pre></interleave-spec>
    <iframe sandbox="allow-scripts" width="1200" height="800" src="${source}"></iframe>`;
  const host = await listen((_, response) =>
    response.writeHead(200, { "content-type": "text/html" }).end(notes),
  );
  t.after(host.close);
  const page = await context.newPage();
  await page.goto(host.origin);
  for (const selector of ["interleave-spec iframe", "iframe[sandbox='allow-scripts']"]) {
    const frame = page.frameLocator(selector);
    await frame.getByRole("button", { name: "Why is it right?" }).click();
    await frame.getByRole("button", { name: "Prove", exact: true }).click();
    assert.match((await frame.locator(".verdict:not(.running)").textContent()) ?? "", PROVED);
  }
});

test("no file of the site has over 25 MB, and Z3's licence is among the notices", () => {
  for (const file of readdirSync(DIST, { recursive: true }))
    assert.ok(statSync(join(DIST, `${file}`)).size < 25_000_000, `${file}`);
  assert.match(readFileSync(join(DIST, "NOTICES.txt"), "utf8"), /^z3-solver\n\n.*Microsoft/ms);
});

test("a lesson on proving opens with Prove as its action, and finds the gap", async (t) => {
  const playground = await open(t, "proof-peterson-gap");
  const { page } = playground;
  assert.equal(await page.locator(".argument .primary").textContent(), "Prove");
  assert.match(await playground.inspect("Prove"), /^No proof/);
  await playground.button("Show the first").click();
  await page.getByRole("region", { name: "Obligation" }).getByText("Likely cause").waitFor();
});
