// The worker's stack is small and its memory bounded: what fits works, and what does not is refused
// without a crash.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Report } from "../../web/worker/protocol.ts";
import { Checker } from "./support/checker.ts";
import { moduleText, useSite } from "./support/playground.ts";

const site = useSite();

async function check(definitions: string, init: string): Promise<Report> {
  const text = moduleText(`VARIABLE x\n${definitions}\nInit == ${init}\nNext == x' = x`);
  const checker = await Checker.open(site(), 120);
  const { report } = await checker.check(
    { spec: { name: "Test.tla", text }, modules: [], as_written: false },
    { max_memory: 64 << 20 },
  );
  return report;
}

function assertRefused({ verdict, diagnostics }: Report, reason: RegExp): void {
  assert.match(verdict, /^(error|invalid)$/);
  const error = diagnostics.find(({ severity }) => severity === "error");
  assert.match(error?.message ?? "", reason);
  assert.equal(error?.location?.file, "Test.tla");
}

const RECURSIONS: Record<string, [definition: string, call: string]> = {
  operator: ["RECURSIVE Sum(_)\nSum(n) == IF n = 0 THEN 0 ELSE n + Sum(n - 1)", "Sum(x)"],
  function: ["Sum[n \\in Int] == IF n = 0 THEN 0 ELSE n + Sum[n - 1]", "Sum[x]"],
  "operator over a set": [
    `RECURSIVE Sum(_)\nSum(S) == IF S = {} THEN 0 ELSE LET n == CHOOSE m \\in S : TRUE IN n + Sum(S \\ {n})`,
    "Sum(1..x)",
  ],
};
for (const [kind, [definition, call]] of Object.entries(RECURSIONS)) {
  test(`a recursive ${kind} goes 1,000 calls deep`, async () => {
    const { verdict, distinct } = await check(definition, `x \\in 999..1000 /\\ ${call} = 500500`);
    assert.deepEqual([verdict, distinct], ["ok", 1]);
  });
}

const ENDLESS: Record<string, [definition: string, init: string]> = {
  operator: ["RECURSIVE F(_)\nF(n) == 1 + F(n + 1)", "x = F(0)"],
  function: ["f[n \\in Nat] == 1 + f[n + 1]", "x = f[0]"],
  "set builder": [
    "RECURSIVE F(_)\nF(n) == {[a |-> <<F(m + 1)>>] : m \\in {k \\in {n} : TRUE}}",
    "x = F(0)",
  ],
  predicate: ["RECURSIVE P(_)\nP(n) == \\E m \\in {n + 1} : x = 0 /\\ P(m)", "P(0)"],
};
for (const [kind, [definition, init]] of Object.entries(ENDLESS)) {
  test(`endless recursion is refused: ${kind}`, async () => {
    assertRefused(await check(definition, init), /recurs|deep/);
  });
}

const NESTINGS = [
  ["(", ")"],
  ["{", "}"],
  ["<<", ">>"],
  ["IF TRUE THEN ", " ELSE 0"],
] as const;
for (const [open, close] of NESTINGS) {
  const nested = (depth: number) => check("", `x = ${open.repeat(depth)}1${close.repeat(depth)}`);
  test(`\`${open}…${close}\` nests 40 deep, never crashes, and is refused at 20,000`, async () => {
    assert.equal((await nested(40)).verdict, "ok");
    for (const depth of [95, 190, 390, 990])
      assert.match((await nested(depth)).verdict, /^(ok|error|invalid)$/);
    assertRefused(await nested(20_000), /nest|deep/);
  });
}

test("`SUBSET (1..40)` in Init ends without a crash", async () => {
  assert.match((await check("", "x \\in SUBSET (1..40)")).verdict, /^(incomplete|error)$/);
});
