import { equalValues } from '../data/keys.ts';
import { isNumeric, type Value } from '../data/value.ts';
import { wordsOf } from '../report/figures.ts';

/** Equality that ignores the last digits of a fraction, which depend on the order of addition. */
export function nearlyEqual(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (!isNumeric(a) || !isNumeric(b)) return equalValues(a, b);
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) return false;
  return Math.abs(Number(a) - Number(b)) <= 1e-11 * Math.max(Math.abs(Number(a)), Math.abs(Number(b)));
}

const MAX_NAMES_KEPT = 5000;
const known = new Map<string, string[]>();

/** Other plurals need no rule, since they start with their singular. */
const withoutIes = (word: string): string => word.replace(/(?<=..)ies$/, 'y');

/** Cached, because a search compares the same few names for every formula. */
function wordsIn(name: string): string[] {
  if (known.size > MAX_NAMES_KEPT) known.clear();
  if (!known.has(name)) known.set(name, (wordsOf(name).match(/[\p{L}\p{N}]+/gu) ?? []).map(withoutIes));
  return known.get(name) as string[];
}

/** The similarity of two names, from 0 to 1. `customer` is like `cust`, and `total_sales` like `Sales`. */
export function nameSimilarity(name: string, other: string): number {
  const [words, others] = [wordsIn(name), wordsIn(other)];
  if (words.length === others.length && words.every((word, i) => word === others[i])) return 1;
  const isAlike = (a: string, b: string): boolean =>
    a === b || (Math.min(a.length, b.length) > 2 && (a.startsWith(b) || b.startsWith(a)));
  return words.some((word) => others.some((each) => isAlike(word, each))) ? 0.7 : 0;
}
