import { counted } from './describe.ts';
import { dataError } from './problem.ts';

/** The most rows, or matches, that a step may multiply its input to. */
export const MAX_ROWS = 20_000_000;

/** Counted before anything is built, since running out of memory ends a process or a tab without a word. */
export function refuseTooManyRows(count: number, what: string, advice: string): void {
  if (count <= MAX_ROWS) return;
  throw dataError(
    `${what} ${counted(count, 'row')}, which is over the limit of ${MAX_ROWS.toLocaleString('en')}. ${advice}`,
  );
}
