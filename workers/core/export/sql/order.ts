import type { SortOrder } from '../../data/ranks.ts';
import { joinSql, onlyIf, operation, sql, type Sql } from './fragment.ts';
import { naturalTerms } from './natural-order.ts';
import type { Query } from './query.ts';
import { refuse } from './scalars.ts';
import type { OrderTerm, SqlScalar, SqlValue } from './sql-value.ts';
import { instantOrText } from './times.ts';

function sortKeys({ dialect }: Query, { type, sql: value }: SqlScalar, natural: boolean): Sql[] {
  const ofText = (text: Sql): Sql[] => (natural ? naturalTerms(dialect, text) : [instantOrText(dialect, text)]);
  if (type === 'text') return ofText(value).map(dialect.byCodePoint);
  if (type !== 'unknown') return [value];
  const isText = dialect.isText(value);
  const asText = ofText(sql`${value}::text`).map((key) => dialect.byCodePoint(onlyIf(isText, key)));
  return [...asText, onlyIf(operation`NOT ${isText}`, value)];
}

/** Terms that sort by this value as the engine does: a null last, but inside a list as the greatest value. */
export function orderTerms(query: Query, shape: SqlValue, order: SortOrder, nullsFirst = false): OrderTerm[] {
  if (shape.kind === 'tuple' && !shape.present)
    return shape.items.flatMap((item) => orderTerms(query, item, order, order.desc));
  if (shape.kind !== 'scalar') throw refuse('sorting by', shape);
  if (shape.constant !== undefined) return [];
  return sortKeys(query, shape, order.natural).map((key) => ({ sql: key, desc: order.desc, nullsFirst }));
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
