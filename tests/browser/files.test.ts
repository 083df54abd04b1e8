// Tests files on their way in and out: no property is lost, and the user is told what was not
// found.

import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { type TestContext, test } from "node:test";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { assertAccessible } from "./support/player.ts";
import { moduleText, type Playground, useVisitor } from "./support/playground.ts";
import { listen } from "./support/site.ts";

const newVisitor = useVisitor();

type Tree = Record<string, string>;

const counter = (name: string, last: number) =>
  moduleText(
    `VARIABLE x\nInit == x = 0\nNext == x' = (x + 1) % ${last + 1}\nSmall == x < 3\nTiny == x < 1`,
    name,
  );
const checks = (invariant: string) => `INIT Init NEXT Next INVARIANT ${invariant}\n`;

const alert = ({ page }: Playground) => page.getByRole("alert");
const menu = ({ page }: Playground) =>
  page.getByRole("combobox", { name: "Selected configuration" });
const filePicker = ({ page }: Playground) => page.locator("input[type=file][accept]");

function zip(tree: Tree): Uint8Array {
  return zipSync(
    Object.fromEntries(Object.entries(tree).map(([path, text]) => [path, strToU8(text)])),
  );
}

async function openZip(playground: Playground, tree: Tree): Promise<void> {
  await playground.button("Files").click();
  const buffer = Buffer.from(zip(tree));
  await filePicker(playground).setInputFiles({ name: "all.zip", mimeType: "", buffer });
  await playground.page.getByRole("dialog", { name: "Files" }).waitFor({ state: "detached" });
}

function writeFolder(t: TestContext, tree: Tree): string {
  const folder = mkdtempSync(join(tmpdir(), "interleave-files-"));
  t.after(() => rmSync(folder, { recursive: true }));
  for (const [path, text] of Object.entries(tree)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

async function download(playground: Playground): Promise<Tree> {
  await playground.button("Files").click();
  const started = playground.page.waitForEvent("download");
  await playground.button("Download").click();
  const files = unzipSync(readFileSync(await (await started).path()));
  await playground.page.keyboard.press("Escape");
  return Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, strFromU8(bytes)]));
}

async function askFor({ page }: Playground, address: string): Promise<void> {
  await page.getByRole("textbox", { name: "Address" }).fill(address);
  await page.keyboard.press("Enter");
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
  const picker = filePicker(playground);
  await picker.setInputFiles({ name: "broken.zip", mimeType: "", buffer: Buffer.from("PK") });
  await alert(playground).getByText("broken.zip is damaged").waitFor();
  const loose = Object.entries({ ...FILES, "notes.pdf": "" });
  await picker.setInputFiles(
    loose.map(([name, text]) => ({
      name,
      mimeType: "",
      buffer: Buffer.from(`\ufeff${text}`, "utf16le"),
    })),
  );
  await alert(playground).getByText("left out: notes.pdf").waitFor();
  assert.match(await playground.check(), /^Passed.* 9 distinct/);

  const inFolder = Object.entries(FILES).map(([name, text]) => [
    `hw/${name}`,
    text.replace("7", "8"),
  ]);
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "hw.zip"));
      return transfer;
    },
    [...zip(Object.fromEntries(inFolder))],
  );
  await playground.spec.dispatchEvent("drop", { dataTransfer });
  await playground.status.locator(".verdict").waitFor({ state: "detached" });
  assert.match(await playground.check(), /^Passed.* 10 distinct/);
  const stored = await page.evaluate(() => Object.values(localStorage).join("\n"));
  assert.match(stored, /Most == 7 \\\\\* é/);
});

