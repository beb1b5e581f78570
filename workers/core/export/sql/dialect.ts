import { showValue } from '../../data/describe.ts';
import type { NameRules } from '../../data/names.ts';
import { UNSTORABLE_CHARACTERS } from '../../sql/column-type.ts';
import { quoteName } from '../../sql/quote.ts';
import { QUOTED_BREAK, type Sql } from './fragment.ts';
import { UnsupportedSqlError } from './query.ts';

/** Where the databases differ. All else is spelt the same in both. */
export interface Dialect {
  readonly title: string;
  /** How tables and columns are named, given the names in the data. */
  readonly tableNames: NameRules;
  readonly columnNames: NameRules;
  /** The column in which a stored table has the order of its rows. Without it they are numbered. */
  readonly rowAddress?: string;
  readonly wideInteger: string;
  quoteText(text: string): string;
  /** A condition for joins, under which null is the same as null. */
  sameKey(left: string, right: string): string;
  /** Stops the query where it is reached. It has this SQL type. */
  fail(message: string, value: Sql, type: string): Sql;
  /** Values up to this length are repeated rather than passed to `withValues`. */
  readonly longestRepeated: number;
  /** `body` reads each value as `it.name`. */
  withValues(names: readonly string[], values: readonly Sql[], body: Sql): Sql;

  widenInteger(integer: Sql): Sql;
  /** With no zeros after the point, should its column be of a type that has them. */
  integerText(integer: Sql): Sql;
  /** The text of a double, as JavaScript writes it. */
  numberText(double: Sql): Sql;
  /** Half away from zero, as the double is written in decimal. */
  round(double: Sql, digits: number): Sql;
  /** With the sign of the dividend. Absent if the database has no exact one. */
  fractionalRemainder?(dividend: Sql, divisor: Sql): Sql;

  /** The double rounded to 15 significant digits. */
  shorten(double: Sql): Sql;
  /** Whether the double is short, and `decimal` holds it exactly. */
  isDecimal(double: Sql): Sql;
  /** A short double in a form that adds up exactly, and can be multiplied by an integer. */
  decimal(double: Sql): Sql;
  /** The nearest double. */
  decimalToDouble(decimal: Sql): Sql;
  /** Whether `a` times `b`, which is about `product`, is exactly that when all three are shortened. */
  isProduct(a: Sql, b: Sql, product: Sql): Sql;
  /** The exact result where it and both doubles have at most 15 digits. `%` has the sign of the divisor. */
  exactSum(sign: '+' | '-' | '%', a: Sql, b: Sql, otherwise: Sql): readonly [test: Sql, value: Sql];

  byCodePoint(text: Sql): Sql;
  /** Whether a column of unknown type is one of text. */
  isText(value: Sql): Sql;
  /** Without the marks U+0300 to U+036F, also where they are part of a letter, and composed. */
  withoutAccents(text: Sql): Sql;
  upper(text: Sql): Sql;
  lower(text: Sql): Sql;
  trim(text: Sql, codePoints: readonly number[]): Sql;
  /** With each word changed: a letter, and the letters and accents that follow it. */
  mapWords(text: Sql, change: (word: Sql) => Sql): Sql;
  /** A user's pattern in the database's own syntax. Throws if it might match otherwise there. */
  pattern(pattern: string, user: 'matches' | 'extract' | 'replacePattern'): string;
  patternCharacter(codePoint: number): string;
  /** What stands for the whole match in a replacement. */
  readonly wholeMatch: string;
  matches(text: Sql, pattern: string): Sql;
  /** The first match, or its first group if the pattern has one. */
  firstMatch(text: Sql, pattern: string, hasGroup: boolean): Sql;
  /** A nested list of the parts. */
  split(text: Sql, separator: Sql): Sql;
  /** The day in a column of dates, times or their text. */
  dayOf(value: Sql): Sql;

  jsonArray(items: readonly Sql[]): Sql;
  jsonObject(pairs: readonly Sql[]): Sql;
  /** Aggregates. `orderBy` is empty or starts with a space. */
  gatherArray(item: Sql, orderBy: Sql): Sql;
  gatherObject(name: Sql, value: Sql, orderBy: Sql): Sql;

  /** The SQL type of JSON that can be taken apart and compared. */
  readonly nested: string;
  /** A field or item of nested JSON, or with no key the JSON itself: as nested JSON, or as text. */
  member(json: Sql, key: string | number | undefined, as: 'json' | 'text'): Sql;
  /** A table of the items of a nested list. */
  items(json: Sql): Sql;
}

export function checkStorable(text: string): string {
  if (UNSTORABLE_CHARACTERS.test(text))
    throw new UnsupportedSqlError(`the character in ${showValue(text, 60)} that is not text`);
  return text;
}

export function identifier(name: string): string {
  return quoteName(checkStorable(name)).replaceAll('\n', QUOTED_BREAK);
}
