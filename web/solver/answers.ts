// Remembers Z3's answers for the life of the page, so that an edit proves again only what changed.

/** The oldest answers are forgotten once the queries have more characters than this. */
const MAX_CHARACTERS = 64 << 20;

const answers = new Map<string, string>();
let characters = 0;

export function recall(query: string): string | undefined {
  return answers.get(query);
}

/** Only answers that would be the same next time are kept, so a crash or a deadline is not. */
export function remember(query: string, output: string): void {
  const isRepeatable = /^(unsat|sat|unknown)\s*$|resource limit/.test(output);
  if (!isRepeatable || answers.has(query)) return;
  answers.set(query, output);
  characters += query.length;
  for (const oldest of answers.keys()) {
    if (characters <= MAX_CHARACTERS) break;
    answers.delete(oldest);
    characters -= oldest.length;
  }
}
