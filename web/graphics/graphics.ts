// What the result's side of the page needs of the browser beyond Yew.

import type { Link, Place } from "./layout.ts";

export { htmlToSvg, save } from "./export.ts";
export { Picture } from "./picture.ts";
export { prefersReducedMotion } from "./tween.ts";

/** Gives `done` the places, or nothing if the library, which is set up on first use, fails. */
export function layOut(
  count: number,
  links: Link[],
  traceStates: number[],
  done: (places?: Place[]) => void,
): void {
  import("./layout.ts")
    .then(({ places }) => places(count, links, traceStates))
    .then(done, () => done());
}