test("a dropped folder with several specs asks which, and keeps each with its own configuration", async (t) => {
  const playground = await (await newVisitor(t)).visit();
  const { page } = playground;
  const folder = writeFolder(t, {
    "broken/Lock.tla": counter("Lock", 5),
    "broken/Lock.cfg": checks("Small"),
    "fixed/Lock.tla": counter("Lock", 2),
    "fixed/Lock.cfg": "INIT Init NEXT Next",
  });
  const session = await page.context().newCDPSession(page);
  const drop = async () => {
    const data = { items: [], files: [folder], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"] as const)
      await session.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
  };
  const question = page.getByRole("dialog", { name: "Which spec?" });
  await drop();
  await question.waitFor();
  await assertAccessible(playground);
  await page.keyboard.press("Escape");
  await question.waitFor({ state: "detached" });
  assert.match(await playground.text(playground.spec), /MODULE Peterson/);
  await drop();
  await question.getByRole("button", { name: /broken\/Lock.tla/ }).click();
  assert.match(await playground.check(), /^Invariant violated.*Small/);
});

test("several configurations survive a reload, a link and a download", async (t) => {
  const { visit } = await newVisitor(t);
  const playground = await visit();
  const tree = {
    "Lock.tla": counter("Lock", 2),
    "Lock.cfg": checks("Tiny"),
    "MCLock.tla": "---- MODULE MCLock ----\nEXTENDS Lock\nEven == x % 2 = 0\n====\n",
    "MCLock.cfg": checks("Small"),
    "MCLock_even.cfg": checks("Even"),
  };
  await openZip(playground, tree);
  assert.match(await playground.check(), /^Passed/);
  await menu(playground).selectOption("MCLock_even.cfg");
  await playground.page.reload();
  await playground.spec.waitFor();
  assert.match(await playground.check(), /^Invariant violated.*Even/);

  const receiver = await visit(await playground.link());
  assert.equal(await menu(receiver).inputValue(), "MCLock_even.cfg");
  await menu(receiver).selectOption("Lock.cfg");
  await receiver.spec.getByText("MODULE Lock").waitFor();
  assert.match(await receiver.check(), /^Invariant violated.*Tiny/);
  assert.deepEqual(await download(receiver), tree);
});

test("a configuration in the module's own file is checked, offered and downloaded", async (t) => {
  const playground = await (await newVisitor(t)).visit();
  const text = `${counter("Lock", 2)}---- CONFIG Lock ----\n${checks("Tiny")}====\n`;
  await openZip(playground, { "Lock.tla": text });
  assert.equal(await alert(playground).count(), 0);
  assert.match(await playground.check(), /^Invariant violated.*Tiny/);
  assert.equal((await download(playground))["Lock.cfg"], checks("Tiny"));

  await openZip(playground, { "Lock.tla": text, "Lock.cfg": checks("Small") });
  assert.match(await playground.check(), /^Passed/);
  await menu(playground).selectOption("The CONFIG section of Lock.tla");
  assert.match(await playground.check(), /^Invariant violated.*Tiny/);
});

const TOOLBOX = {
  "Votes.tla": moduleText(
    "CONSTANT RM\nVARIABLE voted\nInit == voted = {}\nNext == \\E r \\in RM \\ voted : voted' = voted \\cup {r}\nSpec == Init /\\ [][Next]_voted",
    "Votes",
  ),
  "Votes.class": "",
  "Votes.toolbox/Votes___Model_1.launch":
    '<launchConfiguration>\n<booleanAttribute key="modelCorrectnessCheckDeadlock" value="false"/>\n</launchConfiguration>',
  "Votes.toolbox/Model_1/MC.tla": `---- MODULE MC ----\nEXTENDS Votes, TLC\nCONSTANTS\nr1, r2\n----
\\* MV CONSTANT definitions RM\nconst_157376259490221000 == \n{r1, r2}\n----
spec_157376259490222000 ==\nSpec\n----\ninv_157376259490223000 ==\nvoted \\subseteq RM\n----\n====\n`,
  "Votes.toolbox/Model_1/MC.cfg": `CONSTANTS\nr1 = r1\nr2 = r2\nCONSTANT\nRM <- const_157376259490221000
SPECIFICATION\nspec_157376259490222000\nINVARIANT\ninv_157376259490223000\n\\* Generated on Thu Nov 14`,
};

test("a Toolbox folder opens with its deadlock switch, and shows no generated name", async (t) => {
  const playground = await (await newVisitor(t)).visit();
  const { page, config } = playground;
  await playground.button("Files").click();
  await page.locator("input[webkitdirectory]").setInputFiles(writeFolder(t, TOOLBOX));
  await alert(playground)
    .getByText(/Java overrides are ignored.*Votes.class/)
    .waitFor();
  assert.match(await playground.check(), /^Passed.* 4 distinct/);
  const checked = (await playground.result.locator(".checked").textContent()) ?? "";
  assert.match(checked, /RM = \{r1, r2\}.*voted \\subseteq RM.*allowed/);
  await config.getByText("= {r1, r2}").waitFor();
  assert.match(await playground.text(config), /^RM = \{r1, r2\}\nSPECIFICATION\nSpec$/m);

  await playground.button("Edit as a form").click();
  const form = page.getByRole("dialog", { name: "Model" });
  assert.equal(await form.getByRole("textbox", { name: "RM" }).inputValue(), "{r1, r2}");
  assert.ok(await form.getByRole("checkbox", { name: "voted \\subseteq RM" }).first().isChecked());
  assert.doesNotMatch(`${checked}${await form.textContent()}`, /_\d{9}/);
  await page.keyboard.press("Escape");

  // The text itself is unchanged, and shows where the cursor is.
  await config.getByText("= {r1, r2}").click();
  await config.getByText("const_157376259490221000").waitFor();
  assert.match(
    (await download(playground))["MC.cfg"] ?? "",
    /RM <- const_\d+.*CHECK_DEADLOCK FALSE/s,
  );
});

test("a download holds the translation and a whole configuration", async (t) => {
  const playground = await (await newVisitor(t)).visit();
  await playground.replace(playground.config, "INVARIANT MutualExclusion");
  const files = await download(playground);
  assert.match(
    files["Peterson.tla"] ?? "",
    /--algorithm.*BEGIN TRANSLATION.*a1\(self\) ==.*MutualExclusion ==/s,
  );
  assert.equal(files["Peterson.cfg"], "SPECIFICATION Spec\nINVARIANT MutualExclusion");
  assert.equal(await alert(playground).count(), 0);

  await playground.write("(* --algorithm A { variable x; { a: x := 1 } } *)", "");
  assert.equal(
    (await download(playground))["Test.cfg"],
    "SPECIFICATION Spec\nCONSTANT defaultInitValue = defaultInitValue\n",
  );
});

test("a spec opens from an address with what lies beside it, or the refusal is explained", async (t) => {
  const host = await listen(({ url = "" }, response) => {
    const [, folder, name = ""] = url.split("/");
    const text = { ...FILES, "page.tla": `<!doctype html>${FILES["Main.tla"]}` }[name];
    const headers = folder === "closed" ? {} : { "access-control-allow-origin": "*" };
    const configStatus = { busy: 429, bare: 404 }[folder ?? ""];
    if (url === "/short") response.writeHead(302, { ...headers, location: "/open/Main.tla" }).end();
    else if (name === "Main.cfg" && configStatus) response.writeHead(configStatus, headers).end();
    else response.writeHead(text ? 200 : 404, headers).end(text);
  });
  t.after(host.close);
  const playground = await (await newVisitor(t)).visit();
  await playground.button("Files").click();
  for (const [path, cause] of [
    ["/closed/Main.tla", "cross-origin refusal"],
    ["/open/None.tla", "status 404"],
    ["/open/page.tla", "gives a web page"],
    ["/busy/Main.tla", /Nothing was opened: Main.cfg could not be read.*429/],
    ["/bare/Main.tla", "No configuration was found for Main.tla"],
  ] as const) {
    await askFor(playground, host.origin + path);
    await alert(playground).getByText(cause).waitFor();
  }
  await playground.button("Files").click();
  await askFor(playground, `${host.origin}/short`);
  assert.match(await playground.check(), /^Passed.* 9 distinct/);
});
