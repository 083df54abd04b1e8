// Tests opening by address. `fetch` is replaced by a table, so no request leaves the process.

import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { fetchSpec } from "../remote.ts";
import { moduleText, readImports } from "./fixtures.ts";

/**
 * A text is served, a number is a status, a URL is a redirect, and an error is thrown. The rest is
 * 404.
 */
type Host = Record<string, string | number | URL | Error>;

async function open(t: TestContext, host: Host, address: string) {
  const fetch = t.mock.method(globalThis, "fetch", async (asked: URL) => {
    const first = host[asked.href];
    const url = first instanceof URL ? first.href : asked.href;
    const answer = host[url] ?? 404;
    if (answer instanceof Error) throw answer;
    const response =
      typeof answer === "number"
        ? new Response(null, { status: answer })
        : new Response(`${answer}`);
    return Object.defineProperty(response, "url", { value: url });
  });
  return fetchSpec(address, readImports).finally(() => fetch.mock.restore());
}

async function summary(t: TestContext, host: Host, address: string) {
  const candidates = await open(t, host, address);
  return candidates.map(({ spec }) => [...spec.modules.map(({ name }) => name), spec.config]);
}

const LOCK = moduleText("Lock", ["Util", "SequencesExt"]);
const SITE = "https://notes.test/specs/";
const ADDRESS = `${SITE}Lock.tla`;
const WHOLE = [["Lock", "Util", "INVARIANT Safe"]];

const folder = (addressOf: (name: string) => string): Host => ({
  [addressOf("Lock.tla")]: LOCK,
  [addressOf("Util.tla")]: moduleText("Util"),
  [addressOf("Lock.cfg")]: "INVARIANT Safe",
});
const NOTES = folder((name) => SITE + name);

test("the configuration and the imports come from beside the module", async (t) => {
  assert.deepEqual(await summary(t, NOTES, ADDRESS), WHOLE);
  assert.deepEqual(await summary(t, NOTES, `${SITE}Lock.cfg`), WHOLE);
});

test("only a 404 means that a configuration or a module is absent", async (t) => {
  const [bare] = await open(t, { ...NOTES, [`${SITE}Lock.cfg`]: 404 }, ADDRESS);
  assert.equal(bare?.lacks_config, true);
  const failures: [Host[string], RegExp][] = [
    ...[204, 401, 403, 429, 500, 503].map((status): [number, RegExp] => [
      status,
      new RegExp(`status ${status}`),
    ]),
    [new DOMException("", "TimeoutError"), /did not answer in time/],
    [new TypeError("Failed to fetch"), /cannot be reached/],
    ["<!DOCTYPE html><title>Sign in</title>", /gives a web page/],
  ];
  for (const file of ["Lock.cfg", "Util.tla"]) {
    for (const [answer, cause] of failures) {
      const message = new RegExp(`${file} could not be read: .*${cause.source}`);
      await assert.rejects(open(t, { ...NOTES, [SITE + file]: answer }, ADDRESS), message);
    }
  }
});

test("a configuration that the address names must be there", async (t) => {
  await assert.rejects(open(t, { [ADDRESS]: LOCK }, `${SITE}Lock.cfg`), /no file .*Lock.cfg/);
});

test("a picture or a built-in module that cannot be read gets a notice", async (t) => {
  const host = { ...NOTES, [`${SITE}Lock_anim.tla`]: 500, [`${SITE}SequencesExt.tla`]: 429 };
  const [opened] = await open(t, host, ADDRESS);
  assert.match(opened?.notices.join() ?? "", /Lock_anim.tla.*500.*SequencesExt.tla.*429/);
});

test("siblings lie beside the address that a redirect leads to", async (t) => {
  for (const old of ["https://short.test/x", "https://notes.test/old/Lock.tla"]) {
    const host = { ...NOTES, [old]: new URL(ADDRESS), "https://notes.test/old/Lock.cfg": "stale" };
    assert.deepEqual(await summary(t, host, old), WHOLE);
  }
  const blob = "https://store.test/8f3a?signature=1";
  assert.deepEqual(
    await summary(t, { ...NOTES, [ADDRESS]: new URL(blob), [blob]: LOCK }, ADDRESS),
    WHOLE,
  );
});

test("the folder's spelling and the query are kept for siblings", async (t) => {
  const addressOf = (name: string) => `https://notes.test/week%201/a%2Fb+c/${name}?token=7`;
  assert.deepEqual(await summary(t, folder(addressOf), addressOf("Lock.tla")), WHOLE);
});

test("a page of GitHub leads to the raw files", async (t) => {
  const host = folder((name) => `https://raw.githubusercontent.com/me/specs/main/a/${name}`);
  const page = "https://github.com/me/specs/blob/main/a/Lock.tla?plain=1#L3";
  assert.deepEqual(await summary(t, host, page), WHOLE);
});

test("a page of any GitLab leads to its API, whatever the branch's name", async (t) => {
  const api = "https://git.test/api/v4/projects/course%2F2026%2Fspecs/repository/files";
  for (const branch of ["main", "week/3"]) {
    const host = folder((name) => `${api}/a%2F${name}/raw?ref=${encodeURIComponent(branch)}`);
    const page = `https://git.test/course/2026/specs/-/blob/${branch}/a/Lock.tla?ref_type=heads`;
    assert.deepEqual(await summary(t, host, page), WHOLE);
    await assert.rejects(open(t, {}, page), /status 404/);
  }
});

test("a gist opens whole, on the file that its address points at", async (t) => {
  const raw_url = "https://gist.githubusercontent.com/me/5d1a/raw/9/Lock.cfg";
  const files = {
    "Lock.cfg": { content: "INVAR", truncated: true, raw_url },
    "Lock.tla": { content: LOCK },
    "Lock_big.cfg": { content: "big" },
    "Util.tla": { content: moduleText("Util") },
  };
  const api = "https://api.github.com/gists/5d1a";
  const host = { [api]: JSON.stringify({ files }), [raw_url]: "INVARIANT Safe" };
  for (const page of ["https://gist.github.com/me/5d1a", "https://gist.github.com/5d1a/"])
    assert.deepEqual(await summary(t, host, page), WHOLE);
  const at = (anchor: string) => summary(t, host, `https://gist.github.com/me/5d1a#file-${anchor}`);
  assert.deepEqual(await at("util-tla-L2"), [["Util", "Lock", ""]]);
  assert.deepEqual(await at("lock_big-cfg"), [["Lock", "Util", "big"]]);
  await assert.rejects(open(t, { [api]: 403 }, "https://gist.github.com/me/5d1a"), /status 403/);
});

test("a Toolbox model comes with its settings", async (t) => {
  const model = `${SITE}Lock.toolbox/Small/MC.tla`;
  const host = {
    [model]: moduleText("MC"),
    [`${SITE}Lock.toolbox/Lock___Small.launch`]: "settings",
  };
  assert.equal((await open(t, host, model))[0]?.launch, "settings");
});

test("what is no module is refused", async (t) => {
  await assert.rejects(open(t, {}, "Lock.tla"), /must start with https/);
  await assert.rejects(open(t, { [ADDRESS]: "notes" }, ADDRESS), /no TLA\+ module/);
  await assert.rejects(open(t, { [ADDRESS]: " ".repeat(9 << 20) }, ADDRESS), /larger than 8 MB/);
});
