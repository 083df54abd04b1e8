// Converts the checker's locations and sentences for CodeMirror.

import type { Text } from "@codemirror/state";
import type { Location } from "../worker/protocol.ts";

/** The checker counts columns in characters, CodeMirror in UTF-16 units. */
function offset(doc: Text, line: number, column: number): number {
  if (line > doc.lines) return doc.length;
  const { from, text } = doc.line(Math.max(line, 1));
  return from + [...text].slice(0, Math.max(column - 1, 0)).join("").length;
}

export function range(doc: Text, at: Location): { from: number; to: number } {
  return { from: offset(doc, at.line, at.column), to: offset(doc, at.end_line, at.end_column) };
}

/** Returns a paragraph in which the parts between backticks are set as code. */
export function paragraph(text: string): HTMLElement {
  const paragraph = document.createElement("p");
  text.split("`").forEach((part, index) => {
    paragraph.appendChild(document.createElement(index % 2 ? "code" : "span")).textContent = part;
  });
  return paragraph;
}
