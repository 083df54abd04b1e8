// Drives the page as a user does.

import assert from "node:assert/strict";
import { after, before, type TestContext } from "node:test";
import type { BrowserContext, BrowserContextOptions, Locator, Page } from "playwright-core";
import { openSite, type Site } from "./site.ts";

/** Returns a module around some definitions. Its third line is the first of `body`. */
export function moduleText(body: string, name = "Test"): string {
  return `---- MODULE ${name} ----\nEXTENDS Integers, Sequences, FiniteSets, TLC\n${body}\n====\n`;
}

export class Playground {
  readonly page: Page;
  readonly status: Locator;
  readonly result: Locator;
  readonly spec: Locator;
  readonly config: Locator;

  constructor(page: Page) {
    this.page = page;
    this.status = page.getByRole("status");
    this.result = page.getByRole("region", { name: "Result" });
    this.spec = page.getByRole("textbox", { name: "Spec" });
    this.config = page.getByRole("textbox", { name: "Configuration" });
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async replace(editor: Locator, text: string): Promise<void> {
    await editor.press("ControlOrMeta+a");
    await (text ? this.page.keyboard.insertText(text) : this.page.keyboard.press("Delete"));
  }

  /** Types a module with this body, and its configuration. */
  async write(body: string, config = "INIT Init NEXT Next"): Promise<void> {
    await this.replace(this.spec, moduleText(body));
    await this.replace(this.config, config);
  }

  /** Opens an example from the course. */
  async choose(example: string): Promise<void> {
    await this.page.getByRole("button", { name: /^Examples/ }).click();
    await this.page.locator(`[data-example="${example}"]`).click();
    await this.page.waitForURL(`**/#example=${example}`);
  }

  /** Returns the link that Share gives. */
  async link(): Promise<string> {
    await this.button("Share").click();
    const link = await this.page.getByRole("textbox", { name: "Link" }).inputValue();
    await this.page.keyboard.press("Escape");
    return link;
  }

  /** Returns all that a short document holds. */
  async text(editor: Locator): Promise<string> {
    return (await editor.locator(".cm-line").allTextContents()).join("\n");
  }

  /** Fills in fields of the options, and sets switches, by their labels. */
  async setOptions(values: Record<string, string | boolean>): Promise<void> {
    await this.button("Options").click();
    for (const [name, value] of Object.entries(values)) {
      if (typeof value === "boolean")
        await this.page.getByRole("checkbox", { name }).setChecked(value);
      else await this.page.getByRole("textbox", { name, exact: true }).fill(value);
    }
    await this.page.keyboard.press("Escape");
  }

  /** Waits for the run to end, and gives the text of its status. */
  async verdict(): Promise<string> {
    await this.status.locator(".verdict:not(.running)").waitFor();
    return (await this.status.textContent()) ?? "";
  }

  async check(): Promise<string> {
    await this.button("Check").click();
    return this.verdict();
  }

  /** Presses a button of the Inspect view, and gives the status of the run that follows. */
  async inspect(button = "Inspect"): Promise<string> {
    await this.button(button).click();
    await this.status.locator(".verdict:not(.running, .stale)").waitFor({ timeout: 120_000 });
    return this.verdict();
  }

  /** Changes the first place where a short document has this text. */
  async change(editor: Locator, old: string, text: string): Promise<void> {
    const whole = await this.text(editor);
    assert.ok(whole.includes(old), old);
    await this.replace(
      editor,
      whole.replace(old, () => text),
    );
  }

  async looksLikePass(): Promise<boolean> {
    return (await this.status.locator(".pass").count()) > 0;
  }
}

/** Keeps the site open for a file of tests. */
export function useSite(): () => Site {
  let site: Site | undefined;
  before(async () => {
    site = await openSite();
  });
  after(() => site?.close());
  return () => site ?? assert.fail("the site did not open");
}

const CONSOLE_ERROR = /panicked|Content Security Policy/;

/** Working offline has tests of its own, and would only slow the others. */
async function newContext(
  { browser }: Site,
  options?: BrowserContextOptions,
): Promise<BrowserContext> {
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
    ...options,
  });
  // Several files of tests share the cores, so a step may take far longer than it would alone.
  context.setDefaultTimeout(90_000);
  return context;
}

export interface Visitor {
  site: Site;
  context: BrowserContext;
  /** Opens a new tab, at an address that may be relative to the site's. */
  visit(address?: string): Promise<Playground>;
}

/** Gives one user with one browser profile, for tests of several tabs or several origins. */
export function useVisitor(): (
  test: TestContext,
  options?: BrowserContextOptions,
) => Promise<Visitor> {
  const site = useSite();
  return async (test, options) => {
    const context = await newContext(site(), options);
    const problems: string[] = [];
    context.on(
      "request",
      (request) =>
        /^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url()) && problems.push(request.url()),
    );
    context.on(
      "console",
      (message) => CONSOLE_ERROR.test(message.text()) && problems.push(message.text()),
    );
    test.after(async () => {
      await context.close();
      assert.deepEqual(problems, []);
    });
    const visit = async (address = "") => {
      const playground = new Playground(await context.newPage());
      await playground.page.goto(new URL(address, site().url).href);
      await playground.spec.waitFor();
      return playground;
    };
    return { site: site(), context, visit };
  };
}

type Open = (
  test: TestContext,
  example?: string,
  options?: BrowserContextOptions,
) => Promise<Playground>;

/**
 * Gives each test a new tab. A test fails if its page asks for anything outside the site, or for a
 * missing file.
 */
export function usePlayground(): Open {
  const site = useSite();
  return async (test, example, options) => {
    const context = await newContext(site(), options);
    const problems: string[] = [];
    context.on(
      "request",
      (request) => request.url().startsWith(site().url) || problems.push(request.url()),
    );
    context.on("response", (response) => response.ok() || problems.push(response.url()));
    context.on(
      "console",
      (message) => CONSOLE_ERROR.test(message.text()) && problems.push(message.text()),
    );
    test.after(async () => {
      await context.close();
      assert.deepEqual(problems, []);
    });
    const page = await context.newPage();
    await page.goto(site().url + (example ? `#example=${example}` : ""));
    const playground = new Playground(page);
    await playground.spec.waitFor();
    return playground;
  };
}
