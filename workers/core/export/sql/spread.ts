import { fixed } from './arguments.ts';
import { addDoubles, divideDoubles, isAmount, multiplyDoubles } from './decimals.ts';
import { operation, sql, tallCase, type Sql } from './fragment.ts';
import { aggregated } from './grouping.ts';
import { UnsupportedSqlError } from './query.ts';
import { asDouble, asWideInteger, hasType } from './scalars.ts';
import { shared } from './shared.ts';
import { isNull, NULL, scalar, type SqlRows, type SqlScope, type SqlValue } from './sql-value.ts';

// The databases have both of these aggregates, but round on the way where the engine is exact.

const MILLION = 1_000_000;

export function percentile({ query }: SqlScope, rows: SqlRows, share: SqlValue = NULL): SqlValue {
  if (isNull(share)) return NULL;
  const [{ dialect }, given] = [query, Number(fixed(share, 'percentile() with a share'))];
  const millionths = Math.round(given * MILLION);
  if (millionths / MILLION !== given) throw new UnsupportedSqlError('percentile() with a share of over six places');
  const value = asDouble(rows.item, 'a percentile of');
  const count = aggregated(query, rows, { name: 'count', call: sql`count(${value})` });
  const sorted = aggregated(query, rows, { name: 'sorted', call: sql`array_agg(${value} ORDER BY ${value})` });
  const place = operation`(greatest(${count}, 1) - 1) * ${String(millionths)}`;
  const [low, high] = ['floor', 'ceil'].map((way) => sql`(${sorted})[${way}(${place} / 1e6::float8)::integer + 1]`);
  const fraction = sql`(${place} % ${String(MILLION)})::float8 / 1e6::float8`;
  const between = (a: Sql, b: Sql, part: Sql): Sql =>
    addDoubles(dialect, '+', a, multiplyDoubles(dialect, part, addDoubles(dialect, '-', b, a)));
  return scalar('number', shared(dialect, [low, high, operation`${fraction}`], between), true);
}

/** From exact sums of the values and their squares: in integers, or for amounts in millionths. */
export function stdev({ query }: SqlScope, rows: SqlRows): SqlValue {
  const [{ dialect }, { item }] = [query, rows];
  const inMillionths = (double: Sql): Sql =>
    tallCase(
      [
        [isAmount(double), sql`(${double} * 1e6)::bigint`],
        [sql`${double} IS NULL`, 'NULL'],
      ],
      dialect.fail('SQL cannot match stdev() of a number with over six places or nine digits: ', double, 'bigint'),
    );
  const [term, exponent] = hasType(item, 'integer')
    ? [asWideInteger(query, item), 0]
    : [sql`${shared(dialect, [asDouble(item, 'stdev() of')], inMillionths)}::${dialect.wideInteger}`, -12];
  const total = (name: string, call: Sql): Sql =>
    aggregated(query, rows, { name, call, term, combine: (part) => `sum(${part})` });
  const count = total('count', sql`count(${term})`);
  const [sum, squares] = [total('sum', sql`sum(${term})`), total('squares', sql`sum(${term} * ${term})`)];
  const spread = sql`((${count} * ${squares} - ${sum} * ${sum})::text || 'e${String(exponent)}')::float8`;
  const pairs = sql`nullif(${count} * (${count} - 1), 0)::float8`;
  return scalar('number', sql`sqrt(${divideDoubles(dialect, spread, pairs)})`, true);
}
