// What the result's side of the page needs of the browser beyond Yew.

import type { Link, Place } from "./layout.ts";

export { save, sketch } from "./export.ts";
export { prefersStillness } from "./glide.ts";
export { Picture } from "./picture.ts";

/** Gives `done` the places, or nothing if the library, which is loaded on first use, cannot be had. */
export function layOut(
  count: number,
  links: Link[],
  spine: number[],
  done: (places?: Place[]) => void,
): void {
  const address = "./lazy/layout.js";
  const library: Promise<typeof import("./layout.ts")> = import(address);
  library.then(({ places }) => places(count, links, spine)).then(done, () => done());
}
