// Highlights TLA+, PlusCal, outlines and .cfg files. It only splits text into tokens: the real
// parser is in the worker.

import { StreamLanguage, type StringStream } from "@codemirror/language";

const words = (list: string) => new Set(list.split(/\s+/));

const TLA =
  words(`ACTION ASSUME ASSUMPTION AXIOM BY CASE CHOOSE CONSTANT CONSTANTS COROLLARY DEF DEFINE DEFS
  DOMAIN ELSE ENABLED EXCEPT EXTENDS HAVE HIDE IF IN INSTANCE LAMBDA LEMMA LET LOCAL MODULE NEW OBVIOUS OMITTED
  ONLY OTHER PICK PROOF PROPOSITION PROVE QED RECURSIVE STATE SUBSET SUFFICES TAKE TEMPORAL THEN THEOREM
  UNCHANGED UNION USE VARIABLE VARIABLES WITH WITNESS`);
const PLUSCAL =
  words(`algorithm assert await begin call define do either else elsif end fair goto if macro or
  print procedure process return skip then variable variables when while with`);
const OUTLINE =
  words(`atomic await cobegin coend do else end fi fragment guarantee if inv od rely scheme skip then
  wait while`);
const VALUES = words("TRUE FALSE BOOLEAN STRING");

interface State {
  /** This many comments are open, not counting those that hold the algorithm. */
  comments: number;
  /** This many comments hold the algorithm. It is zero outside the algorithm. */
  algorithm: number;
  /** The algorithm is a proof outline, not PlusCal. */
  isOutline: boolean;
  /** A label can stand here: at the start of a line or a statement. */
  atStatement: boolean;
}

const ALGORITHM = /--\s*(fair|algorithm|outline)\b/;

function comment(stream: StringStream, state: State, allowsAlgorithm: boolean): string {
  if (allowsAlgorithm && !state.algorithm && stream.match(ALGORITHM)) {
    state.algorithm = state.comments;
    state.comments = 0;
    state.isOutline = stream.current().endsWith("outline");
    return "keyword";
  }
  if (stream.match("(*")) state.comments++;
  else if (stream.match("*)")) state.comments--;
  else if (!stream.match(/[^(*-]+/)) stream.next();
  return "comment";
}

function word(
  text: string,
  stream: StringStream,
  state: State,
  keywords: Set<string>,
): string | null {
  if (keywords.has(text) || (state.algorithm && (state.isOutline ? OUTLINE : PLUSCAL).has(text)))
    return "keyword";
  if (VALUES.has(text) || /^\d+$/.test(text)) return "atom";
  if (state.algorithm && state.atStatement && stream.match(/\s*:(?![=>:])/)) return "labelName";
  return stream.match(/(\([^()]*\)|\[[^\]]*\])?\s*(==|≜)/, false) ? "def" : null;
}

function code(stream: StringStream, state: State, keywords: Set<string>): string | null {
  if (stream.match("(*")) {
    state.comments++;
    return "comment";
  }
  if (state.algorithm && stream.match(/\*+\)/)) {
    state.comments = state.algorithm - 1;
    state.algorithm = 0;
    return "comment";
  }
  if (stream.match(/\\\*.*/)) return "comment";
  if (state.algorithm && state.isOutline && stream.match(/\{\||\|\}/)) return "labelName";
  if (stream.match(/-{4,}|={4,}/)) return "meta";
  if (stream.match(/"(\\.|[^"\\])*"?/)) return "string";
  if (stream.match(/[WS]F_/)) return "keyword";
  if (stream.match(/<(\d+|[*+])>\w*/)) return "labelName";
  if (stream.match(/\w+/)) return word(stream.current(), stream, state, keywords);
  if (stream.match(/\\[a-zA-Z]+|\/\\|\\\/|\[\]|[-+*/\\=<>#~|:'@^%&!.¬×\u2190-\u22ff]/))
    return "operator";
  stream.next();
  return null;
}

function language(keywords: Set<string>): StreamLanguage<State> {
  return StreamLanguage.define<State>({
    startState: () => ({ comments: 0, algorithm: 0, isOutline: false, atStatement: true }),
    token(stream, state) {
      if (stream.sol()) state.atStatement = true;
      if (state.comments) return comment(stream, state, keywords === TLA);
      if (stream.eatSpace()) return null;
      const style = code(stream, state, keywords);
      state.atStatement = /^([;{}]|\|\}|begin|do|then|else|either|or)$/.test(stream.current());
      return style;
    },
    languageData: { commentTokens: { line: "\\*" }, keywords: [...keywords, ...VALUES] },
  });
}

export const tla = language(TLA);
export const config = (keywords: string[]) => language(new Set(keywords));
