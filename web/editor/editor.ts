// Wraps CodeMirror in the few calls that the page makes. Colours and sizes are in
// static/styles/editor.css.

import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import type { Diagnostic, Location, Name } from "../worker/protocol.ts";
import { bullets } from "./bullets.ts";
import { config, tla } from "./language.ts";
import { locks } from "./locks.ts";
import { markCoverage, markLines, marks } from "./marks.ts";
import { type GoTo, nameSupport } from "./names.ts";
import { paragraph, range } from "./text.ts";
import { generatedNames, setGeneratedNames } from "./toolbox.ts";

function message({ message, help }: Diagnostic): HTMLElement {
  const box = document.createElement("div");
  box.append(...(help ? [message, help] : [message]).map(paragraph));
  return box;
}

export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;
  /** Each document that is not shown keeps its cursor and its undo history here. */
  readonly #hidden = new Map<number, EditorState>();
  #shown: number | undefined;
  #names: Name[] = [];

  /**
   * With the checker's keywords the editor is for a configuration, and without them for a module.
   */
  constructor(
    parent: Element,
    label: string,
    configKeywords: string[] | undefined,
    onEdit: (document: number, text: string) => void,
    goTo: GoTo,
  ) {
    const language = configKeywords ? config(configKeywords) : tla;
    this.#extensions = [
      language,
      language === tla ? bullets : generatedNames,
      nameSupport(() => this.#names, language, goTo),
      syntaxHighlighting(classHighlighter),
      lineNumbers(),
      history(),
      bracketMatching(),
      highlightSelectionMatches(),
      highlightSpecialChars(),
      marks,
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
        "aria-label": label,
        // Editable text takes the focus anyway, but audits of scrolling regions look for this.
        tabindex: "0",
        "aria-description": "Press Escape, then Tab, to leave the editor",
      }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged && this.#shown !== undefined) onEdit(this.#shown, state.doc.toString());
      }),
    ];
    this.#view = new EditorView({ parent });
  }

  /** What can be edited is settled when a document is first shown. */
  show(document: number, text: string, readOnly: boolean, locked: Uint32Array): void {
    const view = this.#view;
    if (document !== this.#shown) {
      if (this.#shown !== undefined) this.#hidden.set(this.#shown, view.state);
      this.#shown = document;
      const extensions = [locks([...locked]), EditorState.readOnly.of(readOnly), this.#extensions];
      view.setState(this.#hidden.get(document) ?? EditorState.create({ doc: text, extensions }));
      view.scrollDOM.scrollTo(0, 0);
    }
    if (view.state.doc.toString() !== text) {
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
    }
  }

  setDiagnostics(diagnostics: Diagnostic[]): void {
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

  mark(notes: [line: number, classes: string][]): void {
    this.#view.dispatch({ effects: markLines(notes) });
  }

  setCoverage(counts: [line: number, taken: number][]): void {
    this.#view.dispatch({ effects: markCoverage(counts) });
  }

  setGeneratedNames(definitions: [name: string, text: string][]): void {
    this.#view.dispatch({ effects: setGeneratedNames.of(new Map(definitions)) });
  }

  setNames(names: Name[]): void {
    this.#names = names;
  }

  select(at: Location, takesCursor: boolean): void {
    const view = this.#view;
    const { from, to } = range(view.state.doc, at);
    if (takesCursor) {
      const effects = EditorView.scrollIntoView(from, { y: "center" });
      view.dispatch({ selection: { anchor: to, head: from }, effects });
      view.focus();
      return;
    }
    // Only the editor moves: on a narrow screen the page must stay at the result.
    const { top, bottom } = view.lineBlockAt(from);
    const { scrollTop, clientHeight } = view.scrollDOM;
    if (top < scrollTop || bottom + 40 > scrollTop + clientHeight)
      view.scrollDOM.scrollTop = top - clientHeight / 2;
  }

  destroy(): void {
    this.#view.destroy();
  }
}

/**
 * Returns each line of a module as pieces of text with their classes, for showing code outside an
 * editor.
 */
export function highlight(text: string): [text: string, classes: string][][] {
  const lines: [string, string][][] = [[]];
  const piece = (text: string, classes: string) => lines.at(-1)?.push([text, classes]);
  highlightCode(text, tla.parser.parse(text), classHighlighter, piece, () => lines.push([]));
  return lines;
}
