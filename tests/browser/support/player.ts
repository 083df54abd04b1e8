// Drives the player and the explorer as a user does.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { Playground } from "./playground.ts";

/** Waits until the player, and any tool that is open, shows the state that it has come to. */
export async function waitForPlayer({ result }: Playground): Promise<void> {
  await result
    .locator('.player[aria-busy="false"]:not(:has([aria-busy="true"], .waiting))')
    .waitFor();
}

export async function click(playground: Playground, name: string): Promise<void> {
  await playground.button(name).click();
  await waitForPlayer(playground);
}

/** States count from 1, as on the page. */
export async function seek(playground: Playground, state: number): Promise<void> {
  await playground.page.getByRole("slider").fill(`${state - 1}`);
  await waitForPlayer(playground);
}

export async function text({ result }: Playground, selector: string): Promise<string> {
  return (await result.locator(selector).allTextContents()).join("|");
}

/** Checks a module with this body, and waits for its player. */
export async function show(playground: Playground, body: string, config?: string): Promise<string> {
  await playground.write(body, config);
  const verdict = await playground.check();
  await waitForPlayer(playground);
  return verdict;
}

export async function exported(playground: Playground, choice: string): Promise<string> {
  await playground.button("Export").click();
  const download = playground.page.waitForEvent("download");
  await playground.button(choice).click();
  return readFile(await (await download).path(), "utf8");
}

export async function assertAccessible({ page }: Playground): Promise<void> {
  await page.evaluate(await readFile(createRequire(import.meta.url).resolve("axe-core"), "utf8"));
  const { violations } = await page.evaluate(() =>
    (window as unknown as { axe: typeof import("axe-core") }).axe.run({ preload: false }),
  );
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(
    serious.flatMap(({ id, nodes }) =>
      nodes.map(({ html, any }) => `${id}: ${html} ${any[0]?.message}`),
    ),
    [],
  );
}
