import { OPERATIONS } from '../../formula/runtime/operators.ts';
import type { BinaryOperator } from '../../formula/syntax/expression.ts';
import { addDoubles, divideDoubles, multiplyDoubles } from './decimals.ts';
import { allOf, joinSql, named, nameOf, operation, sql, tallCase, type JoinKey, type Sql } from './fragment.ts';
import { aggregated } from './grouping.ts';
import { toJson } from './json.ts';
import { asRows } from './lists.ts';
import { UnsupportedSqlError, type Query } from './query.ts';
import {
  asDouble,
  asText,
  asWideInteger,
  comparable,
  hasType,
  literal,
  refuse,
  toText,
  typed,
  unify,
} from './scalars.ts';
import { shared } from './shared.ts';
import {
  guarded,
  isList,
  isNull,
  NULL,
  presence,
  scalar,
  truth,
  type SqlRows,
  type SqlScalar,
  type SqlScope,
  type SqlValue,
} from './sql-value.ts';
import { compareTexts, dayOrText, isPlainDay, mayCompareAsTimes, timeKey } from './times.ts';

export function lengthOfList(scope: SqlScope, list: SqlValue): Sql {
  if (list.kind === 'tuple' && !list.present) return String(list.items.length);
  const rows = asRows(scope, list, 'the length of');
  const count = aggregated(scope.query, rows, { name: 'count', call: 'count(*)', combine: (part) => `sum(${part})` });
  return rows.isFilled ? count : sql`coalesce(${count}, 0)`;
}

/** A condition that is true where the value is truthy, and false or null elsewhere. */
export function condition(scope: SqlScope, shape: SqlValue): Sql {
  if (isList(shape)) return operation`${lengthOfList(scope, shape)} > 0`;
  if (shape.kind === 'record' || (shape.kind === 'json' && typeof shape.type === 'object'))
    return presence(shape) ?? 'true';
  if (hasType(shape, 'null')) return 'false';
  if (hasType(shape, 'boolean')) return shape.test ?? shape.sql;
  if (hasType(shape, 'integer', 'number')) return operation`${shape.sql} <> 0`;
  if (hasType(shape, 'text', 'date')) return operation`${typed(shape)} <> ''`;
  if (hasType(shape, 'unknown'))
    return operation`to_json(${shape.sql})::text NOT IN ('null', 'false', '0', '0.0', '0.00', '""')`;
  throw refuse('a condition on', shape);
}

export const negated = (test: Sql): SqlScalar => {
  const opposite = operation`${test} IS NOT TRUE`;
  return { ...scalar('boolean', opposite), test: opposite };
};

export function isPresent(shape: SqlValue): Sql {
  return presence(shape) ?? 'true';
}

/** The scalars that stand for a value as a key. */
export function keyParts(shape: SqlValue, use: string): SqlScalar[] {
  if (shape.kind === 'scalar') return [shape];
  if (shape.kind === 'json' || shape.kind === 'rows' || (shape.kind === 'record' && shape.other))
    throw refuse(use, shape);
  const parts = (shape.kind === 'tuple' ? shape.items : [...shape.fields.values()]).flatMap((part) =>
    keyParts(part, use),
  );
  return shape.present ? [truth(shape.present), ...parts] : parts;
}

/** The parts of two lists or records that must be equal, or nothing if they cannot be. */
function partsSideBySide(a: SqlValue, b: SqlValue): [SqlValue, SqlValue][] | undefined {
  if (a.kind === 'tuple' && b.kind === 'tuple') {
    return a.items.length === b.items.length ? a.items.map((item, i) => [item, b.items[i]]) : undefined;
  }
  if (a.kind !== 'record' || b.kind !== 'record' || a.other || b.other) throw refuse('a comparison of', a, b);
  const pairs = [...a.fields].map(([name, field]) => [field, b.fields.get(name)]);
  return a.fields.size === b.fields.size && pairs.every(([, other]) => other)
    ? (pairs as [SqlValue, SqlValue][])
    : undefined;
}

