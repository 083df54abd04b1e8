// Marks whole lines. The marks hold only for the text that was checked.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

function lineMarks() {
  const set = StateEffect.define<[line: number, mark: Decoration][]>();
  const field = StateField.define({
    create: () => Decoration.none,
    update(marks, { effects, docChanged, newDoc }) {
      const effect = effects.find((effect) => effect.is(set));
      if (!effect) return docChanged ? Decoration.none : marks;
      const present = effect.value.filter(([line]) => line >= 1 && line <= newDoc.lines);
      return Decoration.set(
        present.map(([line, mark]) => mark.range(newDoc.line(line).from)),
        true,
      );
    },
    provide: (field) => EditorView.decorations.from(field),
  });
  return { set, field };
}

const noted = lineMarks();
const coverage = lineMarks();

export const marks = [noted.field, coverage.field];

export function markLines(notes: [line: number, classes: string][]): StateEffect<unknown> {
  return noted.set.of(notes.map(([line, classes]) => [line, Decoration.line({ class: classes })]));
}

/** Marks each line that starts an action with how often that action was taken. */
export function markCoverage(counts: [line: number, taken: number][]): StateEffect<unknown> {
  const mark = (taken: number) =>
    Decoration.line({
      class: taken ? "cm-taken" : "cm-taken cm-never",
      attributes: { "data-taken": taken ? `taken ${taken.toLocaleString("en")}×` : "never taken" },
    });
  return coverage.set.of(counts.map(([line, taken]) => [line, mark(taken)]));
}
