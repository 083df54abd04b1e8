// This is the one script that a host page loads.

import { check } from "./check.ts";
import { MARK, SETTINGS, SpecElement, whenParsed } from "./element.ts";

const TAG = "interleave-spec";

const upgrade: typeof Interleave.upgrade = (root = document) => {
  for (const block of root.querySelectorAll("pre")) {
    const code = block.querySelector("code") ?? block;
    const mark = MARK.exec(code.textContent ?? "");
    if (block.closest(TAG) || !(mark || code.closest(".language-interleave, .interleave")))
      continue;
    const element = document.createElement(TAG);
    for (const [, name = "", quoted, bare] of (mark?.[1] ?? "").matchAll(
      /(\w+)(?:="([^"]*)"|=(\S*))?/g,
    )) {
      const isKnown = [...SETTINGS, "example", "src", "id", "title"].includes(name);
      if (isKnown) element.setAttribute(name, quoted ?? bare ?? "");
      else console.warn(`Interleave: a code block has the unknown option "${name}"`);
    }
    block.replaceWith(element);
    element.append(block);
  }
};

if (!customElements.get(TAG)) {
  customElements.define(TAG, SpecElement);
  Object.assign(globalThis, { Interleave: { check, upgrade } });
  whenParsed(() => upgrade());
}