/** What joins the rows whose `inner` is this `outer`, or nothing if no row's can be. */
export function keyLinks(
  query: Query,
  inner: SqlValue,
  outer: SqlValue,
  nulls: 'equal' | 'skipped',
): JoinKey[] | undefined {
  if (inner.kind !== 'scalar' || outer.kind !== 'scalar') {
    if (inner.kind !== 'tuple' || outer.kind !== 'tuple' || inner.present || outer.present)
      throw refuse('a search that compares', outer, inner);
    const links = partsSideBySide(inner, outer)?.map(([a, b]) => keyLinks(query, a, b, 'equal'));
    return links?.every((part) => part !== undefined) ? links.flat() : undefined;
  }
  const same = unify([inner, outer]);
  const key = (value: Sql): Sql => named(nameOf(value) ?? 'key', value);
  if (nulls === 'skipped') {
    if (!same || isNull(inner) || isNull(outer)) return undefined;
    return [
      { inner: key(typed({ ...inner, type: same.type, sql: same.values[0] })), outer: same.values[1], skipsNull: true },
    ];
  }
  if (!same || same.type === 'unknown') throw refuse('a search that compares', outer, inner);
  // To be compared with their nulls, both need exactly the same SQL type.
  const type =
    { integer: query.dialect.wideInteger, number: 'float8', boolean: 'boolean' }[same.type as string] ?? 'text';
  const [left, right] = same.values.map((value) => key(sql`${value}::${type}`));
  return [{ inner: left, outer: right }];
}

export function equal(a: SqlValue, b: SqlValue): Sql {
  if (isNull(a) || isNull(b)) {
    const other = isNull(a) ? b : a;
    return other.kind === 'scalar' && !isNull(other)
      ? operation`${typed(other)} IS NULL`
      : negated(isPresent(other)).sql;
  }
  const bothNull = (): Sql => allOf(equal(a, NULL), equal(b, NULL)) as Sql;
  if (a.kind === 'scalar' && b.kind === 'scalar') {
    const [left, right] = comparable([a, b])?.values ?? [];
    if (left === undefined) return bothNull();
    return presence(a) && presence(b)
      ? operation`${left} IS NOT DISTINCT FROM ${right}`
      : operation`${left} = ${right}`;
  }
  if ([a, b].some((shape) => shape.kind === 'json' && typeof shape.type === 'string'))
    throw refuse('a comparison of', a, b);
  const pairs =
    a.kind === 'scalar' || b.kind === 'scalar' || isList(a) !== isList(b) ? undefined : partsSideBySide(a, b);
  if (!pairs) return bothNull();
  const alike = presence(a) || presence(b) ? equal(truth(isPresent(a)), truth(isPresent(b))) : undefined;
  return allOf(alike, ...pairs.map(([left, right]) => equal(left, right))) ?? 'true';
}

/** Beside a plain day, a column of times is its days. */
function besideDay(shape: SqlValue, other: SqlValue): SqlValue {
  return hasType(shape, 'text') && shape.day && isPlainDay(other) ? scalar('date', shape.day) : shape;
}

const textOf = (shape: SqlValue): Sql => sql`${(shape as SqlScalar).sql}::text`;

/** As `equal`, for `=` and `in`, which compare dates as days and instants. */
function equalOperands({ dialect }: Query, left: SqlValue, right: SqlValue): Sql {
  const [a, b] = [besideDay(left, right), besideDay(right, left)];
  if (!mayCompareAsTimes(a, b)) return equal(a, b);
  return operation`${equal(a, b)} OR ${compareTexts(dialect, '=', [a, b], [textOf(a), textOf(b)])}`;
}

function compare({ dialect }: Query, operator: string, left: SqlValue, right: SqlValue): Sql {
  if (isNull(left) || isNull(right)) return 'false';
  const [a, b] = [besideDay(left, right), besideDay(right, left)];
  const same = comparable([a, b]);
  if (!same || same.type === 'unknown') throw refuse('a comparison of', a, b);
  if (same.type !== 'text') return operation`${same.values[0]} ${operator} ${same.values[1]}`;
  const texts = [a, b].map((shape, i) => (hasType(shape, 'text') ? typed(shape) : same.values[i]));
  return compareTexts(dialect, operator, [a, b], texts);
}

