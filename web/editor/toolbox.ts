// Shows the Toolbox's generated names in a configuration as what they stand for: `RM <- const_157…`
// reads `RM = {r1, r2}`. The text is unchanged, and shows on the line that the cursor is on.

import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";

type Definitions = Map<string, string>;

export const setGeneratedNames = StateEffect.define<Definitions>();

const definitions = StateField.define<Definitions>({
  create: () => new Map(),
  update: (old, { effects }) =>
    effects.find((effect) => effect.is(setGeneratedNames))?.value ?? old,
});

class DefinitionWidget extends WidgetType {
  readonly #text: string;

  constructor(text: string) {
    super();
    this.#text = text;
  }

  override eq(other: DefinitionWidget): boolean {
    return other.#text === this.#text;
  }

  override toDOM(): HTMLElement {
    const look = { className: "cm-generated", title: "The Toolbox defines this in MC.tla" };
    return Object.assign(document.createElement("span"), look, { textContent: this.#text });
  }

  /** A click puts the cursor on the line. */
  override ignoreEvent(): boolean {
    return false;
  }
}

function decorate(view: EditorView): DecorationSet {
  const { state, hasFocus } = view;
  const known = state.field(definitions);
  if (known.size === 0) return Decoration.none;
  const cursorLine = hasFocus ? state.doc.lineAt(state.selection.main.head).number : 0;
  const ranges = [];
  for (const { 0: whole, 1: arrow, 2: name = "", index } of `${state.doc}`.matchAll(
    /(<- *)?(\w+)/g,
  )) {
    const body = known.get(name)?.replace(/\s+/g, " ");
    if (body === undefined || state.doc.lineAt(index).number === cursorLine) continue;
    const widget = new DefinitionWidget(arrow ? `= ${body}` : body);
    ranges.push(Decoration.replace({ widget }).range(index, index + whole.length));
  }
  return Decoration.set(ranges);
}

export const generatedNames: Extension = [definitions, EditorView.decorations.of(decorate)];
