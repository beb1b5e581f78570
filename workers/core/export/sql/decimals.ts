import type { Dialect } from './dialect.ts';
import { operation, sql, tallCase, type Sql } from './fragment.ts';
import { shared } from './shared.ts';

// Numbers travel as doubles. As in the engine, one of at most 15 digits is short, and means the decimal that it prints as.
// All this must stay within what postgres_fdw sends to a shard, which leaves out coalesce, IS TRUE and casts to text.
// Most amounts have few places, and for them rounding the double gives the exact result at little cost.

const rounded = (x: Sql, places: number): Sql => sql`round(${x} * 1e${String(places)}) / 1e${String(places)}`;

/** Whether the double is below 10⁹ and has at most six places. */
export function isAmount(x: Sql): Sql {
  return sql`abs(${x}) < 1e9 AND ${rounded(x, 6)} = ${x}`;
}

export function addDoubles(dialect: Dialect, sign: '+' | '-', left: Sql, right: Sql): Sql {
  return shared(dialect, [left, right], (a, b) => {
    const plain = operation`${a} ${sign} ${b}`;
    const hasFewPlaces = sql`${rounded(a, 6)} = ${a} AND ${rounded(b, 6)} = ${b}`;
    const areAmounts = sql`abs(${a}) + abs(${b}) < 1e9 AND ${hasFewPlaces}`;
    return tallCase([[areAmounts, rounded(plain, 6)], dialect.exactSum(sign, a, b, plain)], plain);
  });
}

// A product or quotient of doubles is so near the exact one that, if that is short, it rounds to it at 15 digits.

export function multiplyDoubles(dialect: Dialect, left: Sql, right: Sql): Sql {
  return shared(dialect, [left, right], (a, b) => {
    const plain = operation`${a} * ${b}`;
    const hasFewPlaces = sql`${rounded(a, 4)} = ${a} AND ${rounded(b, 4)} = ${b}`;
    const isExact = sql`${areShort(dialect, a, b)} AND ${dialect.isProduct(a, b, plain)}`;
    const areAmounts = sql`abs(${plain}) < 1e7 AND ${hasFewPlaces}`;
    return tallCase(
      [
        [areAmounts, rounded(plain, 8)],
        [isExact, dialect.shorten(plain)],
      ],
      plain,
    );
  });
}

/** The divisor is not zero. */
export function divideDoubles(dialect: Dialect, left: Sql, right: Sql): Sql {
  return shared(dialect, [left, right], (a, b) => {
    const plain = operation`${a} / ${b}`;
    const isExact = sql`${dialect.isProduct(plain, b, a)} AND ${areShort(dialect, a, b)}`;
    return tallCase([[isExact, dialect.shorten(plain)]], plain);
  });
}

export function areShort({ shorten }: Pick<Dialect, 'shorten'>, a: Sql, b: Sql): Sql {
  return sql`${shorten(a)} = ${a} AND ${shorten(b)} = ${b}`;
}
