import { equalValues } from '../data/keys.ts';
import { isNumeric, type Value } from '../data/value.ts';

/** Equality, but for the last digits of a fraction, which depend on the order of adding. */
export function isSame(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (!isNumeric(a) || !isNumeric(b)) return equalValues(a, b);
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) return false;
  return Math.abs(Number(a) - Number(b)) <= 1e-11 * Math.max(Math.abs(Number(a)), Math.abs(Number(b)));
}

function wordsOf(name: string): string[] {
  const spaced = name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ').toLowerCase();
  return spaced.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** From 0 to 1: how much one name sounds like another. `customer` is like `cust`, and `total_sales` like `Sales`. */
export function likeness(name: string, other: string): number {
  const [words, others] = [wordsOf(name), wordsOf(other)];
  if (words.join('') === others.join('')) return 1;
  const isAlike = (a: string, b: string): boolean =>
    a === b || (Math.min(a.length, b.length) > 2 && (a.startsWith(b) || b.startsWith(a)));
  return words.some((word) => others.some((each) => isAlike(word, each))) ? 0.7 : 0;
}
