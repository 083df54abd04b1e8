// Keeps the locked lines of an exercise from being changed. New lines may still go between them.

import { EditorState, type Extension, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

const locked = Decoration.line({
  class: "cm-locked",
  attributes: { title: "This line is locked" },
});

/**
 * Returns whether replacing `from` to `to` by `text` leaves the line at `start` whole and on its
 * own.
 */
function keepsLineIntact(
  doc: Text,
  start: number,
  from: number,
  to: number,
  text: string,
): boolean {
  const line = doc.lineAt(start);
  if (to < line.from || from > line.to) return true;
  if (from === line.to && (text ? text.startsWith("\n") : doc.lineAt(to).to === to)) return true;
  return to === line.from && (text ? text.endsWith("\n") : doc.lineAt(from).from === from);
}

export function locks(lines: number[]): Extension {
  const starts = StateField.define<number[]>({
    create: ({ doc }) =>
      lines
        .filter((line) => line <= doc.lines && doc.line(line).length > 0)
        .map((line) => doc.line(line).from),
    update: (starts, { changes }) => starts.map((start) => changes.mapPos(start, 1)),
  });
  // This filter of transactions runs last, so that it also sees what other filters have added.
  const guard = EditorState.transactionFilter.of((change) => {
    const { startState } = change;
    let isAllowed = true;
    change.changes.iterChanges((from, to, _, __, text) => {
      isAllowed &&= startState
        .field(starts)
        .every((start) => keepsLineIntact(startState.doc, start, from, to, `${text}`));
    });
    return isAllowed ? change : { effects: EditorView.announce.of("This line is locked") };
  });
  const decorations = EditorView.decorations.from(starts, (all) =>
    Decoration.set(
      all.map((at) => locked.range(at)),
      true,
    ),
  );
  return [starts, guard, decorations];
}
