import { calendarDayOf } from '../../data/dates.ts';
import type { Dialect } from './dialect.ts';
import { operation, sql, tallCase, type Sql } from './fragment.ts';
import { UnsupportedSqlError } from './query.ts';
import { hasType } from './scalars.ts';
import { shared } from './shared.ts';
import type { SqlValue } from './sql-value.ts';

// Dates are ISO text, so any text may turn out to be one. A day that its month lacks, such as 30 February, stops the query.

const DAY = '^[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])';
const CLOCK = '[T ][0-9]{2}:[0-9]{2}(:[0-9]{2}([.][0-9]+)?)?';
const OFFSET = '(Z|[+-][0-9]{2}(:?[0-9]{2})?)';
const DATE = `${DAY}(${CLOCK}${OFFSET}?)?$`;

const WORD = '[A-Za-zÀ-ÖØ-öø-ῼぁ-힣]{3,}';
const LOCAL_DATE = `^\\s*(${[
  ...['[.]', '/', '-'].map((mark) => `\\d\\d?${mark}\\d\\d?${mark}\\d\\d(\\d\\d)?`),
  '\\d{4}([.]\\d\\d?[.]\\d\\d?|/\\d\\d?/\\d\\d?|-\\d-\\d\\d?|-\\d\\d-\\d)',
  `\\d\\d?[ .-]+${WORD}[ .,-]+\\d\\d(\\d\\d)?`,
  `${WORD}[.]? \\d\\d?,? \\d{4}`,
].join('|')})(\\s|$)`;

export const isTime = (dialect: Dialect, text: Sql): Sql => dialect.matches(text, `${DAY}${CLOCK}${OFFSET}?$`);
export const hasOffset = (dialect: Dialect, text: Sql): Sql => dialect.matches(text, `${DAY}${CLOCK}${OFFSET}$`);

/** A time as text in UTC, which orders as the instants do. One with no offset only gets the standard spelling. */
export function utcText({ quoteText }: Dialect, time: Sql): Sql {
  const offset = sql`regexp_replace(substr(${time}, 17), '^[^+-]*(?:(?:[+]|(-))(..):?(..)?)?$', ${quoteText('\\10\\2 hours \\10\\3 minutes')})::interval`;
  const minute = sql`replace(left(((left(${time}, 16) || ':00')::timestamp - ${offset})::text, 16), ' ', 'T')`;
  const fraction = sql`rtrim(regexp_replace(substr(${time}, 20), '[Z+-].*', ''), '.0')`;
  return operation`${minute} || CASE WHEN substr(${time}, 17, 1) = ':' THEN substr(${time}, 17, 3) || ${fraction} ELSE ':00' END`;
}

/** What a text is sorted by. */
export function instantOrText(dialect: Dialect, value: Sql): Sql {
  return shared(dialect, [value], (text) => tallCase([[hasOffset(dialect, text), utcText(dialect, text)]], text));
}

/** The same for two times exactly when they are equal. Other text stays as it is. */
export function timeKey(dialect: Dialect, value: Sql): Sql {
  return shared(dialect, [value], (text) => {
    const mark = sql`CASE WHEN ${hasOffset(dialect, text)} THEN 'Z' ELSE '' END`;
    return sql`CASE WHEN ${isTime(dialect, text)} THEN ${utcText(dialect, text)} || ${mark} ELSE ${text} END`;
  });
}

/** What a text is beside a plain day. */
export function dayOrText(dialect: Dialect, value: Sql): Sql {
  return shared(
    dialect,
    [value],
    (text) => sql`CASE WHEN ${isTime(dialect, text)} THEN left(${text}, 10)::date::text ELSE ${text} END`,
  );
}

const constantText = (shape: SqlValue): string | undefined =>
  hasType(shape, 'text') && typeof shape.constant === 'string' ? shape.constant : undefined;

export function mayBeDate(shape: SqlValue): boolean {
  const text = constantText(shape);
  return text === undefined ? hasType(shape, 'text', 'date', 'unknown') : calendarDayOf(text) !== undefined;
}

export function isPlainDay(shape: SqlValue): boolean {
  return hasType(shape, 'date') || (constantText(shape)?.length === 10 && mayBeDate(shape));
}

/** Whether the two may be dates that compare otherwise than their texts do. */
export function mayCompareAsTimes(a: SqlValue, b: SqlValue): boolean {
  return mayBeDate(a) && mayBeDate(b) && !(isPlainDay(a) && isPlainDay(b));
}

function mayBeLocalDate(shape: SqlValue): boolean {
  const text = constantText(shape);
  if (text !== undefined) return new RegExp(LOCAL_DATE).test(text);
  return hasType(shape, 'unknown') || (hasType(shape, 'text') && !shape.day);
}

/** Compares two texts, as dates where both are. Null where either is. */
export function compareTexts(
  dialect: Dialect,
  operator: string,
  [first, second]: readonly [SqlValue, SqlValue],
  texts: readonly Sql[],
): Sql {
  const compare = (a: Sql, b: Sql): Sql => operation`${operator === '=' ? a : dialect.byCodePoint(a)} ${operator} ${b}`;

  function asDates(a: Sql, b: Sql): Sql {
    if (!mayCompareAsTimes(first, second)) return compare(a, b);
    if (isPlainDay(first)) return compare(a, dayOrText(dialect, b));
    if (isPlainDay(second)) return compare(dayOrText(dialect, a), b);
    const areDates = sql`${dialect.matches(a, DATE)} AND ${dialect.matches(b, DATE)}`;
    const days = compare(sql`left(${a}, 10)::date::text`, sql`left(${b}, 10)::date::text`);
    const times = compare(utcText(dialect, a), utcText(dialect, b));
    return tallCase(
      [
        [sql`NOT (${areDates}) OR ${a} = ${b}`, compare(a, b)],
        [sql`10 IN (length(${a}), length(${b}))`, days],
        [sql`${hasOffset(dialect, a)} = ${hasOffset(dialect, b)}`, times],
      ],
      compare(a, b),
    );
  }

  /** `result`, unless a date is ordered against one that is written another way. */
  function checked(dateShape: SqlValue, otherShape: SqlValue, date: Sql, other: Sql, result: Sql): Sql {
    if (operator === '=' || !mayBeDate(dateShape) || !mayBeLocalDate(otherShape)) return result;
    const written = constantText(otherShape);
    if (written !== undefined && (hasType(dateShape, 'date') || (hasType(dateShape, 'text') && dateShape.day)))
      throw new UnsupportedSqlError(`a comparison of dates with "${written}"`, 'Write it as in "2024-12-31".');
    const failure = dialect.fail('A date cannot be compared with one that is written another way: ', other, 'boolean');
    return tallCase([[sql`${dialect.matches(date, DATE)} AND ${dialect.matches(other, LOCAL_DATE)}`, failure]], result);
  }

  const write = (a: Sql, b: Sql): Sql => checked(first, second, a, b, checked(second, first, b, a, asDates(a, b)));
  const isPlain = !mayBeDate(first) && !mayBeDate(second);
  return isPlain ? compare(texts[0], texts[1]) : shared(dialect, texts, write);
}
