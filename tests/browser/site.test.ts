// What is published.

import assert from "node:assert/strict";
import { test } from "node:test";
import { firstLoadBytes } from "./support/site.ts";

test("the whole site is under 1.5 MB gzipped", () => {
  const bytes = firstLoadBytes();
  assert.ok(bytes > 0 && bytes < 1_500_000, `${bytes} bytes`);
});
