// Tests files, folders and zips: which spec opens with which configuration, and what the user is
// told.

import assert from "node:assert/strict";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { readLocalFiles } from "../local.ts";
import type { Candidate } from "../spec.ts";
import { moduleText, readImports } from "./fixtures.ts";

/**
 * A list stands for a module with those imports. Any other file holds its own path unless a text is
 * given.
 */
type Tree = Record<string, string[] | string | null>;

function contents(tree: Tree): [path: string, text: string][] {
  return Object.entries(tree).map(([path, content]) => [
    path,
    Array.isArray(content)
      ? moduleText(/(\w+)\.tla$/.exec(path)?.[1] ?? "", content)
      : (content ?? path),
  ]);
}

function zipped(tree: Tree, path = "all.zip") {
  const entries = contents(tree).map(([path, text]) => [path, strToU8(text)]);
  return { path, file: new Blob([new Uint8Array(zipSync(Object.fromEntries(entries)))]) };
}

const loose = (tree: Tree) =>
  contents(tree).map(([path, text]) => ({ path, file: new Blob([text]) }));

/** Opens the tree as a folder and as a zip, which must agree. */
async function open(tree: Tree): Promise<Candidate[]> {
  const candidates = await readLocalFiles(loose(tree), readImports);
  assert.deepEqual(await readLocalFiles([zipped(tree)], readImports), candidates);
  return candidates;
}

async function openOne(tree: Tree): Promise<Candidate> {
  const [only, ...others] = await open(tree);
  assert.deepEqual(others, []);
  return only ?? assert.fail("nothing opened");
}

const pairs = (candidates: Candidate[]) => candidates.map(({ path, spec }) => [path, spec.config]);
const menu = ({ spec }: Candidate) => spec.other_configs?.map(({ name, module }) => [name, module]);
const modules = ({ spec }: Candidate) => spec.modules.map(({ name }) => name);

test("folders are kept apart", async () => {
  const candidates = await open({
    "fixed/Lock.cfg": null,
    "broken/Lock.tla": [],
    "fixed/Lock.tla": [],
  });
  assert.deepEqual(pairs(candidates), [
    ["broken/Lock.tla", ""],
    ["fixed/Lock.tla", "fixed/Lock.cfg"],
  ]);
  assert.deepEqual(
    candidates.map(({ lacks_config }) => lacks_config),
    [true, false],
  );
});

test("two zips are kept apart too", async () => {
  const zips = [
    zipped({ "Lock.tla": [] }, "a.zip"),
    zipped({ "Lock.tla": [], "Lock.cfg": "B" }, "b.zip"),
  ];
  assert.deepEqual(pairs(await readLocalFiles(zips, readImports)), [
    ["a.zip/Lock.tla", ""],
    ["b.zip/Lock.tla", "B"],
  ]);
});

test("a configuration goes with the module of its exact name, or else of the longest", async () => {
  const tree = { "Lock.tla": [], "LockFree.tla": [], "LockFree_4.cfg": null, "LockFree.cfg": null };
  const candidates = await open(tree);
  assert.deepEqual(pairs(candidates), [
    ["Lock.tla", ""],
    ["LockFree.tla", "LockFree.cfg"],
  ]);
  assert.deepEqual(menu(candidates[1] as Candidate), [["LockFree_4", "LockFree"]]);
});

test("every configuration is kept, each for its own module", async () => {
  const opened = await openOne({
    "Lock.tla": [],
    "Lock.cfg": null,
    "Lock_anim.tla": ["MCLock"],
    "Lock_proofs.tla": ["Lock"],
    "MCLock.tla": ["Lock"],
    "Big.cfg": null,
    "MCLock.cfg": null,
  });
  assert.deepEqual([opened.path, opened.spec.config], ["MCLock.tla", "MCLock.cfg"]);
  assert.deepEqual(menu(opened), [
    ["Big", "MCLock"],
    ["Lock", "Lock"],
  ]);
});

test("a configuration of another name is announced", async () => {
  const { spec, notices } = await openOne({ "Lock.tla": [], "LockFree.cfg": null });
  assert.equal(spec.config_name, "LockFree");
  assert.deepEqual(notices, ["There is no Lock.cfg, so LockFree.cfg is selected."]);
});

test("a configuration from another folder is offered, and never selected", async () => {
  const opened = await openOne({ "broken/Lock.tla": [], "fixed/Lock.cfg": null });
  assert.deepEqual([opened.lacks_config, menu(opened)], [true, [["fixed_Lock", "Lock"]]]);
  assert.match(opened.notices.join(), /fixed\/Lock.cfg/);
});

