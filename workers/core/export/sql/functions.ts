import type { FunctionOfKind } from '../../formula/catalog.ts';
import {
  checked,
  datePart,
  dayOf,
  fixed,
  fixedInteger,
  onText,
  trimmed,
  wholeNumber,
  type ScalarFunction,
} from './arguments.ts';
import { CHOICES } from './choices.ts';
import { DATE_FUNCTIONS } from './date-functions.ts';
import { format } from './format.ts';
import { allOf, onlyIf, operation, sql, type Sql } from './fragment.ts';
import { NUMBER_FUNCTIONS } from './number-functions.ts';
import { choose, isIn, lengthOfList } from './operators.ts';
import { NOT_SUPPORTED, UnsupportedSqlError, type Query } from './query.ts';
import { asDouble, asText, asWideInteger, hasType, toText } from './scalars.ts';
import { counter, isList, isNull, NULL, presence, scalar, truth, type SqlScope, type SqlValue } from './sql-value.ts';
import { TEXT_FUNCTIONS } from './text-functions.ts';

const NUMBER = '^[+-]?([0-9]{1,15}(\\.[0-9]*)?|\\.[0-9]+)([eE][+-]?[0-9]+)?$';

const PATTERN_LETTERS = /^(yyyy|MM?|dd?|HH?|mm?|ss?)$/;

