import { allOf, joined, joinSql, named, operation, sql, type Join, type Sql } from './fragment.ts';
import { orderBy, reversed } from './order.ts';
import type { Query } from './query.ts';
import { Select, type Clauses } from './relation.ts';
import { carry, type SqlRows, type SqlScope, type SqlValue } from './sql-value.ts';

/** The same lists, read from a further SELECT. */
export function derive(query: Query, rows: SqlRows, word: string, clauses: Clauses): SqlRows {
  return { ...rows, relation: new Select(query, query.name(rows.name, word), { ...clauses, from: rows.relation }) };
}

/** The scope of a formula on each item. */
export function itemScope(scope: SqlScope, { relation, within }: SqlRows): SqlScope {
  return { ...scope, frame: relation, within };
}

export function keep(query: Query, rows: SqlRows, where: Sql, word = 'kept'): SqlRows {
  return { ...derive(query, rows, word, { where }), isFilled: false };
}

/** Numbers the items of each list from 1, anew for each value of the keys. */
export function rank(query: Query, rows: SqlRows, keys: readonly Sql[] = []): { ranked: SqlRows; place: Sql } {
  const parts = [...rows.links.map(({ inner }) => inner), ...keys];
  const partition = parts.length ? sql`PARTITION BY ${joinSql(parts)}` : '';
  const place = named('place', sql`row_number() OVER (${partition}${orderBy(rows.order, partition && ' ')})`);
  return { ranked: derive(query, rows, 'ranked', { computes: [place], ranks: true }), place };
}

export function firstItems(query: Query, rows: SqlRows, count: number): SqlRows {
  if (!rows.links.length) {
    const tail = sql`${orderBy(rows.order)}${rows.order.length ? '\n' : ''}LIMIT ${String(count)}`;
    return { ...derive(query, rows, 'first', { tail }), isFilled: false };
  }
  const { ranked, place } = rank(query, rows);
  return keep(query, ranked, operation`${place} <= ${String(count)}`, 'first');
}

export function firstOfEach(query: Query, rows: SqlRows, keys: readonly Sql[]): SqlRows {
  const { ranked, place } = rank(query, rows, keys);
  return keep(query, ranked, operation`${place} = 1`, 'distinct');
}

/** The item at this index of each list, from the end if negative; null if there is none. */
export function itemAt(query: Query, rows: SqlRows, index: number): SqlValue {
  const { ranked, place } = rank(query, index < 0 ? { ...rows, order: reversed(rows.order) } : rows);
  const { relation } = keep(query, ranked, operation`${place} = ${String(index < 0 ? -index : index + 1)}`, 'picked');
  const join: Join = { target: relation, links: rows.links, when: rows.when };
  return carry(rows.item, (value) => joined(join, value), operation`${joined(join, place)} IS NOT NULL`);
}

/** A row for each item of each of the inner lists, which belong to the rows of `outer`. The item is the inner one. */
export function expand(
  query: Query,
  outer: Omit<SqlRows, 'relation' | 'item'> & Partial<SqlRows>,
  inner: SqlRows,
  keepEmpty = false,
): SqlRows {
  const marker = named('found', 'true');
  const { relation: target } = derive(query, inner, 'items', {});
  const join: Join = { target, links: inner.links, when: inner.when };
  const through = (value: Sql): Sql => joined(join, value);
  return {
    ...outer,
    relation: new Select(query, query.name(outer.name, 'flat'), { from: outer.relation, expands: { join, keepEmpty } }),
    item: carry(inner.item, through, allOf(keepEmpty ? through(marker) : undefined)),
    order: [...outer.order, ...inner.order.map((term) => ({ ...term, sql: through(term.sql) }))],
    isSorted: outer.isSorted || inner.isSorted,
    uniqueBy: undefined,
    isFilled: false,
  };
}

/** The list at the top of a flow, as a relation of exactly its items. */
export function standAlone(query: Query, rows: SqlRows): SqlRows {
  if (!rows.links.length && !rows.when) return rows;
  return expand(query, { kind: 'rows', name: rows.name, links: [], order: [], isSorted: false, within: [] }, rows);
}
