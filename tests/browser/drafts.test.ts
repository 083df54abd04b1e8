// Work is never lost: autosave, several tabs, storage that fails, files in and out.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { moduleText, type Playground, useVisitor } from "./support/playground.ts";
import { listen } from "./support/site.ts";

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

const FILES = {
  "Sizes.tla": moduleText("Most == 7 \\* é", "Sizes"),
  "Main.tla": moduleText(
    "CONSTANT N\nINSTANCE Sizes\nVARIABLE x\nInit == x \\in 1..Most + N\nNext == x' = x",
    "Main",
  ),
  "Main.cfg": "CONSTANT N = 2\r\nINIT Init NEXT Next",
};

test("files open by picker and by drop, loose or zipped", async (t) => {
  const playground = await (await newVisitor(t)).visit();
  const { page } = playground;
  await playground.button("Files").click();
  const picker = page.locator("input[type=file]");
  await picker.setInputFiles({ name: "broken.zip", mimeType: "", buffer: Buffer.from("PK") });
  await page.getByRole("alert").getByText("broken.zip is damaged").waitFor();
  const loose = Object.entries({ ...FILES, "notes.pdf": "" });
  await picker.setInputFiles(
    loose.map(([name, text]) => ({
      name,
      mimeType: "",
      buffer: Buffer.from(`\ufeff${text}`, "utf16le"),
    })),
  );
  await page.getByRole("alert").getByText("left out: notes.pdf").waitFor();
  assert.match(await playground.check(), /^Passed.* 9 distinct/);

  const inFolder = Object.entries(FILES).map(([name, text]) => [
    `hw/${name}`,
    strToU8(text.replace("7", "8")),
  ]);
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "hw.zip"));
      return transfer;
    },
    [...zipSync(Object.fromEntries(inFolder))],
  );
  await playground.spec.dispatchEvent("drop", { dataTransfer });
  await playground.status.locator(".verdict").waitFor({ state: "detached" });
  assert.match(await playground.check(), /^Passed.* 10 distinct/);
  assert.match(await stored(playground), /Most == 7 \\\\\* é/);
});

test("a download holds the translation and a whole configuration", async (t) => {
  const playground = await (await newVisitor(t)).visit();
  await playground.replace(playground.config, "INVARIANT MutualExclusion");
  await playground.button("Files").click();
  const [download] = await Promise.all([
    playground.page.waitForEvent("download"),
    playground.button("Download").click(),
  ]);
  const files = unzipSync(readFileSync(await download.path()));
  const text = (name: string) => strFromU8(files[name] ?? assert.fail(name));
  assert.match(
    text("Peterson.tla"),
    /--algorithm.*BEGIN TRANSLATION.*a1\(self\) ==.*MutualExclusion ==/s,
  );
  assert.equal(text("Peterson.cfg"), "SPECIFICATION Spec\nINVARIANT MutualExclusion");
  assert.equal(await playground.page.getByRole("alert").count(), 0);
});

test("a spec opens from an address with what lies beside it, or the refusal is explained", async (t) => {
  const host = await listen(({ url = "" }, response) => {
    const [, folder, name = ""] = url.split("/");
    const text = { ...FILES, "page.tla": `<!doctype html>${FILES["Main.tla"]}` }[name];
    response
      .writeHead(text ? 200 : 404, folder === "open" ? { "access-control-allow-origin": "*" } : {})
      .end(text);
  });
  t.after(host.close);
  const playground = await (await newVisitor(t)).visit();
  const { page } = playground;
  await playground.button("Files").click();
  const ask = async (path: string) => {
    await page.getByRole("textbox", { name: "Address" }).fill(host.origin + path);
    await page.keyboard.press("Enter");
  };
  for (const [path, cause] of [
    ["/closed/Main.tla", "cross-origin refusal"],
    ["/open/None.tla", "status 404"],
    ["/open/page.tla", "gives a web page"],
  ] as const) {
    await ask(path);
    await page.getByRole("alert").getByText(cause).waitFor();
  }
  await ask("/open/Main.tla");
  assert.match(await playground.check(), /^Passed.* 9 distinct/);
});
