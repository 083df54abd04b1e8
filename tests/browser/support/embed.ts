// Drives an embed as a user does.

import type { FrameLocator } from "playwright-core";

export const specOf = (frame: FrameLocator) => frame.getByRole("textbox", { name: "Spec" });

export async function check(frame: FrameLocator): Promise<string> {
  await frame.getByRole("button", { name: "Check", exact: true }).click();
  return (await frame.locator(".verdict:not(.running, .stale)").textContent()) ?? "";
}
