import assert from "node:assert/strict";
import { test } from "node:test";
import { decode, splitInlineSource } from "../text.ts";
import { moduleText } from "./fixtures.ts";

test("each encoding gives the same text", () => {
  const utf16 = Buffer.from("\ufeffé = 1", "utf16le");
  const encoded = [Buffer.from("é = 1"), Buffer.from("é = 1", "latin1"), utf16];
  for (const bytes of [...encoded, Buffer.from(utf16).swap16()])
    assert.equal(decode(bytes), "é = 1");
});

test("inline source is split into modules and a configuration", () => {
  const outer = moduleText("A", [], moduleText("Nested"));
  const { modules, config } = splitInlineSource(`${outer}${moduleText("B")}INIT Init`);
  assert.deepEqual(modules, [
    { name: "A", text: outer },
    { name: "B", text: moduleText("B") },
  ]);
  assert.equal(config, "INIT Init\n");
});

test("a CONFIG section of inline source is the configuration, wherever it stands", () => {
  const section = "---- CONFIG A ----\nINVARIANT Safe\n====\n";
  const [a, b] = [moduleText("A"), moduleText("B")];
  for (const source of [section + a + b, a + section + b, a + b + section]) {
    const { modules, config } = splitInlineSource(source);
    assert.deepEqual([modules.map(({ text }) => text), config], [[a, b], "INVARIANT Safe\n"]);
  }
});
