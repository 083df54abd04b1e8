// Provides hover, go to definition and completion, from the names that the diagnosing worker last
// found.

import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  moveCompletionSelection,
  selectedCompletionIndex,
} from "@codemirror/autocomplete";
import { type Language, syntaxTree } from "@codemirror/language";
import { type EditorState, type Extension, Prec } from "@codemirror/state";
import { activateHover, EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import type { Name } from "../worker/protocol.ts";
import { tla } from "./language.ts";
import { paragraph } from "./text.ts";

export type GoTo = (file: string, start: number, end: number) => void;

/**
 * Returns the names that are in scope at a position. A local name comes before any that it hides.
 */
function visible(names: Name[], state: EditorState, at: number): Name[] {
  const byte = new TextEncoder().encode(state.sliceDoc(0, at)).length;
  const width = ({ scope }: Name) => (scope ? scope[1] - scope[0] : Number.MAX_SAFE_INTEGER);
  return names
    .filter(({ scope }) => !scope || (scope[0] <= byte && byte <= scope[1]))
    .sort((a, b) => width(a) - width(b));
}

function isInCommentOrString(state: EditorState, at: number): boolean {
  return /comment|string/.test(syntaxTree(state).resolveInner(at, -1).name);
}

function nameAt(
  names: Name[],
  state: EditorState,
  at: number,
): { name: Name; from: number; to: number } | undefined {
  const word = state.wordAt(at);
  if (!word || isInCommentOrString(state, word.to)) return undefined;
  const line = state.doc.lineAt(at);
  // A name includes its instance, as in `Queue(q)!Put`. The field of a record is no name.
  const path = /(?:\w+(?:\([^()]*\))?!)*\w+$/.exec(
    state.sliceDoc(Math.max(line.from, word.to - 200), word.to),
  );
  if (/(^|[^.])\.$/.test(state.sliceDoc(Math.max(word.from - 2, 0), word.from))) return undefined;
  const text = path?.[0].replace(/\([^()]*\)|^[WS]F_|^_(?=[a-zA-Z])/g, "");
  const name = visible(names, state, word.from).find(
    ({ name }) => name === text || name === path?.[0],
  );
  return name && { name, from: word.from, to: word.to };
}

function kindOf({ kind, place, module }: Name): string {
  const words: Partial<Record<Name["kind"], string>> = {
    bound: "bound name",
    predicate: "definition",
    operator: "definition",
    temporal: "temporal formula",
  };
  if (kind === "module") return place ? kind : "built-in module";
  return place ? `${words[kind] ?? kind} in ${module}` : `built in, from ${module}`;
}

function tooltipContent(name: Name): HTMLElement {
  const box = Object.assign(document.createElement("div"), { className: "cm-name" });
  const code = box.appendChild(document.createElement("pre"));
  const piece = (textContent: string, className: string) =>
    code.append(Object.assign(document.createElement("span"), { textContent, className }));
  highlightCode(name.text, tla.parser.parse(name.text), classHighlighter, piece, () =>
    code.append("\n"),
  );
  if (name.comment) box.append(paragraph(name.comment));
  box.appendChild(document.createElement("small")).textContent = kindOf(name);
  return box;
}

function complete(
  names: Name[],
  keywords: string[],
  context: CompletionContext,
): CompletionResult | null {
  const { state, pos, explicit } = context;
  const typed = context.matchBefore(/(\w+!)*\w*/);
  if (
    !typed ||
    isInCommentOrString(state, pos) ||
    /[.\\]/.test(state.sliceDoc(Math.max(typed.from - 1, 0), typed.from))
  )
    return null;
  if (!explicit && !/^[a-zA-Z_]./.test(typed.text)) return null;
  const named = visible(names, state, pos).filter(({ name }) => /^\w/.test(name));
  const unique = [...new Map(named.reverse().map((name) => [name.name, name])).values()];
  const options = [
    ...unique.map((name) => ({
      label: name.name,
      detail: kindOf(name),
      boost: name.place ? 1 : 0,
    })),
    ...keywords.map((label) => ({ label, boost: -1 })),
  ];
  // A finished word needs no menu.
  return !explicit && options.some(({ label }) => label === typed.text)
    ? null
    : { from: typed.from, options };
}

export function nameSupport(names: () => Name[], language: Language, goTo: GoTo): Extension {
  const hover = hoverTooltip(({ state }, at): Tooltip | null => {
    const found = nameAt(names(), state, at);
    return found
      ? { pos: found.from, end: found.to, create: () => ({ dom: tooltipContent(found.name) }) }
      : null;
  });
  const describe = (view: EditorView, at = view.state.selection.main.head) => {
    const name = nameAt(names(), view.state, at)?.name;
    activateHover(view, at, 1, {
      tooltip: hover,
      until: (change) => change.docChanged || !!change.selection,
    });
    view.dispatch({
      effects: EditorView.announce.of(name ? `${kindOf(name)}: ${name.text}` : "No name here"),
    });
    return true;
  };
  const follow = (view: EditorView, at = view.state.selection.main.head) => {
    const place = nameAt(names(), view.state, at)?.name.place;
    if (place) goTo(...place);
    return !!place || describe(view, at);
  };
  const keywords = (state: EditorState) =>
    state.facet(language.data).flatMap((data) => data.keywords ?? []);
  // Enter breaks the line unless an entry was chosen with the arrows; Tab takes the first.
  const accept = (view: EditorView) =>
    (selectedCompletionIndex(view.state) !== null || moveCompletionSelection(true)(view)) &&
    acceptCompletion(view);
  return [
    hover,
    autocompletion({
      override: [(context) => complete(names(), keywords(context.state), context)],
      selectOnOpen: false,
      icons: false,
    }),
    Prec.high(
      keymap.of([
        { key: "Tab", run: accept },
        { key: "F12", run: (view) => follow(view) },
        { key: "Mod-b", run: (view) => follow(view) },
        { key: "Mod-i", run: (view) => describe(view) },
      ]),
    ),
    EditorView.domEventHandlers({
      mousedown(event, view) {
        const at = event.ctrlKey || event.metaKey ? view.posAtCoords(event) : null;
        return at !== null && follow(view, at);
      },
    }),
  ];
}
