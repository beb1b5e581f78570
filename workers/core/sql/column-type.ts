import type { Value } from '../data/value.ts';

/**
 * What a column must be able to hold.
 * - `integer`: integers of up to 64 bits; `wideInteger`: longer ones too
 * - `float`: numbers that a double holds; `decimal`: fractions beside integers that a double does not hold
 * - `mixed`: text beside numbers; `json`: lists, records, or any other mixture
 * - `escapedJson`: the same, with text that a database takes only as an escape: NUL, or half of a surrogate pair
 */
export type SqlColumnType =
  'integer' | 'wideInteger' | 'float' | 'decimal' | 'boolean' | 'text' | 'mixed' | 'json' | 'escapedJson';

const INTEGER = 1;
const LONG = 2;
const WIDE = 4;
const FLOAT = 8;
const BOOLEAN = 16;
const TEXT = 32;
const NESTED = 64;
const UNSTORABLE = 128;

export const UNSTORABLE_CHARACTERS = /[\0\p{Surrogate}]/u;

/** The kinds of value seen, as bits, so that `|` joins what two columns hold. 0 for nothing but nulls. */
export type Contents = number;

export function contentsOf(value: Value): Contents {
  if (typeof value === 'string') return UNSTORABLE_CHARACTERS.test(value) ? UNSTORABLE : TEXT;
  if (typeof value === 'number') return Number.isSafeInteger(value) ? INTEGER : FLOAT;
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value ? LONG : WIDE;
  if (typeof value === 'boolean') return BOOLEAN;
  if (value === null) return 0;
  const parts = Array.isArray(value) ? value : Object.entries(value).flat();
  return parts.some((part) => contentsOf(part) === UNSTORABLE) ? UNSTORABLE : NESTED;
}

const NARROWEST_FIRST: [SqlColumnType, Contents][] = [
  ['text', TEXT],
  ['boolean', BOOLEAN],
  ['integer', INTEGER | LONG],
  ['wideInteger', INTEGER | LONG | WIDE],
  ['float', INTEGER | FLOAT],
  ['decimal', INTEGER | LONG | FLOAT],
  ['mixed', INTEGER | LONG | FLOAT | TEXT],
  ['json', ~UNSTORABLE],
];

/** The narrowest type that holds these contents without loss. */
export function typeFor(contents: Contents): SqlColumnType {
  return NARROWEST_FIRST.find(([, held]) => (contents & ~held) === 0)?.[0] ?? 'escapedJson';
}
