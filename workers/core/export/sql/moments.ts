import { checked } from './arguments.ts';
import type { Dialect } from './dialect.ts';
import { operation, sql, type Sql } from './fragment.ts';
import type { Query } from './query.ts';
import { hasType, refuse, typed } from './scalars.ts';
import type { SqlValue } from './sql-value.ts';

// The parts of a date, a time or both, as they are written.

const DAY = '[0-9]{4}-[0-9]{2}-[0-9]{2}';
const CLOCK = '([01]?[0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9])(?:[.]([0-9]+))?)?(?:Z|[+-][0-9]{2}(?::?[0-9]{2})?)?';
const PARTS = `^(?:${DAY}[T ]?)?(?:${CLOCK})?$`;

/** A column of unknown type might hold times in a zone, whose text depends on the session. */
export function momentText(shape: SqlValue, name: string): Sql {
  if (!hasType(shape, 'text', 'date')) throw refuse(`${name}() of`, shape);
  return typed(shape);
}

/** `value` where the text is a date or, unless it `needsDay`, a time. */
export function ofMoment(query: Query, name: string, text: Sql, value: Sql, type: string, needsDay = false): Sql {
  return checked(query, name, text, `^(${DAY}([T ]${CLOCK})?${needsDay ? '' : `|${CLOCK}`})$`, value, type);
}

export interface SqlMoment {
  hasDay: Sql;
  /** Null for a time alone. */
  day: Sql;
  hour: Sql;
  minute: Sql;
  second: Sql;
  /** The digits after the point. */
  fraction: Sql;
  /** In minutes east of UTC, or null. */
  offset: Sql;
}

export function momentOf({ quoteText, matches }: Dialect, text: Sql): SqlMoment {
  const part = (pattern: string, groups: string): Sql =>
    sql`regexp_replace(${text}, ${quoteText(pattern)}, ${quoteText(groups)})`;
  const [hour, minute, second] = [1, 2, 3].map((group) => sql`${part(PARTS, `0\\${group}`)}::integer`);
  const zoned = '^.*:[0-9.]+([+-])([0-9]{2}):?([0-9]{2})?$';
  const offset = operation`${part(zoned, '\\1\\2')}::integer * 60 + ${part(zoned, '\\10\\3')}::integer`;
  const hasDay = matches(text, `^${DAY}`);
  return {
    hasDay,
    day: sql`CASE WHEN ${hasDay} THEN left(${text}, 10) END::date`,
    hour,
    minute,
    second,
    fraction: part(PARTS, '\\4'),
    offset: sql`CASE WHEN right(${text}, 1) = 'Z' THEN 0 WHEN ${matches(text, zoned)} THEN ${offset} END`,
  };
}