const anyOf = (tests: readonly Sql[]): Sql =>
  tests.length ? { ...joinSql(tests, ' OR '), isOperation: true } : 'false';

function isAmong({ query }: SqlScope, item: SqlValue, rows: SqlRows): Sql {
  const links = keyLinks(query, rows.item, item, 'equal');
  const equals = { ...rows, links: [...rows.links, ...(links ?? [])], when: links ? rows.when : 'false' };
  return operation`${aggregated(query, equals, { name: 'count', call: 'count(*)' })} > 0`;
}

/** A join needs equal keys, so each way in which dates can be equal has one of its own. */
function isAmongDates(scope: SqlScope, item: SqlValue, rows: SqlRows): Sql {
  const asIs = (_: unknown, text: Sql): Sql => text;
  const ways = [
    [timeKey, timeKey],
    [dayOrText, asIs],
    [asIs, dayOrText],
  ];
  const tests = ways.map((way) => {
    const [sought, each] = [item, rows.item].map((shape, i) =>
      scalar('text', way[i](scope.query.dialect, asText(shape, 'a search for'))),
    );
    return isAmong(scope, sought, { ...rows, item: each });
  });
  return anyOf(tests);
}

export function isIn(scope: SqlScope, item: SqlValue, list: SqlValue): Sql {
  if (isNull(list)) return 'false';
  if (list.kind !== 'tuple') {
    const rows = asRows(scope, list, 'a search in');
    const hasTimes = mayCompareAsTimes(item, rows.item) && unify([item, rows.item])?.type === 'text';
    return (hasTimes ? isAmongDates : isAmong)(scope, item, rows);
  }
  const hasTimes = list.items.some((one) => mayCompareAsTimes(item, one));
  const isPlain = list.items.length > 1 && list.items.every((one) => one.kind === 'scalar' && !presence(one));
  const [value, ...choices] = (isPlain && !hasTimes && comparable([item, ...list.items])?.values) || [];
  const tests = value
    ? [operation`${value} IN (${joinSql(choices)})`]
    : list.items.map((one) => (hasTimes ? equalOperands(scope.query, item, one) : equal(item, one)));
  return allOf(list.present, anyOf(tests)) as Sql;
}

const nonZero = (divisor: SqlValue, value: Sql): Sql =>
  divisor.kind === 'scalar' && divisor.constant ? value : sql`nullif(${value}, 0)`;

function remainder(query: Query, a: SqlValue, b: SqlValue): SqlScalar {
  if (hasType(a, 'integer') && hasType(b, 'integer')) {
    const divisor = nonZero(b, b.constant === undefined ? asWideInteger(query, b) : b.sql);
    return scalar('integer', operation`(${asWideInteger(query, a)} % ${divisor} + ${divisor}) % ${divisor}`, true);
  }
  const { dialect } = query;
  function ofDoubles(dividend: Sql, divisor: Sql): Sql {
    if (hasType(b, 'integer')) return operation`${dividend} - floor(${dividend} / ${divisor}) * ${divisor}`;
    const rest = dialect.fractionalRemainder?.(dividend, divisor);
    if (!rest) throw new UnsupportedSqlError(`% with a divisor that may be a fraction in ${dialect.title}`);
    return sql`CASE WHEN sign(${rest}) = -sign(${divisor}) THEN ${rest} + ${divisor} ELSE ${rest} END`;
  }
  const write = (x: Sql, y: Sql): Sql => tallCase([dialect.exactSum('%', x, y, ofDoubles(x, y))], ofDoubles(x, y));
  return scalar('number', shared(dialect, [asDouble(a), nonZero(b, asDouble(b))], write), true);
}

