// Shows what AnimView draws as SVG nodes, and carries them over from one state to the next. The
// checker has already reduced a shape to listed names and harmless values; here no text is read as
// markup.

import type { Element as Shape } from "../worker/protocol.ts";
import { standalone, svgNode } from "./export.ts";
import { prefersReducedMotion, Tween } from "./tween.ts";

interface RenderedNode {
  node: SVGElement;
  shape: Shape;
  children: RenderedNode[];
}

/** The page decides where and how large the picture is. */
const PLACEMENT = /^(id|x|y|width|height|viewBox|preserveAspectRatio)$/;
const MARGIN = 12;
const MAX_ZOOM = 1.3;

let pictures = 0;

const attribute = (shape: Shape, name: string) =>
  shape.attributes.find(([other]) => other === name)?.[1];
const contentKey = ({ name, attributes, text }: Shape) => JSON.stringify([name, attributes, text]);

function usesTheme(shape: Shape): boolean {
  return (
    shape.attributes.some(([, value]) => value.includes("var(")) || shape.children.some(usesTheme)
  );
}

function contents(root: Shape): Shape {
  return {
    ...root,
    name: "g",
    attributes: root.attributes.filter(([name]) => !PLACEMENT.test(name)),
  };
}

function viewBox(root: Shape): DOMRect | undefined {
  const numbers =
    attribute(root, "viewBox")
      ?.match(/[^\s,]+/g)
      ?.map(Number) ?? [];
  const box = new DOMRect(...numbers);
  return numbers.every(Number.isFinite) && box.width > 0 && box.height > 0 ? box : undefined;
}

/**
 * A transition reconciles the SVG nodes of one state with the shapes of the next. It keeps a node
 * whose id or content matches, and fades the others in or out.
 */
class Transition {
  readonly tween: Tween;
  /** The key is a shape's name and id. Shapes that share both are matched in order. */
  readonly named = new Map<string, RenderedNode[]>();
  readonly #namedBefore: Map<string, RenderedNode[]>;
  readonly #prefix: string;
  readonly #milliseconds: number;
  readonly #kept = new Set<RenderedNode>();
  readonly #displaced: RenderedNode[] = [];

  constructor(
    prefix: string,
    milliseconds: number,
    namedBefore = new Map<string, RenderedNode[]>(),
  ) {
    this.tween = new Tween(milliseconds);
    this.#prefix = prefix;
    this.#milliseconds = milliseconds;
    this.#namedBefore = namedBefore;
  }

