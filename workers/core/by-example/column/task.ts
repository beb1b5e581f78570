import { Term } from './terms.ts';

/** What a search works on. Its rows are the examples, and then some others as evidence. */
export interface Task {
  /** What was typed, for each of the first rows. */
  outputs: readonly string[];
  rowCount: number;
  columns: readonly Term[];
}

/** Something that can stand between the fixed texts of a result. */
export interface Atom {
  term: Term;
  cost: number;
  /** Whether it is cut out of the row's text, and so should look alike from row to row. */
  isCopied?: boolean;
  /** Parts of one date, or the two ends of one range, belong together. `entryCost` is paid once for a run of them. */
  family?: object;
  entryCost?: number;
  /** For a part of a date: those that follow one another become one `format`. */
  datePart?: { source: Term; letters: string };
}

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

export const exampleRows = ({ outputs }: Task): number[] => upTo(outputs.length);

/** Whether the term gives a part of any example. */
export function occursIn({ outputs }: Task, term: Term): boolean {
  return outputs.some((output, row) => {
    const text = term.textAt(row);
    return !!text && output.includes(text);
  });
}

const PROBED_ROWS = 6;

/** Of terms that agree on the examples and on the first other rows, the cheapest. Those that give nothing go. */
export function distinctTerms(task: Task, terms: readonly Term[], seen = new Set<string>()): Term[] {
  const rows = upTo(Math.min(task.rowCount, task.outputs.length + PROBED_ROWS));
  const givesSomething = (term: Term): boolean => task.outputs.some((_, row) => term.textAt(row));
  return terms
    .filter(givesSomething)
    .sort((a, b) => a.cost - b.cost)
    .filter((term) => seen.size < seen.add(rows.map((row) => term.textAt(row) ?? '\x01').join('\0')).size);
}

/** The kinds of character in a text: `Ab-12` and `Cde-3` are both `Aa-9`. */
export function shapeOfText(text: string): string {
  return text
    .replace(/\p{Lu}+/gu, 'A')
    .replace(/\p{Ll}+/gu, 'a')
    .replace(/\d+/g, '9');
}
