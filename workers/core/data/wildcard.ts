import { ranksOf } from './ranks.ts';

/** Whether the text fits a pattern in which `*` stands for any run of characters, and `?` for one. */
export function fitsWildcard(pattern: string, text: string): boolean {
  const [wanted, found] = [[...pattern.normalize()], [...text.normalize()]];
  let [at, star, resumeAt] = [0, -1, 0];
  for (let index = 0; index < found.length;) {
    if (wanted[at] === '*') [star, resumeAt] = [at++, index];
    else if (wanted[at] === '?' || wanted[at] === found[index]) [at, index] = [at + 1, index + 1];
    else if (star < 0) return false;
    else [at, index] = [star + 1, ++resumeAt];
  }
  return wanted.slice(at).every((character) => character === '*');
}

/** No spreadsheet allows a `*` in a sheet's name. */
export const isSheetPattern = (sheet: string | undefined): sheet is `${string}*${string}` => !!sheet?.includes('*');

export function sheetsMatching(
  { sheet = '*', skipSheets = [] }: { sheet?: string; skipSheets?: string[] },
  sheets: readonly string[],
): string[] {
  const fits = (pattern: string, name: string): boolean => fitsWildcard(pattern.toLowerCase(), name.toLowerCase());
  return sheets.filter((name) => fits(sheet, name) && !skipSheets.some((skipped) => fits(skipped, name)));
}

/** A pattern with one `*` that fits these names. Words and numbers are kept whole, so that `10` fits after `01` to `09`. */
export function patternFor(names: readonly string[]): string {
  const lists = names.map((name) => name.match(/\p{L}+|\d+|[^]/gu) ?? []);
  const [first] = lists;
  const shortest = Math.min(...lists.map(({ length }) => length));
  const isShared = (at: number): boolean => lists.every((list) => list.at(at) === first.at(at));
  let [start, end] = [0, 0];
  while (end < shortest && isShared(-1 - end)) end++;
  while (start + end < shortest && isShared(start)) start++;
  return `${first.slice(0, start).join('')}*${first.slice(first.length - end).join('')}`;
}

/** Hidden files, Office's lock files, and what Windows keeps in a folder. */
export function isHiddenFile(name: string): boolean {
  return /^(\.|~\$|thumbs\.db$|desktop\.ini$)/i.test(name);
}

export function inNaturalOrder<T>(items: readonly T[], nameOf: (item: T) => string): T[] {
  const ranks = ranksOf(items.map(nameOf), { desc: false, natural: true });
  return [...items.keys()].sort((a, b) => ranks[a] - ranks[b]).map((at) => items[at]);
}