  draw(parent: SVGElement, shapes: Shape[], before: RenderedNode[]): RenderedNode[] {
    const drawn = this.#children(parent, shapes, before, true);
    for (const gone of this.#displaced.filter((old) => !this.#kept.has(old)))
      this.#fadeOut(gone.node);
    this.tween.start();
    return drawn;
  }

  #children(
    parent: SVGElement,
    shapes: Shape[],
    before: RenderedNode[],
    fades: boolean,
  ): RenderedNode[] {
    const byContent = new Map<string, RenderedNode[]>();
    for (const old of before) {
      this.#displaced.push(old);
      if (attribute(old.shape, "id") === undefined)
        addToIndex(byContent, contentKey(old.shape), old);
    }
    let last: Element | undefined;
    return shapes.map((shape) => {
      const id = attribute(shape, "id");
      const key = id === undefined ? contentKey(shape) : `${shape.name} ${id}`;
      const match = (id === undefined ? byContent : this.#namedBefore).get(key)?.shift();
      const old = match?.node.contains(parent) ? undefined : match;
      const node = old?.node ?? svgNode(shape.name);
      // Moving a node would cut its transitions short, so one that is in order stays where it is.
      const follows =
        !last || last.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING;
      if (node.parentNode !== parent || !follows) {
        parent.insertBefore(node, last ? last.nextSibling : parent.firstElementChild);
      }
      last = node;
      if (old) this.#kept.add(old);
      else if (fades) this.#fade(node, 0);
      this.#setAttributes(node, shape, old?.shape);
      const drawn = {
        node,
        shape,
        children: this.#children(node, shape.children, old?.children ?? [], !!old),
      };
      if (id !== undefined) addToIndex(this.named, key, drawn);
      return drawn;
    });
  }

  #setAttributes(node: SVGElement, shape: Shape, old?: Shape): void {
    for (const [name] of old?.attributes ?? []) {
      if (attribute(shape, name) === undefined) node.removeAttribute(name);
    }
    for (const [name, value] of shape.attributes) {
      if (name === "id")
        node.id = this.#prefix + value.replace(/[^\w-]/g, (sign) => `.${sign.charCodeAt(0)}.`);
      else this.tween.add(node, name, value.replace(/url\s*\(#/g, `url(#${this.#prefix}`));
    }
    if (shape.text === (old?.text ?? "")) return;
    if (node.firstChild instanceof Text) node.firstChild.data = shape.text;
    else node.prepend(shape.text);
  }

  /** Makes the node transparent at the start of the step, or at its end. */
  #fade(node: SVGElement, offset: 0 | 1): Animation | undefined {
    return this.#milliseconds > 0
      ? node.animate([{ opacity: 0, offset }], this.#milliseconds)
      : undefined;
  }

  #fadeOut(node: SVGElement): void {
    node.classList.add("leaving");
    const fade = this.#fade(node, 1);
    if (fade) fade.onfinish = () => node.remove();
    else node.remove();
  }
}

function addToIndex(index: Map<string, RenderedNode[]>, key: string, drawn: RenderedNode): void {
  if (!index.get(key)?.push(drawn)) index.set(key, [drawn]);
}

export class Picture {
  readonly #svg = svgNode("svg", { role: "img" }) as SVGSVGElement;
  /** The prefix keeps a spec's ids apart from the page's, and from another picture's. */
  readonly #prefix = `picture${++pictures}-`;
  #transition = new Transition(this.#prefix, 0);
  #drawn: RenderedNode[] = [];
  #ownBox: DOMRect | undefined;
  /** This box holds every frame that was measured. */
  #fitted: DOMRect | undefined;
  #usesTheme = false;

  mount(parent: Element): void {
    parent.append(this.#svg);
  }

  show(root: Shape, label: string, milliseconds: number): void {
    const isInstant = this.#drawn.length === 0 || prefersReducedMotion();
    this.#transition.tween.cancel();
    this.#removeLeaving();
    this.#transition = new Transition(
      this.#prefix,
      isInstant ? 0 : milliseconds,
      this.#transition.named,
    );
    this.#drawn = this.#transition.draw(this.#svg, [contents(root)], this.#drawn);
    this.#usesTheme ||= usesTheme(root);
    this.#svg.classList.toggle("on-white", !this.#usesTheme);
    this.#svg.setAttribute("aria-label", label);
    this.#ownBox = viewBox(root);
    if (this.#ownBox) this.#setViewBox(this.#ownBox);
    else this.extendViewBox(root);
  }

  /** Widens the view of a picture without a `viewBox` to hold this frame too. */
  extendViewBox(root: Shape): void {
    const probe = this.#svg.appendChild(svgNode("g")) as SVGGElement;
    new Transition(`probe-${this.#prefix}`, 0).draw(probe, [contents(root)], []);
    const box = probe.getBBox();
    probe.remove();
    if (box.width + box.height === 0) return;
    const own = new DOMRect(
      box.x - MARGIN,
      box.y - MARGIN,
      box.width + 2 * MARGIN,
      box.height + 2 * MARGIN,
    );
    const { left, top, right, bottom } = this.#fitted ?? own;
    const [x, y] = [Math.min(left, own.left), Math.min(top, own.top)];
    this.#fitted = new DOMRect(
      x,
      y,
      Math.max(right, own.right) - x,
      Math.max(bottom, own.bottom) - y,
    );
    if (!this.#ownBox) this.#setViewBox(this.#fitted);
  }

  /** Returns the frame at rest, as the text of a file. */
  source(): string {
    this.#transition.tween.finish();
    for (const animation of this.#svg.getAnimations({ subtree: true })) animation.finish();
    this.#removeLeaving();
    return standalone(this.#svg);
  }

  #setViewBox({ x, y, width, height }: DOMRect): void {
    this.#svg.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
    this.#svg.style.maxWidth = `${Math.max(width * MAX_ZOOM, 240)}px`;
  }

  #removeLeaving(): void {
    for (const node of this.#svg.querySelectorAll(".leaving")) node.remove();
  }
}
