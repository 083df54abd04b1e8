// In TLA+ the column of a `/\` or `\/` is part of its meaning, so the editor keeps lists in line.

import { indentService } from "@codemirror/language";
import { type ChangeSpec, EditorState, type Extension, type Text } from "@codemirror/state";

const TOKEN = /\\\*.*|\(\*.*?\*\)|"(?:\\.|[^"\\])*"|\/\\|\\\/|<<|>>|\w+|\\[a-zA-Z]+|[=<>|:-]+|\S/gu;
const JUNCTION = /^(\/\\|\\\/|∧|∨)$/;
/** After these an expression starts, so a junction is a bullet and not an infix. */
const OPENER =
  /^(\/\\|\\\/|==|=>|<=>|->|\|->|:=|<<|IF|THEN|ELSE|IN|await|assert|when|[∧∨≜⇒:=~¬([{,])$/;
/** A line that ends in one of these is followed by a more deeply indented one. */
const INDENTS_NEXT_LINE =
  /^(\/\\|\\\/|==|=>|THEN|ELSE|LET|IN|begin|do|then|else|either|or|[∧∨≜⇒:([{])$/;

interface LineBullets {
  /**
   * `bullets` has the columns of all bullets, and `open` of those whose list goes on after the
   * line.
   */
  bullets: number[];
  open: number[];
  last: string;
}

function scanLine(line: string): LineBullets {
  const [bullets, lists]: [number[], number[][]] = [[], [[]]];
  let last = "";
  for (const { 0: token, index } of line.matchAll(TOKEN)) {
    if (/^(\\\*|\(\*)/.test(token)) continue;
    if (JUNCTION.test(token) && (!last || OPENER.test(last))) {
      bullets.push(index);
      lists.at(-1)?.push(index);
    } else if (/^([([{]|<<|IF)$/.test(token)) lists.push([]);
    else if (/^([)\]}]|>>|THEN)$/.test(token) && lists.length > 1) lists.pop();
    last = token;
  }
  return { bullets, open: lists.flat(), last };
}

const indentOf = (line: string) => line.search(/\S|$/);

const indentation = indentService.of((context, at) => {
  const here = context.lineAt(at, -1);
  const isBreak = context.simulatedBreak === at;
  if (!isBreak) return null;
  const { open, last } = scanLine(here.text);
  const bullet = open.at(-1);
  if (INDENTS_NEXT_LINE.test(last))
    return bullet === undefined ? indentOf(here.text) + context.unit : bullet + 3;
  return bullet ?? indentOf(here.text);
});

/** Returns the lines after `line` that belong to a list at `column`. */
function* listBelow(doc: Text, line: number, column: number) {
  for (let number = line + 1; number <= doc.lines; number++) {
    const below = doc.line(number);
    if (!below.text.trim()) continue;
    if (below.text.search(/[^ ]/) < column) return;
    yield below;
  }
}

/**
 * Typing before the first bullet of a list, as in a longer name for its definition, moves the whole
 * list.
 */
const keepListAligned = EditorState.transactionFilter.of((change) => {
  if (!change.isUserEvent("input") && !change.isUserEvent("delete")) return change;
  const edits: [number, number, Text][] = [];
  change.changes.iterChanges((from, to, _, __, text) => edits.push([from, to, text]));
  const [edit, ...others] = edits;
  if (!edit || others.length > 0) return change;
  const [from, to, text] = edit;
  const line = change.startState.doc.lineAt(from);
  if (to > line.to || text.lines > 1) return change;
  const column = scanLine(line.text).bullets.find(
    (at) => at >= to - line.from && at > indentOf(line.text),
  );
  const shift = text.length - (to - from);
  if (column === undefined || shift === 0) return change;
  const changes: ChangeSpec[] = [...listBelow(change.startState.doc, line.number, column)].map(
    ({ from }) => (shift > 0 ? { from, insert: " ".repeat(shift) } : { from, to: from - shift }),
  );
  return [change, { changes }];
});

export const bullets: Extension = [indentation, keepListAligned];
