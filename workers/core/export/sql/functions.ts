import type { FunctionOfKind } from '../../formula/catalog.ts';
import { allOf, joinSql, named, onlyIf, operation, sql, type Sql } from './fragment.ts';
import { choose, condition, isIn, isPresent, lengthOfList } from './operators.ts';
import { NOT_SUPPORTED, UnsupportedSqlError, type Query } from './query.ts';
import { asDouble, asText, asWideInteger, hasType, refuse, toText, unify } from './scalars.ts';
import {
  counter,
  isList,
  isNull,
  NULL,
  presence,
  scalar,
  truth,
  type SqlScalar,
  type SqlScope,
  type SqlValue,
} from './sql-value.ts';

type ScalarFunction = (scope: SqlScope, ...args: SqlValue[]) => SqlValue;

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

const NUMBER = '^[+-]?([0-9]{1,15}(\\.[0-9]*)?|\\.[0-9]+)([eE][+-]?[0-9]+)?$';

function fixed(shape: SqlValue, what: string): NonNullable<SqlScalar['constant']> {
  if (shape.kind === 'scalar' && shape.constant != null) return shape.constant;
  throw new UnsupportedSqlError(`${what} that varies`);
}

export function fixedInteger(shape: SqlValue, what: string): number {
  const value = fixed(shape, what);
  if (Number.isInteger(value) && Math.abs(value as number) < 2 ** 31 - 1) return value as number;
  throw new UnsupportedSqlError(`${what} that is not a small whole number`);
}

const trimmed = ({ dialect }: Query, text: Sql): Sql => dialect.trim(text, SPACES);

/** `value` where the text has this form, null where it is null, and a failure elsewhere. */
function checked({ dialect }: Query, name: string, text: Sql, pattern: string, value: Sql, type: string): Sql {
  const failure = dialect.fail(`SQL cannot match ${name}() of the text `, text, type);
  return sql`CASE WHEN ${dialect.matches(text, pattern)} THEN ${value} WHEN ${text} IS NOT NULL THEN ${failure} END`;
}

function dayOf(query: Query, shape: SqlValue, name: string): Sql {
  const { dialect } = query;
  if (hasType(shape, 'date', 'unknown')) return dialect.dayOf(shape.sql);
  if (hasType(shape, 'text') && shape.day) return shape.day;
  const text = asText(shape, `${name}() of`);
  return checked(query, name, text, '^[0-9]{4}-[0-9]{2}-[0-9]{2}', sql`left(${text}, 10)::date`, 'date');
}

const datePart =
  (name: string, part = name): ScalarFunction =>
  ({ query }, date) => {
    const day = dayOf(query, date, name);
    const value = counter(named(name, sql`extract(${part} FROM ${day})::integer`));
    return part === 'year' && hasType(date, 'date') ? { ...value, yearOf: day } : value;
  };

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

function onText(name: string, type: SqlScalar['type'], write: (query: Query, ...texts: Sql[]) => Sql): ScalarFunction {
  return ({ query }, ...args) => scalar(type, write(query, ...args.map((arg) => toText(query, arg, `${name}() of`))));
}

/** A start or a length in a text. */
function textPosition(query: Query, shape: SqlValue): Sql {
  if (!hasType(shape, 'integer', 'number', 'unknown')) throw refuse('substring() at', shape);
  if (shape.constant !== undefined && fixedInteger(shape, 'substring() at a place') >= 0) return shape.sql;
  const failure = query.dialect.fail('SQL cannot match substring() at ', shape.sql, 'integer');
  return sql`CASE WHEN ${shape.sql} < 0 OR ${shape.sql} <> floor(${shape.sql}) THEN ${failure} ELSE ${shape.sql}::integer END`;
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
    const count = length ? sql`, ${textPosition(query, length)}` : '';
    return scalar(
      'text',
      sql`substr(${toText(query, text, 'substring() of')}, ${textPosition(query, start)} + 1${count})`,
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

export const SCALAR_FUNCTIONS: Record<FunctionOfKind<'scalar'>, ScalarFunction | typeof NOT_SUPPORTED> = {
  ...skippingNulls(NULL_IN_NULL_OUT),
  case: NOT_SUPPORTED,
  ifError: NOT_SUPPORTED,
  least: NOT_SUPPORTED,
  greatest: NOT_SUPPORTED,
  param: NOT_SUPPORTED,
  power: NOT_SUPPORTED,
  sqrt: NOT_SUPPORTED,
  proper: NOT_SUPPORTED,
  squeeze: NOT_SUPPORTED,
  left: NOT_SUPPORTED,
  right: NOT_SUPPORTED,
  before: NOT_SUPPORTED,
  after: NOT_SUPPORTED,
  padStart: NOT_SUPPORTED,
  format: NOT_SUPPORTED,
  matches: NOT_SUPPORTED,
  extract: NOT_SUPPORTED,
  replacePattern: NOT_SUPPORTED,
  week: NOT_SUPPORTED,
  weekYear: NOT_SUPPORTED,
  hour: NOT_SUPPORTED,
  minute: NOT_SUPPORTED,
  today: NOT_SUPPORTED,
  addDays: NOT_SUPPORTED,
  addMonths: NOT_SUPPORTED,
  startOf: NOT_SUPPORTED,
  endOf: NOT_SUPPORTED,
  monthsBetween: NOT_SUPPORTED,
  secondsBetween: NOT_SUPPORTED,
  seconds: NOT_SUPPORTED,
  if: (scope, test, then, otherwise = NULL) => choose(scope.query, [condition(scope, test)], [then, otherwise]),
  coalesce({ query }, ...args) {
    const given = args.filter((arg) => !isNull(arg));
    if (given.length < 2) return given[0] ?? NULL;
    const same = unify(given);
    return same
      ? scalar(same.type, sql`coalesce(${joinSql(same.values)})`, same.type === 'number')
      : choose(query, given.slice(0, -1).map(isPresent), given);
  },
};
