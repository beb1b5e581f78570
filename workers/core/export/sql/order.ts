import { joinSql, sql, type Sql } from './fragment.ts';
import type { Query } from './query.ts';
import { refuse } from './scalars.ts';
import type { OrderTerm, SqlValue } from './sql-value.ts';

/** Terms that sort by this value as the engine does: a null last, but inside a list as the greatest value. */
export function orderTerms(query: Query, shape: SqlValue, desc = false, nullsFirst = false): OrderTerm[] {
  if (shape.kind === 'tuple' && !shape.present)
    return shape.items.flatMap((item) => orderTerms(query, item, desc, desc));
  if (shape.kind !== 'scalar') throw refuse('sorting by', shape);
  if (shape.constant !== undefined) return [];
  const { dialect } = query;
  const value = shape.type === 'text' ? dialect.byCodePoint(shape.sql) : shape.sql;
  return (shape.type === 'unknown' ? dialect.orderAnyType(value) : [value]).map((term) => ({
    sql: term,
    desc,
    nullsFirst,
  }));
}

export function reversed(order: readonly OrderTerm[]): OrderTerm[] {
  return order.map((term) => ({ ...term, desc: !term.desc, nullsFirst: !term.nullsFirst }));
}

/** The clause after `lead`, or nothing if there are no terms. */
export function orderBy(order: readonly OrderTerm[], lead = ''): Sql {
  const terms = order.map(({ sql: value, desc, nullsFirst, isPlace }) => {
    // Both databases put nulls last when ascending, and they differ when descending.
    const nulls = isPlace || (!desc && !nullsFirst) ? '' : ` NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
    return desc || nulls ? sql`${value}${desc ? ' DESC' : ''}${nulls}` : value;
  });
  return terms.length ? sql`${lead}ORDER BY ${joinSql(terms)}` : '';
}
