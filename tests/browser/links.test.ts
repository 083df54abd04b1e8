// Tests share links. The fixed ones are never to be changed: others like them are in print.

import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateRawSync, gzipSync, inflateRawSync } from "node:zlib";
import { moduleText, type Playground, useVisitor } from "./support/playground.ts";

const newVisitor = useVisitor();

const FIXED: [fragment: string, verdict: RegExp, step: string][] = [
  [
    "#link=1.HY7dCsMgFIPf5Vx3UGtrta8ydnHUOAr7kSrroPTdd9zdRxKSHIQvP_MDtFBGxVber0vZOWdE6iiud5Qq3jCrkTkZ0erGQeIHlcoVhZYrgbX2etbies0OMSTBabLMXo0NYVPsFQQtgrPD0NqdDwxnWkAhmWSca2oclFc9C-qkezZqbg1sx9T7iW6dDCPT4jr6rNjl3P8InecP.d1c438b1",
    /invariant violated MutualExclusion is violated after 9 steps/,
    "9",
  ],
  [
    "#link=1.HVDRTsJAEPyV9V7UWLQNaJAIEco1NsHS0KqYXkNKuyWNcEVatEnlg_wOf8y9u5ebnd2d2UzLdmV23GLFBlHLZLJDNmAhVjUzWI1NTVWHHjzPpy8zDqoDihCSL0PuTQNwZY0bPFQGBPh5RJkiQaeQRY0B1oTDmS3k63jhjiek0AjpUg-GQ2hgCFECP50RmAZUGrSC_f0KdoqF9Mhej52ruQb40uZ-CGfXCdWuA4_0dSF84h5YwGcBJ-YKLNoM9piqTW10IwREcaTU4lWjyzdn1Vwo4lLISZJ-qNkofhhdNFrbJHpIT0i6w2BpKfNiQ0EEPrddx7XHoTv3QJv4i7nPF-E7KBkV2SFJKcGWVXVS61BZr5enWR_vqZujaa2tbkoQzb6Z5beZYlNM1mu8Y-S1Lcv9inYPFLxlkAru2aBrsK8Cv-kCrcpOp38.0d1fd44b",
    /property violated.*Back/,
    "3",
  ],
];

/**
 * Writes a link from docs/links.md alone. A gzip file ends with the CRC-32 of its content, then its
 * size.
 */
function packed(content: unknown): string {
  const payload = deflateRawSync(JSON.stringify(content)).toString("base64url");
  const gzip = gzipSync(payload);
  return `#link=1.${payload}.${gzip
    .readUInt32LE(gzip.length - 8)
    .toString(16)
    .padStart(8, "0")}`;
}

function unpacked(link: string) {
  return JSON.parse(`${inflateRawSync(Buffer.from(link.split(".").at(-2) ?? "", "base64url"))}`);
}

const timeline = ({ result }: Playground) => result.getByRole("slider").first();

test("fixed links open on their frame", async (t) => {
  const { visit } = await newVisitor(t);
  for (const [fragment, verdict, step] of FIXED) {
    const playground = await visit(fragment);
    assert.match(await playground.verdict(), verdict);
    assert.equal(await timeline(playground).inputValue(), step);
  }
});

test("the receiver of an edited Peterson sees the same frame", async (t) => {
  const { visit, site } = await newVisitor(t);
  const sender = await visit("#example=peterson-swapped");
  assert.equal(await sender.link(), `${site.url}#example=peterson-swapped`);
  await sender.spec.press("ControlOrMeta+End");
  await sender.page.keyboard.insertText("Why is this wrong? <b>é</b>");
  await sender.check();
  for (const key of ["Home", "ArrowRight", "ArrowRight"]) await timeline(sender).press(key);
  await sender.result.getByRole("button", { name: "Table", exact: true }).click();
  const link = await sender.link();
  assert.ok(link.length < 2000, `${link.length} characters`);

  const receiver = await visit(link);
  assert.match(await receiver.verdict(), /^Shared trace: invariant violated/);
  assert.equal(await receiver.text(receiver.spec), await sender.text(sender.spec));
  assert.equal(
    await timeline(receiver).getAttribute("aria-valuetext"),
    await timeline(sender).getAttribute("aria-valuetext"),
  );
  assert.equal(await receiver.result.locator(".tools [aria-pressed=true]").textContent(), "Table");
  assert.equal(await receiver.link(), link);
});

test("a trace is replayed, not trusted", async (t) => {
  const { visit } = await newVisitor(t);
  const sender = await visit("#example=peterson-swapped");
  await sender.check();
  const link = await sender.link();
  assert.ok(link.length < 350, `${link.length} characters`);
  const { trace, ...rest } = unpacked(link);

  const other = await visit(packed({ example: "peterson", trace }));
  assert.match(
    `${await other.verdict()}${await other.result.textContent()}`,
    /does not allow step \d/,
  );
  const short = await visit(
    packed({ ...rest, digest: "00000000", trace: { states: trace.states.slice(0, 4) } }),
  );
  assert.match(await short.verdict(), /^Shared trace: no verdict/);
  await short.page.getByRole("alert").getByText("has been revised").waitFor();
});

test("a link that cannot be opened names the cause", async (t) => {
  const { page, spec } = await (await newVisitor(t)).visit("#example=petersen");
  await page.getByRole("alert").getByText("no example named “petersen”").waitFor();
  const good = packed({ modules: [{ name: "Test", text: moduleText("") }] });
  for (const [fragment, cause] of [
    [good.slice(0, -20), "cut off"],
    [good.slice(0, 20) + good.slice(21), "damaged"],
    [good.replace("1.", "2."), "newer release"],
    [packed({ modules: [{ name: "Test", text: " ".repeat(5 << 20) }] }), "too large"],
    ["#draft=elsewhere", "not saved in this browser"],
  ] as const) {
    await page.evaluate((fragment) => void Object.assign(location, { hash: fragment }), fragment);
    await page.getByRole("alert").getByText(cause).waitFor();
    assert.match((await spec.textContent()) ?? "", /MODULE Peterson/);
  }
});

test("a link starts no search, and its replay has a deadline", async (t) => {
  const { visit, context } = await newVisitor(t);
  const text = moduleText(
    "VARIABLE x\nInit == x = 0 /\\ \\A a, b, c \\in 1..9999 : a + b + c > x\nNext == x' = x",
  );
  const modules = [{ name: "Test", text }];
  assert.equal(await (await visit(packed({ modules }))).status.textContent(), "");
  await context.clock.install();
  const playground = await visit(packed({ modules, trace: { states: ["00000000"] } }));
  await playground.button("Stop").waitFor();
  await context.clock.runFor(20_000);
  assert.match(await playground.verdict(), /ran out of time/);
});

test("a pass shares no trace", async (t) => {
  const playground = await (await newVisitor(t)).visit();
  await playground.check();
  await playground.result.locator(".player").waitFor();
  assert.match(await playground.link(), /#example=peterson$/);
});

test("a long link comes with a warning", async (t) => {
  const playground = await (await newVisitor(t)).visit();
  await playground.write(Array.from({ length: 600 }, (_, n) => `D${n} == ${n ** 3}`).join("\n"));
  await playground.button("Share").click();
  await playground.page.getByRole("alert").getByText("mail and chat tools").waitFor();
});
