import type { FunctionOfKind } from '../../formula/catalog.ts';
import { divideDoubles } from './decimals.ts';
import { named, nameOf, operation, sql, tallCase, type Sql } from './fragment.ts';
import { aggregated } from './grouping.ts';
import { keyParts, lengthOfList } from './operators.ts';
import { orderBy, orderTerms } from './order.ts';
import { NOT_SUPPORTED, UnsupportedSqlError, type Query } from './query.ts';
import { firstOfEach, itemAt, keep } from './rows.ts';
import { asDouble, hasType, literal, refuse, toText, typed } from './scalars.ts';
import { isWorthAColumn, shared } from './shared.ts';
import { percentile, stdev } from './spread.ts';
import { counter, isNull, NULL, presence, scalar, type SqlRows, type SqlScope, type SqlValue } from './sql-value.ts';
import { hasOffset, utcText } from './times.ts';

/** `values` has the values that the argument gave, with lists spliced and nulls still in. */
type Aggregate = (scope: SqlScope, values: SqlRows, separator?: SqlValue) => SqlValue;

const nameFor = (word: string, value: Sql): string => `${word} ${nameOf(value) ?? ''}`;

function over(
  query: Query,
  rows: SqlRows,
  call: string,
  value: Sql,
  combine?: string,
  name = nameFor(call, value),
): Sql {
  return aggregated(query, rows, {
    name,
    call: sql`${call}(${value})`,
    combine: combine ? (part) => `${combine}(${part})` : undefined,
  });
}

function withoutNulls(query: Query, rows: SqlRows): SqlRows {
  const present = presence(rows.item);
  return present ? keep(query, rows, present) : rows;
}

const count: Aggregate = (scope, rows) => {
  const { item } = rows;
  if (item.kind !== 'scalar') return counter(lengthOfList(scope, withoutNulls(scope.query, rows)));
  const total = over(scope.query, rows, 'count', typed(item), 'sum');
  return counter(rows.isFilled ? total : sql`coalesce(${total}, 0)`);
};

interface DecimalTotal {
  /** Null where there is nothing to add. */
  sum: Sql;
  /** Whether every term is a decimal, so that `exact` is their sum. */
  isExact: Sql;
  exact: Sql;
}

/**
 * Decimals add up exactly. Where a term is longer, the doubles are split into multiples of 2^-16 and a rest. Either kind
 * adds up without rounding, so the sum is the engine's compensated one, in whatever order and on however many shards.
 */
function decimalTotal(query: Query, rows: SqlRows): DecimalTotal {
  const { dialect } = query;
  const value = asDouble(rows.item, 'a sum of');
  const term = isWorthAColumn(value) ? value : undefined;
  const part = (word: string, call: string, of: Sql): Sql =>
    aggregated(query, rows, {
      name: nameFor(word, value),
      call: sql`${call}(${of})`,
      term,
      combine: (column) => `${call}(${column})`,
    });
  const coarse = sql`round(${value} * 65536) / 65536`;
  const isExact = part('is exact', 'bool_and', dialect.isDecimal(value));
  const exact = part('sum', 'sum', dialect.decimal(value));
  const [high, low] = [part('coarse', 'sum', coarse), part('rest', 'sum', operation`${value} - ${coarse}`)];
  return {
    isExact,
    exact,
    sum: named(
      nameFor('sum', value),
      sql`CASE WHEN ${isExact} THEN ${dialect.decimalToDouble(exact)} ELSE ${high} + ${low} END`,
    ),
  };
}

const integerTotal = (query: Query, rows: SqlRows, value: Sql): Sql => over(query, rows, 'sum', value, 'sum');

/** Times with offsets go by their instants among themselves, and as text beside all else. */
function extremeText(query: Query, rows: SqlRows, call: 'min' | 'max', text: Sql): Sql {
  const { dialect } = query;
  const [isZoned, sortable] = [
    shared(dialect, [text], (value) => hasOffset(dialect, value)),
    dialect.byCodePoint(text),
  ];
  const instant = shared(
    dialect,
    [text],
    (value) => sql`CASE WHEN ${hasOffset(dialect, value)} THEN ${utcText(dialect, value)} END`,
  );
  const order = [
    { sql: dialect.byCodePoint(instant), desc: call === 'max' },
    ...(query.keepsOrder ? rows.order : [{ sql: sortable }]),
  ];
  const part = (word: string, value: Sql): Sql => aggregated(query, rows, { name: nameFor(word, text), call: value });
  const [all, zoned, other] = [
    over(query, rows, call, sortable, call),
    part(`${call} instant`, sql`(array_agg(${text}${orderBy(order, ' ')}) FILTER (WHERE ${isZoned}))[1]`),
    part(`${call} other`, sql`${call}(${sortable}) FILTER (WHERE NOT ${isZoned})`),
  ];
  const failure = dialect.fail(`SQL cannot match ${call}() of times with offsets beside `, other, 'text');
  const isBeaten = operation`${dialect.byCodePoint(other)} ${call === 'min' ? '<' : '>'} ${zoned}`;
  return sql`CASE WHEN ${all} = ${other} THEN ${all} WHEN ${isBeaten} THEN ${failure} ELSE ${zoned} END`;
}

