// Tweens SVG attributes by interpolating the numbers in them. Colours are left to the style sheet's
// transitions.

const NUMBER = /(-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)/i;
/** The digits in these attributes are parts of names, so they are not interpolated. */
const NOT_NUMERIC = /^(fill|stroke|color|stop-color|font-family|marker-.*|clip-path)$/;

export function prefersReducedMotion(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

/** Returns the value at each fraction of the way, if the two ends differ only in their numbers. */
function interpolator(
  name: string,
  from: string,
  to: string,
): ((fraction: number) => string) | undefined {
  const starts = from.split(NUMBER);
  const ends = to.split(NUMBER);
  const fits = (end: string, at: number) => {
    const start = starts[at];
    if (at % 2 === 0) return start?.trim() === end.trim();
    // An arc's flags have no values between 0 and 1.
    return !(name === "d" && /a/i.test(to) && ["01", "10"].includes(start + end));
  };
  if (
    NOT_NUMERIC.test(name) ||
    to.includes("var") ||
    starts.length !== ends.length ||
    !ends.every(fits)
  )
    return;
  const part = (end: string, at: number, fraction: number) =>
    at % 2 === 0 ? end : (Number(starts[at]) * (1 - fraction) + Number(end) * fraction).toFixed(3);
  return (fraction) => ends.map((end, at) => part(end, at, fraction)).join("");
}

/** A tween interpolates the attributes that change during one step. */
export class Tween {
  readonly #milliseconds: number;
  readonly #moves: ((fraction: number) => void)[] = [];
  #request = 0;

  constructor(milliseconds: number) {
    this.#milliseconds = milliseconds;
  }

  /** The attribute starts from wherever an earlier tween left it. */
  add(node: Element, name: string, to: string): void {
    const from = node.getAttribute(name);
    if (from === to) return;
    const value = from !== null && this.#milliseconds > 0 && interpolator(name, from, to);
    if (value)
      this.#moves.push((fraction) => node.setAttribute(name, fraction < 1 ? value(fraction) : to));
    else node.setAttribute(name, to);
  }

  start(): void {
    let began: number | undefined;
    const advance = (now: number) => {
      began ??= now;
      const time = Math.min((now - began) / this.#milliseconds, 1);
      for (const move of this.#moves) move(time * time * (3 - 2 * time));
      if (time < 1) this.#request = requestAnimationFrame(advance);
    };
    if (this.#moves.length > 0) this.#request = requestAnimationFrame(advance);
  }

  cancel(): void {
    cancelAnimationFrame(this.#request);
  }

  finish(): void {
    this.cancel();
    for (const move of this.#moves) move(1);
  }
}
