/** The edit distance, counting a swap of neighbours as one edit. */
function distance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
      }
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length];
}

const comparable = (word: string): string => word.slice(0, 100).toLowerCase();

/** The candidate that the word is most likely a misspelling of, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = comparable(word);
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const known = comparable(candidate);
    const edits = distance(typed, known);
    const isPart = Math.min(typed.length, known.length) > 2 && (known.includes(typed) || typed.includes(known));
    const isClose = isPart || edits <= Math.max(typed.length, known.length) / 2;
    if (isClose && edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** A sentence to end a message with, starting with a space: the nearest spelling, else the first choices. */
export function spellingHint(word: string, candidates: Iterable<string>): string {
  const choices = [...candidates];
  const match = nearest(word, choices);
  if (match !== undefined) return ` Did you mean "${match}"?`;
  if (!choices.length) return '';
  const shown = choices.slice(0, 12).map((choice) => `"${choice}"`);
  return ` The choices are ${shown.join(', ')}${choices.length > shown.length ? ', …' : '.'}`;
}
