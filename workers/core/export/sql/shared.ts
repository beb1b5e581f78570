import type { Dialect } from './dialect.ts';
import type { Sql } from './fragment.ts';

const COLUMN_LENGTH = 10;
const lengths = new WeakMap<object, number>();

/** About how long the value is when spelt out. */
function lengthOf(value: Sql): number {
  if (typeof value === 'string') return value.length;
  if (value.kind !== 'compound' || value.isColumn) return COLUMN_LENGTH;
  const length = lengths.get(value) ?? value.parts.reduce((sum: number, part) => sum + lengthOf(part), 0);
  lengths.set(value, length);
  return length;
}

export const isWorthAColumn = (value: Sql): boolean => lengthOf(value) > 4 * COLUMN_LENGTH;

/**
 * For SQL that reads its values several times, and would grow exponentially if nested: long values are computed once.
 * `write` reads nothing but these values and constants.
 */
export function shared(dialect: Dialect, values: readonly Sql[], write: (...values: Sql[]) => Sql): Sql {
  if (values.every((value) => lengthOf(value) <= dialect.longestRepeated)) return write(...values);
  const names = values.map((_, i) => 'abcdef'[i]);
  return dialect.withValues(names, values, write(...names.map((name) => `it.${name}`)));
}
