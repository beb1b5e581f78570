import { calendarDayOf } from '../../data/dates.ts';
import { fieldEntries } from '../../data/record.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import { isRecord, type Value } from '../../data/value.ts';
import { operation, sql, type Sql } from './fragment.ts';
import { UnsupportedSqlError, type Query } from './query.ts';
import {
  describeSqlValue,
  NULL,
  presence,
  scalar,
  type ScalarType,
  type SqlScalar,
  type SqlValue,
} from './sql-value.ts';

// Each conversion refuses what the engine would stop at or treat in a way of its own.

export const SAMPLE_ADVICE = 'Give a sample of the data with --input, so that its columns and their types are known.';

export function refuse(what: string, ...shapes: SqlValue[]): UnsupportedSqlError {
  const isUnknown = shapes.some((shape) => shape.kind === 'scalar' && shape.type === 'unknown');
  return new UnsupportedSqlError(
    `${what} ${shapes.map(describeSqlValue).join(' and ')}`,
    isUnknown ? SAMPLE_ADVICE : undefined,
  );
}

export function hasType<Type extends ScalarType>(
  shape: SqlValue,
  ...types: Type[]
): shape is SqlScalar & { type: Type } {
  return shape.kind === 'scalar' && types.includes(shape.type as Type);
}

export function literal(query: Query, value: Value): SqlValue {
  if (value === null) return NULL;
  if (Array.isArray(value)) return { kind: 'tuple', items: value.map((item) => literal(query, item)) };
  if (isRecord(value)) {
    return { kind: 'record', fields: new Map(fieldEntries(value).map(([name, part]) => [name, literal(query, part)])) };
  }
  if (typeof value === 'string') return { ...scalar('text', query.dialect.quoteText(value)), constant: value };
  if (typeof value === 'boolean') return { ...scalar('boolean', String(value)), constant: value };
  const digits = stringifyJson(value);
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) {
    if (digits.length > 38) throw new UnsupportedSqlError('an integer of more than 38 digits');
    return { ...scalar('integer', value < 0 ? `(${digits})` : digits), constant: value };
  }
  // DuckDB reads a bare fraction as a decimal, which turns into the nearest double only if it is short.
  return {
    ...scalar('number', /^[\d.]{1,15}$/.test(digits) ? `${digits}::float8` : `'${digits}'::float8`, true),
    constant: value,
  };
}

export function asDouble(shape: SqlValue, use = 'arithmetic on'): Sql {
  if (hasType(shape, 'number') && shape.isWide) return shape.sql;
  if (hasType(shape, 'number', 'integer', 'null')) return sql`${shape.sql}::float8`;
  // Unlike a cast, a product fails on a column of text.
  if (hasType(shape, 'unknown')) return operation`${shape.sql} * 1::float8`;
  throw refuse(use, shape);
}

export function asWideInteger({ dialect }: Query, shape: SqlScalar): Sql {
  if (shape.constant !== undefined) return sql`${shape.sql}::${dialect.wideInteger}`;
  return shape.isWide ? shape.sql : dialect.widenInteger(shape.sql);
}

/** Text as it is. */
export function asText(shape: SqlValue, use: string): Sql {
  if (hasType(shape, 'text')) return shape.sql;
  if (hasType(shape, 'date', 'null')) return sql`${shape.sql}::text`;
  // Unlike a cast, this fails on a column of numbers.
  if (hasType(shape, 'unknown')) return sql`substr(${shape.sql}, 1)`;
  throw refuse(use, shape);
}

/** The text of any scalar. */
export function toText(query: Query, shape: SqlValue, use = 'the text of'): Sql {
  if (hasType(shape, 'number')) return query.dialect.numberText(asDouble(shape));
  if (hasType(shape, 'integer') && presence(shape) && !shape.isCounted) return query.dialect.integerText(shape.sql);
  return hasType(shape, 'integer', 'boolean') ? sql`${shape.sql}::text` : asText(shape, use);
}

const FAMILIES: Partial<Record<ScalarType, ScalarType>> = { integer: 'number', date: 'text' };
const familyOf = ({ type }: SqlScalar): ScalarType => FAMILIES[type] ?? type;

/** The scalars in one SQL type, or nothing if the engine takes them for different types. */
export function unify(shapes: readonly SqlValue[]): { type: ScalarType; values: Sql[] } | undefined {
  if (!shapes.every((shape) => shape.kind === 'scalar')) return undefined;
  const given = shapes.filter(({ type }) => type !== 'null');
  const families = new Set(given.filter(({ type }) => type !== 'unknown').map(familyOf));
  if (families.size > 1) return undefined;
  const types = new Set(given.map(({ type }) => type));
  const [family = given[0]?.type ?? 'null'] = families;
  const type = types.size === 1 && family !== 'text' ? given[0].type : family;
  const convert = (shape: SqlScalar): Sql => {
    if (shape.type === 'null') return shape.sql;
    if (type === 'number') return asDouble(shape);
    if (type === 'text') return asText(shape, '');
    return type === 'boolean' && shape.type === 'unknown' ? operation`${shape.sql} = true` : shape.sql;
  };
  return { type, values: shapes.map(convert) };
}

/** As `unify`, for comparing the first with the others. A column of dates stays one where it can, as shards need. */
export function comparable(shapes: readonly SqlValue[]): ReturnType<typeof unify> {
  const isDay = (shape: SqlValue): boolean =>
    hasType(shape, 'text') && /^[1-9].{9}$/.test(String(shape.constant)) && !!calendarDayOf(String(shape.constant));
  if (!hasType(shapes[0], 'date') || !shapes.slice(1).every(isDay)) return unify(shapes);
  return { type: 'date', values: shapes.map((shape) => (shape as SqlScalar).sql) };
}

/** The value with its SQL type spelt out, for places where a bare literal would have none. */
export function typed(shape: SqlScalar): Sql {
  return hasType(shape, 'date', 'null') || typeof shape.constant === 'string' ? sql`${shape.sql}::text` : shape.sql;
}
