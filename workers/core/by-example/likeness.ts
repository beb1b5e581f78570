import { equalValues } from '../data/keys.ts';
import { isNumeric, type Value } from '../data/value.ts';
import { wordsOf } from '../report/figures.ts';

/** Equality, but for the last digits of a fraction, which depend on the order of adding. */
export function isSame(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (!isNumeric(a) || !isNumeric(b)) return equalValues(a, b);
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) return false;
  return Math.abs(Number(a) - Number(b)) <= 1e-11 * Math.max(Math.abs(Number(a)), Math.abs(Number(b)));
}

const MOST_NAMES_KEPT = 5000;
const known = new Map<string, string[]>();

/** Other plurals start with their singular. */
const withoutIes = (word: string): string => word.replace(/(?<=..)ies$/, 'y');

/** A search asks about the same few names for every formula that it tries. */
function wordsIn(name: string): string[] {
  if (known.size > MOST_NAMES_KEPT) known.clear();
  if (!known.has(name)) known.set(name, (wordsOf(name).match(/[\p{L}\p{N}]+/gu) ?? []).map(withoutIes));
  return known.get(name) as string[];
}

/** From 0 to 1: how much one name sounds like another. `customer` is like `cust`, and `total_sales` like `Sales`. */
export function likeness(name: string, other: string): number {
  const [words, others] = [wordsIn(name), wordsIn(other)];
  if (words.length === others.length && words.every((word, i) => word === others[i])) return 1;
  const isAlike = (a: string, b: string): boolean =>
    a === b || (Math.min(a.length, b.length) > 2 && (a.startsWith(b) || b.startsWith(a)));
  return words.some((word) => others.some((each) => isAlike(word, each))) ? 0.7 : 0;
}
