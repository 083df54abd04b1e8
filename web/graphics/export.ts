// Turns what is on the screen into files that need neither the page nor its theme.

export function svgNode(
  name: string,
  attributes: Record<string, string | number> = {},
): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, `${value}`);
  return node;
}

/** Drawing programs do not read the `color()` that a mixed colour is computed as. */
function toRgba(colour: string): string {
  const [, red, green, blue, alpha = "1"] =
    colour.match(/^color\(srgb (\S+) (\S+) (\S+)(?: \/ (\S+))?\)/) ?? [];
  return red
    ? `rgba(${[red, green, blue].map((part) => Math.round(255 * Number(part)))},${alpha})`
    : colour;
}

function serialised(svg: SVGElement, { x, y, width, height }: DOMRect, around: Element): string {
  const { color, fontFamily, fontSize, backgroundColor } = getComputedStyle(around);
  const presentation = { color, fill: color, "font-family": fontFamily, "font-size": fontSize };
  const file = svgNode("svg", {
    viewBox: `${x} ${y} ${width} ${height}`,
    width,
    height,
    ...presentation,
  });
  file.append(svgNode("rect", { x, y, width, height, fill: toRgba(backgroundColor) }), svg);
  return `${new XMLSerializer().serializeToString(file)}\n`;
}

/** Returns a picture with the theme's variables replaced by their present values. */
export function standalone(picture: SVGSVGElement): string {
  const copy = svgNode("g");
  copy.append(...picture.cloneNode(true).childNodes);
  const originals = picture.querySelectorAll("*");
  for (const [index, node] of copy.querySelectorAll("*").entries()) {
    for (const attribute of [...node.attributes].filter(({ value }) => value.includes("var("))) {
      attribute.value = toRgba(
        getComputedStyle(originals.item(index)).getPropertyValue(attribute.name),
      );
    }
  }
  return serialised(copy, picture.viewBox.baseVal, picture);
}

/** Returns the lines that a text is broken into. */
function lines(text: Text): { words: string; box: DOMRect }[] {
  const found = [] as ReturnType<typeof lines>;
  const range = new Range();
  for (let at = 0; at < text.length; at++) {
    range.setStart(text, at);
    range.setEnd(text, at + 1);
    const box = range.getBoundingClientRect();
    const line = found.at(-1);
    if (line && box.top < line.box.bottom - box.height / 2) line.words += text.data[at];
    else found.push({ words: text.data.charAt(at), box });
  }
  return found;
}

/** Returns the boxes and the text of a picture that is made of HTML, as SVG. */
export function htmlToSvg(picture: Element): string {
  const parts = svgNode("g");
  const visit = (element: Element, view: DOMRect) => {
    const style = getComputedStyle(element);
    const box = element.getBoundingClientRect();
    if (box.height > 0 && (box.top >= view.bottom || box.bottom <= view.top)) return;
    const { x, y, width, height } = box;
    const radius = Number.parseFloat(style.borderTopLeftRadius);
    const stroke = style.borderLeftWidth === "0px" ? "none" : toRgba(style.borderLeftColor);
    if (stroke !== "none" || style.backgroundColor !== "rgba(0, 0, 0, 0)") {
      const presentation = { fill: toRgba(style.backgroundColor), stroke, opacity: style.opacity };
      parts.append(
        svgNode("rect", { x, y, width, height, rx: Math.min(radius, height / 2), ...presentation }),
      );
    }
    const font = {
      "font-family": style.fontFamily,
      "font-size": style.fontSize,
      "font-weight": style.fontWeight,
    };
    for (const child of element.childNodes) {
      if (child instanceof Element) visit(child, style.overflowY === "visible" ? view : box);
      for (const { words, box } of child instanceof Text ? lines(child) : []) {
        const text = svgNode("text", {
          x: box.x,
          y: box.y + 0.78 * box.height,
          fill: toRgba(style.color),
          ...font,
        });
        text.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
        parts.appendChild(text).append(words);
      }
    }
  };
  const box = picture.getBoundingClientRect();
  visit(picture, box);
  return serialised(
    parts,
    new DOMRect(box.x - 12, box.y - 12, box.width + 24, box.height + 24),
    picture,
  );
}

export function save(name: string, type: string, text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