function extreme(call: 'min' | 'max'): Aggregate {
  return ({ query }, rows) => {
    const { item } = rows;
    if (isNull(item)) return NULL;
    if (hasType(item, 'integer', 'number', 'date'))
      return scalar(item.type, over(query, rows, call, item.sql, call), item.isWide);
    if (hasType(item, 'boolean')) {
      const logic = call === 'min' ? 'bool_and' : 'bool_or';
      return scalar('boolean', over(query, rows, logic, item.sql, logic));
    }
    if (hasType(item, 'text')) return scalar('text', extremeText(query, rows, call, typed(item)));
    if (!hasType(item, 'unknown')) throw refuse(`${call}() of`, item);
    return itemAt(query, { ...rows, order: orderTerms(query, item, { desc: call === 'max', natural: false }) }, 0);
  };
}

export const AGGREGATES: Record<FunctionOfKind<'aggregate'>, Aggregate | typeof NOT_SUPPORTED> = {
  count,
  sum({ query }, rows) {
    const { item } = rows;
    if (hasType(item, 'integer'))
      return scalar('integer', sql`coalesce(${integerTotal(query, rows, item.sql)}, 0)`, true);
    return scalar('number', sql`coalesce(${decimalTotal(query, rows).sum}, 0)`, true);
  },
  avg(scope, rows) {
    const [{ query }, { item }, { dialect }] = [scope, rows, scope.query];
    const size = sql`nullif(${asDouble(count(scope, rows))}, 0)`;
    if (hasType(item, 'integer'))
      return scalar('number', operation`${integerTotal(query, rows, item.sql)}::float8 / ${size}`, true);
    const total = decimalTotal(query, rows);
    const average = shared(dialect, [total.sum, size, total.isExact, total.exact], (sum, n, isExact, exact) => {
      // A sum of over 15 digits can still have an average of fewer.
      const plain = operation`${sum} / ${n}`;
      const isShort = sql`${isExact} AND ${dialect.decimal(dialect.shorten(plain))} * ${n}::bigint = ${exact}`;
      return tallCase([[isShort, dialect.shorten(plain)]], divideDoubles(dialect, sum, n));
    });
    return scalar('number', average, true);
  },
  median({ query }, rows) {
    const { dialect } = query;
    const value = asDouble(rows.item, 'a median of');
    // The databases' own medians round differently from the mean of the two middle values.
    const [low, high] = ['', ' DESC'].map((way) =>
      aggregated(query, rows, {
        name: nameFor('middle', value),
        call: sql`percentile_disc(0.5) WITHIN GROUP (ORDER BY ${value}${way})`,
      }),
    );
    const exact = dialect.decimalToDouble(operation`${dialect.decimal(low)} + ${dialect.decimal(high)}`);
    const sum = hasType(rows.item, 'integer')
      ? operation`${low} + ${high}`
      : sql`CASE WHEN ${dialect.isDecimal(low)} AND ${dialect.isDecimal(high)} THEN ${exact} ELSE ${low} + ${high} END`;
    return scalar('number', operation`${sum} / 2`, true);
  },
  percentile,
  stdev,
  min: extreme('min'),
  max: extreme('max'),
  countDistinct(scope, rows) {
    const { query } = scope;
    if (rows.item.kind !== 'scalar') {
      const keys = keyParts(rows.item, 'countDistinct() of').map(typed);
      return count(scope, firstOfEach(query, { ...rows, order: [] }, keys));
    }
    const value = typed(rows.item);
    const distinct = over(query, rows, 'count', sql`DISTINCT ${value}`, undefined, nameFor('distinct', value));
    return counter(rows.isFilled ? distinct : sql`coalesce(${distinct}, 0)`);
  },
  first: ({ query }, rows) => itemAt(query, withoutNulls(query, rows), 0),
  last: ({ query }, rows) => itemAt(query, withoutNulls(query, rows), -1),
  list: ({ query }, rows) => ({ ...withoutNulls(query, rows), isSorted: true }),
  join({ query }, rows, separator = literal(query, ', ')) {
    if (separator.kind !== 'scalar' || separator.constant === undefined)
      throw new UnsupportedSqlError('join() with a separator that varies');
    const text = toText(query, rows.item, 'join() of');
    const between = isNull(separator) ? "''" : toText(query, separator);
    return scalar(
      'text',
      over(
        query,
        rows,
        'string_agg',
        sql`${text}, ${between}${orderBy(rows.order, ' ')}`,
        undefined,
        nameFor('joined', text),
      ),
    );
  },
};