function readDate(query: Query, text: Sql, pattern: string): SqlValue {
  const letters: string[] = [];
  const unsupported = new UnsupportedSqlError(`date() with the pattern "${pattern}"`);
  const form = pattern.replace(/([a-zA-Z])\1*|'T'|[^]/g, (run, letter?: string) => {
    if (run === "'T'") return '[Tt]';
    if (!letter && /[ -&(-/:;_|]/.test(run)) return `[${run}]`;
    if (!letter || !PATTERN_LETTERS.test(run) || letters.includes(letter)) throw unsupported;
    letters.push(letter);
    return `([0-9]{${run.length === 1 ? '1,2' : run.length}})`;
  });
  const has = (letter: string): boolean => letters.includes(letter);
  if (!has('y') || (has('d') && !has('M')) || (has('m') && !has('H'))) throw unsupported;
  const part = (letter: string, otherwise: string): string =>
    has(letter) ? `\\${letters.indexOf(letter) + 1}` : otherwise;
  const day = `${part('y', '')}-${part('M', '1')}-${part('d', '1')}`;
  const iso = has('H') ? `${day} ${part('H', '')}:${part('m', '00')}:${part('s', '00')}` : day;
  const [type, bare, { quoteText }] = [has('H') ? 'timestamp' : 'date', trimmed(query, text), query.dialect];
  const value = sql`regexp_replace(${bare}, ${quoteText(`^${form}$`)}, ${quoteText(iso)})::${type}`;
  const read = checked(query, 'date', bare, `^${form}$`, value, type);
  return has('H') ? scalar('text', sql`replace(${read}::text, ' ', 'T')`) : scalar('date', read);
}

function whole(name: 'floor' | 'ceil'): ScalarFunction {
  return (_, number) =>
    hasType(number, 'integer') ? number : scalar('number', sql`${name}(${asDouble(number, `${name}() of`)})`, true);
}

/** Each is null where any argument is, so none is given a null that is known to be one. */
const NULL_IN_NULL_OUT = {
  round({ query }, number, places) {
    const digits = places ? fixedInteger(places, 'round() to a number of digits') : 0;
    if (!hasType(number, 'integer'))
      return scalar('number', query.dialect.round(asDouble(number, 'round() of'), digits), true);
    return digits >= 0
      ? number
      : scalar('integer', sql`round(${asWideInteger(query, number)}, ${String(digits)})`, true);
  },
  floor: whole('floor'),
  ceil: whole('ceil'),
  abs: ({ query }, number) =>
    hasType(number, 'integer')
      ? scalar('integer', sql`abs(${asWideInteger(query, number)})`, true)
      : scalar('number', sql`abs(${asDouble(number, 'abs() of')})`, true),
  number({ query }, value) {
    if (hasType(value, 'integer', 'number')) return value;
    const text = trimmed(query, asText(value, 'number() of'));
    return scalar('number', checked(query, 'number', text, NUMBER, sql`concat(${text})::float8`, 'float8'), true);
  },

  text: onText('text', 'text', (_, text) => text),
  lower: onText('lower', 'text', ({ dialect }, text) => dialect.lower(text)),
  upper: onText('upper', 'text', ({ dialect }, text) => dialect.upper(text)),
  trim: onText('trim', 'text', trimmed),
  length: (scope, value) =>
    counter(
      isList(value)
        ? onlyIf(presence(value), lengthOfList(scope, value))
        : sql`length(${toText(scope.query, value, 'length() of')})`,
    ),
  contains(scope, text, part) {
    if (!isList(text))
      return onText('contains', 'boolean', (_, whole, sought) => operation`strpos(${whole}, ${sought}) > 0`)(
        scope,
        text,
        part,
      );
    return scalar('boolean', onlyIf(allOf(presence(text), presence(part)), truth(isIn(scope, part, text)).sql));
  },
  startsWith: onText('startsWith', 'boolean', (_, text, start) => sql`starts_with(${text}, ${start})`),
  endsWith: onText(
    'endsWith',
    'boolean',
    (_, text, end) => operation`right(${text}, length(${end})::integer) = ${end}`,
  ),
  replace: onText('replace', 'text', (_, text, old, put) => sql`replace(${text}, ${old}, ${put})`),
  split({ query }, text, separator) {
    const [whole, between] = [text, separator].map((arg) => toText(query, arg, 'split() of'));
    // The databases differ on the parts of an empty text.
    const ofEmpty = sql`CASE WHEN ${between} = '' THEN '[]' ELSE '[""]' END::${query.dialect.nested}`;
    const parts = sql`CASE WHEN ${whole} = '' THEN ${ofEmpty} ELSE ${query.dialect.split(whole, between)} END`;
    return { kind: 'json', type: { items: 'text' }, sql: onlyIf(presence(separator), parts) };
  },
  substring({ query }, text, start, length) {
    const count = length ? sql`, ${wholeNumber(query, length, 'substring', 0)}` : '';
    return scalar(
      'text',
      sql`substr(${toText(query, text, 'substring() of')}, ${wholeNumber(query, start, 'substring', 0)} + 1${count})`,
    );
  },

  date({ query }, text, pattern) {
    if (pattern)
      return readDate(query, toText(query, text, 'date() of'), String(fixed(pattern, 'date() with a pattern')));
    if (hasType(text, 'date')) return text;
    return scalar('text', onlyIf(operation`${dayOf(query, text, 'date')} IS NOT NULL`, asText(text, 'date() of')));
  },
  year: datePart('year'),
  quarter: datePart('quarter'),
  month: datePart('month'),
  day: datePart('day'),
  weekday: datePart('weekday', 'isodow'),
  daysBetween: ({ query }, from, to) =>
    counter(operation`${dayOf(query, to, 'daysBetween')} - ${dayOf(query, from, 'daysBetween')}`),
} satisfies Record<string, ScalarFunction>;

function skippingNulls<Name extends string>(table: Record<Name, ScalarFunction>): Record<Name, ScalarFunction> {
  const entries = Object.entries<ScalarFunction>(table).map(([name, write]): [string, ScalarFunction] => [
    name,
    (scope, ...args) => (args.some(isNull) ? NULL : write(scope, ...args)),
  ]);
  return Object.fromEntries(entries) as Record<Name, ScalarFunction>;
}

/** A database cannot go on after a failure, so `ifError` is written only around `number`, which can be tested first. */
export function numberOr(scope: SqlScope, value: SqlValue, fallback: SqlValue): SqlValue {
  if (isNull(value) || hasType(value, 'integer', 'number')) return value;
  const text = trimmed(scope.query, asText(value, 'number() of'));
  const isNumber = scope.query.dialect.matches(text, NUMBER.replace('{1,15}', '+'));
  return choose(scope.query, [operation`${isNumber} IS NOT FALSE`], [NULL_IN_NULL_OUT.number(scope, value), fallback]);
}

/** Those that are left out need more than their arguments' values, and are written with the formula. */
export const SCALAR_FUNCTIONS: Record<
  Exclude<FunctionOfKind<'scalar'>, 'ifError' | 'param' | 'today'>,
  ScalarFunction | typeof NOT_SUPPORTED
> = {
  ...skippingNulls({ ...NULL_IN_NULL_OUT, ...NUMBER_FUNCTIONS, ...TEXT_FUNCTIONS, ...DATE_FUNCTIONS, format }),
  ...CHOICES,
  findDate: NOT_SUPPORTED,
  findTime: NOT_SUPPORTED,
  addMinutes: NOT_SUPPORTED,
  roundTime: NOT_SUPPORTED,
};
