// CodeMirror behind the few calls that the page makes. Colours and sizes are in static/styles/editor.css.

import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import type { Diagnostic, Location } from "../worker/protocol.ts";
import { config, tla } from "./language.ts";

const markLine = StateEffect.define<number | undefined>();
const markedLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, newDoc }) {
    const effect = effects.find((effect) => effect.is(markLine));
    if (!effect) return docChanged ? Decoration.none : marks;
    if (!effect.value || effect.value > newDoc.lines) return Decoration.none;
    return Decoration.set(Decoration.line({ class: "cm-step" }).range(newDoc.line(effect.value).from));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** The checker counts columns in characters, CodeMirror in UTF-16 units. */
function offset(doc: Text, line: number, column: number): number {
  if (line > doc.lines) return doc.length;
  const { from, text } = doc.line(Math.max(line, 1));
  return from + [...text].slice(0, Math.max(column - 1, 0)).join("").length;
}

function range(doc: Text, at: Location): { from: number; to: number } {
  return { from: offset(doc, at.line, at.column), to: offset(doc, at.end_line, at.end_column) };
}

function message({ message, help }: Diagnostic): HTMLElement {
  const box = document.createElement("div");
  for (const text of help ? [message, help] : [message]) {
    const paragraph = box.appendChild(document.createElement("p"));
    text.split("`").forEach((part, index) => {
      paragraph.appendChild(document.createElement(index % 2 ? "code" : "span")).textContent = part;
    });
  }
  return box;
}

export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;
  /** The documents that are out of sight, each with its cursor and its undo history. */
  readonly #hidden = new Map<number, EditorState>();
  #shown: number | undefined;

  constructor(parent: Element, isConfig: boolean, onEdit: (document: number, text: string) => void) {
    this.#extensions = [
      isConfig ? config : tla,
      syntaxHighlighting(classHighlighter),
      lineNumbers(),
      history(),
      bracketMatching(),
      highlightSelectionMatches(),
      highlightSpecialChars(),
      markedLine,
      keymap.of([
        // The page takes this key for Check.
        { key: "Mod-Enter", run: () => true },
        indentWithTab,
        ...defaultKeymap,
        ...historyKeymap,
        ...searchKeymap,
        ...lintKeymap,
      ]),
      EditorView.contentAttributes.of({
        "aria-label": isConfig ? "Configuration" : "Spec",
        "aria-description": "Press Escape, then Tab, to leave the editor",
      }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged && this.#shown !== undefined) onEdit(this.#shown, state.doc.toString());
      }),
    ];
    this.#view = new EditorView({ parent });
  }

  show(document: number, text: string): void {
    const view = this.#view;
    if (document !== this.#shown) {
      if (this.#shown !== undefined) this.#hidden.set(this.#shown, view.state);
      this.#shown = document;
      view.setState(
        this.#hidden.get(document) ?? EditorState.create({ doc: text, extensions: this.#extensions }),
      );
      view.scrollDOM.scrollTo(0, 0);
    }
    if (view.state.doc.toString() !== text) {
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
    }
  }

  underline(diagnostics: Diagnostic[]): void {
    const { state } = this.#view;
    const marks = diagnostics.flatMap((diagnostic) => {
      if (!diagnostic.location) return [];
      const severity = diagnostic.severity === "note" ? ("info" as const) : diagnostic.severity;
      const renderMessage = () => message(diagnostic);
      return {
        ...range(state.doc, diagnostic.location),
        severity,
        message: diagnostic.message,
        renderMessage,
      };
    });
    this.#view.dispatch(setDiagnostics(state, marks));
  }

  mark(line: number | undefined): void {
    this.#view.dispatch({ effects: markLine.of(line) });
  }

  select(at: Location): void {
    const { from, to } = range(this.#view.state.doc, at);
    const effects = EditorView.scrollIntoView(from, { y: "center" });
    this.#view.dispatch({ selection: { anchor: to, head: from }, effects });
    this.#view.focus();
  }

  destroy(): void {
    this.#view.destroy();
  }
}

/** Each line of a module as pieces of text with their classes, for showing code outside an editor. */
export function colour(text: string): [text: string, classes: string][][] {
  const lines: [string, string][][] = [[]];
  const piece = (text: string, classes: string) => lines.at(-1)?.push([text, classes]);
  highlightCode(text, tla.parser.parse(text), classHighlighter, piece, () => lines.push([]));
  return lines;
}
