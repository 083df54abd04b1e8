// Times the page's answers inside the page, from the input event to the change in the document.

import type { Page } from "playwright-core";
import { moduleText, Playground } from "../support/playground.ts";
import type { Site } from "../support/site.ts";

const ROUNDS = 10;
/** A page or an edit gets this long to come to rest, as it would before a person's next move. */
const PAUSE_MS = 500;

/**
 * Returns the milliseconds from the `event` that `act` causes until something matches `selector`
 * anew.
 */
export async function delay(
  page: Page,
  event: string,
  selector: string,
  act: () => Promise<void>,
): Promise<number> {
  await page.waitForTimeout(PAUSE_MS);
  const watch = await page.evaluateHandle(
    ({ event, selector }) => ({
      done: new Promise<number>((resolve) => {
        const observe = ({ timeStamp }: Event) => {
          const observer = new MutationObserver(() => {
            if (!document.querySelector(selector)) return;
            observer.disconnect();
            resolve(performance.now() - timeStamp);
          });
          observer.observe(document.body, { subtree: true, childList: true, attributes: true });
        };
        addEventListener(event, observe, { once: true, capture: true });
      }),
    }),
    { event, selector },
  );
  await act();
  await page.locator(selector).waitFor({ timeout: 600_000 });
  return watch.evaluate(({ done }) => done);
}

function thousandLines(): string {
  const action = (n: number) => `Step${n}(p) ==
  /\\ pc[p] = ${n}
  /\\ queue' = IF Len(queue) < 3 THEN Append(queue, [from |-> p, at |-> ${n}]) ELSE Tail(queue)
  /\\ pc' = [pc EXCEPT ![p] = CHOOSE next \\in 0..200 : next > @]`;
  const numbers = Array.from({ length: 199 }, (_, n) => n);
  return moduleText(`VARIABLES pc, queue\n${numbers.map(action).join("\n")}
Next == \\E p \\in 1..2 :\n${numbers.map((n) => `  \\/ Step${n}(p)`).join("\n")}
Init == pc = <<0, 0>> /\\ queue = <<>> /\\ TRUE`);
}

/** Each list is in the order measured, so its first entry is the coldest. */
export async function latencies(
  site: Site,
): Promise<Record<"check" | "grid" | "keystroke", number[]>> {
  const page = await site.browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(`${site.url}#example=peterson`);
  const playground = new Playground(page);
  await playground.spec.waitFor();
  const check: number[] = [];
  const keystroke: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    check.push(
      await delay(page, "click", ".verdict.pass", () => playground.button("Check").click()),
    );
  }

  await playground.replace(playground.config, "INIT Init NEXT Next");
  await playground.replace(playground.spec, thousandLines());
  for (const key of ["ArrowUp", "ArrowUp", "End"]) await page.keyboard.press(key);
  for (let round = 0; round < ROUNDS / 2; round++) {
    keystroke.push(
      await delay(page, "keydown", ".problems .error", () => page.keyboard.press("x")),
    );
    keystroke.push(
      await delay(page, "keydown", ".problems .clean", () => page.keyboard.press("Backspace")),
    );
  }

  await playground.choose("peterson-invariant");
  const grid: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    grid.push(
      await delay(page, "click", ".inspection .verdict.pass", () =>
        playground.button("Inspect").click(),
      ),
    );
  }
  await page.close();
  return { check, grid, keystroke };
}
