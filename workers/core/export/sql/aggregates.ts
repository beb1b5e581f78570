import type { FunctionOfKind } from '../../formula/catalog.ts';
import { joinSql, nameOf, operation, sql, type Sql } from './fragment.ts';
import { aggregated } from './grouping.ts';
import { keyParts, lengthOfList } from './operators.ts';
import { orderBy, orderTerms } from './order.ts';
import { NOT_SUPPORTED, UnsupportedSqlError, type Query } from './query.ts';
import { firstOfEach, itemAt, keep } from './rows.ts';
import { asDouble, hasType, literal, refuse, toText, typed } from './scalars.ts';
import {
  counter,
  isNull,
  NULL,
  presence,
  scalar,
  type SqlRows,
  type SqlScalar,
  type SqlScope,
  type SqlValue,
} from './sql-value.ts';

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

/**
 * The sum, or null where there is nothing to add. Doubles are split into multiples of 2^-16 and a rest. Either kind
 * adds up without rounding, so the sum is the engine's compensated one, in whatever order and on however many shards.
 */
function total(query: Query, rows: SqlRows): SqlScalar {
  const { item } = rows;
  if (hasType(item, 'integer')) return scalar('integer', over(query, rows, 'sum', item.sql, 'sum'));
  const value = asDouble(item, 'a sum of');
  const coarse = sql`round(${value} * 65536) / 65536`;
  const [high, low] = [
    over(query, rows, 'sum', coarse, 'sum'),
    over(query, rows, 'sum', operation`${value} - ${coarse}`, 'sum', nameFor('rest', value)),
  ];
  return scalar('number', operation`${high} + ${low}`, true);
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
    if (hasType(item, 'text'))
      return scalar('text', over(query, rows, call, query.dialect.byCodePoint(item.sql), call));
    if (!hasType(item, 'unknown')) throw refuse(`${call}() of`, item);
    return itemAt(query, { ...rows, order: orderTerms(query, item, call === 'max') }, 0);
  };
}

export const AGGREGATES: Record<FunctionOfKind<'aggregate'>, Aggregate | typeof NOT_SUPPORTED> = {
  count,
  sum(scope, rows) {
    const { type, sql: value } = total(scope.query, rows);
    return scalar(type, sql`coalesce(${value}, 0)`, true);
  },
  avg(scope, rows) {
    const [sum, size] = [total(scope.query, rows), count(scope, rows)];
    return scalar('number', operation`${asDouble(sum)} / nullif(${asDouble(size)}, 0)`, true);
  },
  median({ query }, rows) {
    const value = asDouble(rows.item, 'a median of');
    // The databases' own medians round differently from the mean of the two middle values.
    const middles = ['', ' DESC'].map((way) => sql`percentile_disc(0.5) WITHIN GROUP (ORDER BY ${value}${way})`);
    const call = sql`(${joinSql(middles, ' + ')}) / 2`;
    return scalar('number', aggregated(query, rows, { name: nameFor('median', value), call }), true);
  },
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