function arithmetic(query: Query, operator: '+' | '-' | '*' | '/' | '%', a: SqlValue, b: SqlValue): SqlScalar {
  if (isNull(a) || isNull(b)) return NULL;
  if (operator === '%') return remainder(query, a, b);
  const areIntegers = hasType(a, 'integer') && hasType(b, 'integer');
  if (areIntegers && operator !== '/')
    return scalar('integer', operation`${b.isWide ? a.sql : asWideInteger(query, a)} ${operator} ${b.sql}`, true);
  const [{ dialect }, x, y] = [query, asDouble(a), asDouble(b)];
  if (a.kind === 'scalar' && b.kind === 'scalar' && a.constant && b.constant && !areIntegers) {
    const result = OPERATIONS[operator](a.constant, b.constant);
    return scalar('number', asDouble(literal(query, Number(result))), true);
  }
  if (operator === '+' || operator === '-') return scalar('number', addDoubles(dialect, operator, x, y), true);
  if (operator === '*') return scalar('number', multiplyDoubles(dialect, x, y), true);
  const divisor = nonZero(b, y);
  return scalar('number', areIntegers ? operation`${x} / ${divisor}` : divideDoubles(dialect, x, divisor), true);
}

export function negative(query: Query, shape: SqlValue): SqlValue {
  if (hasType(shape, 'null')) return NULL;
  if (hasType(shape, 'integer', 'number') && shape.constant !== undefined)
    return literal(query, -(shape.constant as number));
  if (hasType(shape, 'integer')) return scalar('integer', operation`-${asWideInteger(query, shape)}`, true);
  return scalar('number', operation`-${asDouble(shape)}`, true);
}

/** A comparison of a year with a number, as one of days, which an index or a shard can do. */
function yearRange(operator: BinaryOperator, a: SqlValue, b: SqlValue): Sql | undefined {
  if (!hasType(a, 'integer') || !a.yearOf || !hasType(b, 'integer') || !/^[12]\d{3}$/.test(String(b.constant)))
    return undefined;
  const [first, last] = [`'${b.constant}-01-01'`, `'${b.constant}-12-31'`];
  const range = {
    '=': `BETWEEN ${first} AND ${last}`,
    '<': `< ${first}`,
    '>=': `>= ${first}`,
    '<=': `<= ${last}`,
    '>': `> ${last}`,
  }[operator as string];
  return range && operation`${a.yearOf} ${range}`;
}

export function binary(scope: SqlScope, operator: BinaryOperator, a: SqlValue, b: SqlValue): SqlValue {
  const { query } = scope;
  const range = yearRange(operator, a, b);
  if (range) return truth(range);
  switch (operator) {
    case 'and':
    case 'or':
      return truth(operation`${condition(scope, a)} ${operator.toUpperCase()} ${condition(scope, b)}`);
    case '=':
      return truth(equalOperands(query, a, b));
    case '!=':
      return negated(equalOperands(query, a, b));
    case '<':
    case '<=':
    case '>':
    case '>=':
      return truth(compare(query, operator, a, b));
    case 'in':
      return truth(isIn(scope, a, b));
    case '&':
      return scalar('text', sql`concat(${toText(query, a)}, ${toText(query, b)})`);
    default:
      return arithmetic(query, operator, a, b);
  }
}

/** The value of the first branch whose test is true. The last branch has none. */
export function choose(query: Query, tests: readonly Sql[], branches: readonly SqlValue[]): SqlValue {
  const pick = (values: readonly Sql[]): Sql => {
    const cases = tests.map((test, i) => sql`WHEN ${test} THEN ${values[i]} `);
    return sql`CASE ${joinSql(cases, '')}ELSE ${values[tests.length]} END`;
  };
  const same = unify(branches);
  if (same) return same.type === 'null' ? NULL : scalar(same.type, pick(same.values), same.type === 'number');
  if (branches.length === 2 && isNull(branches[1])) return guarded(branches[0], tests[0]);
  if (branches.length === 2 && isNull(branches[0])) return guarded(branches[1], negated(tests[0]).sql);
  const mayBeList = branches.some((branch) => isList(branch) || (branch.kind === 'json' && branch.type === 'anything'));
  return {
    kind: 'json',
    type: mayBeList ? 'anything' : 'noList',
    sql: pick(branches.map((branch) => toJson(query, branch))),
  };
}
