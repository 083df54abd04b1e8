// What the result's side of the page needs of the browser beyond Yew.

import type { Link, Place } from "./layout.ts";

export { save, sketch } from "./export.ts";
export { prefersStillness } from "./glide.ts";
export { Picture } from "./picture.ts";

/** Gives `done` the places, or nothing if the library, which is set up on first use, fails. */
export function layOut(
  count: number,
  links: Link[],
  spine: number[],
  done: (places?: Place[]) => void,
): void {
  import("./layout.ts").then(({ places }) => places(count, links, spine)).then(done, () => done());
}
