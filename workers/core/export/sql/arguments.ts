import { named, sql, type Sql } from './fragment.ts';
import { UnsupportedSqlError, type Query } from './query.ts';
import { asText, hasType, refuse, toText } from './scalars.ts';
import { shared } from './shared.ts';
import { counter, scalar, type SqlScalar, type SqlScope, type SqlValue } from './sql-value.ts';

// How functions take their arguments.

export type ScalarFunction = (scope: SqlScope, ...args: SqlValue[]) => SqlValue;

/** The code points that JavaScript counts as white space. */
export const SPACES = [
  9,
  10,
  11,
  12,
  13,
  32,
  0xa0,
  0x1680,
  ...Array.from({ length: 11 }, (_, i) => 0x2000 + i),
  0x2028,
  0x2029,
  0x202f,
  0x205f,
  0x3000,
  0xfeff,
];

export function fixed(shape: SqlValue, what: string): NonNullable<SqlScalar['constant']> {
  if (shape.kind === 'scalar' && shape.constant != null) return shape.constant;
  throw new UnsupportedSqlError(`${what} that varies`);
}

export function fixedInteger(shape: SqlValue, what: string): number {
  const value = fixed(shape, what);
  if (Number.isInteger(value) && Math.abs(value as number) < 2 ** 31 - 1) return value as number;
  throw new UnsupportedSqlError(`${what} that is not a small whole number`);
}

export const trimmed = ({ dialect }: Query, text: Sql): Sql => dialect.trim(text, SPACES);

/** `value` where the text has this form, null where it is null, and a failure elsewhere. */
export function checked({ dialect }: Query, name: string, text: Sql, pattern: string, value: Sql, type: string): Sql {
  const failure = dialect.fail(`SQL cannot match ${name}() of the text `, text, type);
  return sql`CASE WHEN ${dialect.matches(text, pattern)} THEN ${value} WHEN ${text} IS NOT NULL THEN ${failure} END`;
}

export function dayOf(query: Query, shape: SqlValue, name: string): Sql {
  const { dialect } = query;
  if (hasType(shape, 'date', 'unknown')) return dialect.dayOf(shape.sql);
  if (hasType(shape, 'text') && shape.day) return shape.day;
  const text = asText(shape, `${name}() of`);
  return checked(query, name, text, '^[0-9]{4}-[0-9]{2}-[0-9]{2}', sql`left(${text}, 10)::date`, 'date');
}

export const datePart =
  (name: string, part = name): ScalarFunction =>
  ({ query }, date) => {
    const day = dayOf(query, date, name);
    const value = counter(named(name, sql`extract(${part} FROM ${day})::integer`));
    return part === 'year' && hasType(date, 'date') ? { ...value, yearOf: day } : value;
  };

export function onText(
  name: string,
  type: SqlScalar['type'],
  write: (query: Query, ...texts: Sql[]) => Sql,
): ScalarFunction {
  return ({ query }, ...args) => scalar(type, write(query, ...args.map((arg) => toText(query, arg, `${name}() of`))));
}

/** A count or a place, as an SQL integer. A cast alone would round a fraction. */
export function wholeNumber(query: Query, shape: SqlValue, name: string, least?: 0): Sql {
  if (!hasType(shape, 'integer', 'number', 'unknown')) throw refuse(`${name}() at`, shape);
  if (shape.constant !== undefined && fixedInteger(shape, `${name}() at a place`) >= (least ?? -Infinity))
    return shape.sql;
  return shared(query.dialect, [shape.sql], (value) => {
    const failure = query.dialect.fail(`SQL cannot match ${name}() at `, value, 'integer');
    const isTooSmall = least === undefined ? '' : sql`${value} < ${String(least)} OR `;
    return sql`CASE WHEN ${isTooSmall}${value} <> floor(${value}) THEN ${failure} ELSE ${value}::integer END`;
  });
}
