// Exports what the result pane needs of the browser beyond Yew.

import { loadScript } from "../site/script.ts";
import type { Link, Place } from "./layout.ts";

export { htmlToSvg, save } from "./export.ts";
export { Picture } from "./picture.ts";
export { prefersReducedMotion } from "./tween.ts";

/** layout.js defines this. */
declare const interleaveLayout: typeof import("./layout.ts");

/**
 * Gives `done` the places, or nothing if the layout's script, which is fetched on first use, fails.
 */
export function layOut(
  count: number,
  links: Link[],
  traceStates: number[],
  done: (places?: Place[]) => void,
): void {
  loadScript("./layout.js")
    .then(() => interleaveLayout.places(count, links, traceStates))
    .then(done, () => done());
}