test("an import comes from another folder only if that is unambiguous", async () => {
  const tree = {
    "a/Main.tla": ["Util", "SequencesExt"],
    "a/Main.cfg": null,
    "lib/Util.tla": ["Base"],
    "lib/Base.tla": [],
  };
  const opened = await openOne(tree);
  assert.deepEqual(modules(opened), ["Main", "Util", "Base"]);
  assert.match(opened.notices.join(), /other folders: lib\/Util.tla, lib\/Base.tla/);
  const [first] = await open({ ...tree, "old/Util.tla": [], "old/SequencesExt.tla": [] });
  assert.deepEqual(first && modules(first), ["Main"]);
});

test("macOS's metadata and hidden folders are skipped", async () => {
  const junk = { "._Lock.tla": "\0", "._Lock.cfg": "\0", "__MACOSX/A.tla": [], ".git/B.tla": [] };
  const opened = await openOne({ ...junk, "Lock.tla": [], "Lock.cfg": null });
  assert.deepEqual([modules(opened), menu(opened), opened.notices], [["Lock"], [], []]);
});

test("modules that import each other still open", async () => {
  assert.equal((await open({ "A.tla": ["B"], "B.tla": ["A"] })).length, 2);
});

const TOOLBOX: Tree = {
  "Lock.tla": [],
  "Lock.toolbox/Lock___Small.launch": null,
  "Lock.toolbox/Lock___Small_SnapShot_157.launch": null,
  "Lock.toolbox/Small/Lock.tla": [],
  "Lock.toolbox/Small/MC.tla": ["Lock"],
  "Lock.toolbox/Small/MC.cfg": null,
  "Lock.toolbox/Small_SnapShot_157/MC.tla": ["Lock"],
  "Lock.toolbox/Small_SnapShot_157/MC.cfg": null,
};

test("a Toolbox folder opens on its model, with that model's settings", async () => {
  const opened = await openOne(TOOLBOX);
  assert.deepEqual([modules(opened), opened.notices], [["MC", "Lock"], []]);
  assert.equal(opened.launch, "Lock.toolbox/Lock___Small.launch");
  const second = { "Lock.toolbox/Big/MC.tla": ["Lock"], "Lock.toolbox/Big/MC.cfg": null };
  const launches = (await open({ ...TOOLBOX, ...second })).map(({ launch }) => launch);
  assert.deepEqual(launches, [undefined, opened.launch]);
  const picked = await openOne({ "MC.tla": [], "MC.cfg": null, "Lock___Small.launch": "own" });
  assert.equal(picked.launch, "own");
});

test("an outdated copy in a model, and a model that never ran, are pointed out", async () => {
  const [edited, model] = await open({
    ...TOOLBOX,
    "Lock.tla": moduleText("Lock", [], "New == 1"),
  });
  assert.equal(edited?.path, "Lock.tla");
  assert.match(model?.notices.join() ?? "", /differs from Lock.tla/);
  const { notices } = await openOne({ "Lock.tla": [], "Lock.toolbox/Lock___Small.launch": null });
  assert.match(notices.join(), /Lock___Small.launch are not used/);
});

test("Java overrides beside the spec get a warning", async () => {
  const java = {
    "a/Lock.class": null,
    "a/Lock.java": null,
    "a/more.jar": null,
    "b/Far.java": null,
  };
  const { notices } = await openOne({ "a/Lock.tla": [], "a/Lock.cfg": null, ...java });
  assert.match(notices.join(), /are ignored.*: a\/Lock.class, a\/Lock.java, a\/more.jar\.$/);
});

test("configurations alone are all handed on", async () => {
  const opened = await openOne({ "A.cfg": null, "B.cfg": null });
  assert.deepEqual([modules(opened), opened.spec.config, menu(opened)], [[], "A.cfg", [["B", ""]]]);
});

test("what cannot be opened is refused with its cause", async () => {
  const many = Object.fromEntries(Array.from({ length: 201 }, (_, n) => [`M${n}.tla`, []]));
  for (const [files, cause] of [
    [loose({ "notes.pdf": null }), /no .tla or .cfg/],
    [loose({ "broken.zip": "PK" }), /broken.zip is damaged/],
    [[zipped(many)], /more than 200 files/],
    [[zipped({ "Big.tla": " ".repeat(9 << 20) })], /more than 8 MB/],
    [[zipped({ "A.tla": [] }), ...loose({ "A.tla": [] })], /two files named A.tla/],
  ] as const)
    await assert.rejects(readLocalFiles([...files], readImports), cause);
});
