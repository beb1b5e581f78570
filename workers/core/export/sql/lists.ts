import { spellingHint } from '../../data/spelling.ts';
import { fieldTypesOf, itemTypeOf, type InputType } from '../../data/types/input-types.ts';
import { named, nameOf, onlyIf, sql, type Sql } from './fragment.ts';
import type { Query } from './query.ts';
import { Select } from './relation.ts';
import { derive, expand, itemAt, itemScope, standAlone } from './rows.ts';
import { refuse, typed, unify } from './scalars.ts';
import {
  isList,
  isNull,
  NULL,
  scalar,
  type SqlJson,
  type SqlRows,
  type SqlScope,
  type SqlValue,
  type StepScope,
} from './sql-value.ts';

// Taking lists and records apart, whether they are relations, written out in the formula, or JSON in a column.

function memberValue({ dialect }: Query, json: Sql, key: string | number | undefined, type: InputType): SqlValue {
  const name = typeof key === 'string' ? key : (nameOf(json) ?? 'item');
  if (typeof type === 'object' || type === 'mixed' || type === 'unknown') {
    const value = named(name, sql`nullif(${dialect.member(json, key, 'json')}, 'null')`);
    if (typeof type === 'object') return { kind: 'json', type, sql: value };
    return { kind: 'json', type: 'anything', sql: sql`${value}::json` };
  }
  const text = dialect.member(json, key, 'text');
  if (type === 'boolean') return scalar(type, named(name, sql`${text}::boolean`));
  if (type === 'bigInteger') return scalar('integer', named(name, sql`${text}::${dialect.wideInteger}`), true);
  // Nothing binds JSON to the whole numbers that a sample happened to have.
  if (type === 'integer' || type === 'number') return scalar('number', named(name, sql`${text}::float8`), true);
  return scalar('text', named(name, text));
}

/** A list as JSON that can be taken apart. */
function nestedList(query: Query, list: SqlValue, use: string): SqlJson {
  if (list.kind === 'json' && isList(list)) return list;
  const items = isNull(list) ? [] : list.kind === 'tuple' ? list.items : undefined;
  if (!items) throw refuse(use, list);
  const same = unify(items);
  if (!same || same.type === 'unknown') throw refuse(`${use} a list of`, ...items.slice(0, 3));
  const array = query.dialect.jsonArray(same.values.map((value) => typed(scalar(same.type, value))));
  const type = same.type === 'null' ? 'text' : same.type === 'integer' ? 'bigInteger' : same.type;
  const present = list.kind === 'tuple' ? list.present : 'false';
  return { kind: 'json', type: { items: type }, sql: onlyIf(present, sql`${array}::${query.dialect.nested}`) };
}

/** A row for each item of the list that each row has. The item is the inner one. */
export function flatten(query: Query, rows: SqlRows, list: SqlValue, keepEmpty = false): SqlRows {
  if (list.kind === 'rows') return expand(query, rows, list, keepEmpty);
  const json = nestedList(query, list, 'taking the items of');
  const [item, place] = [named(nameOf(json.sql) ?? 'item', 'items.item'), named('item_no', 'items.place')];
  const table = sql`LATERAL ${query.dialect.items(json.sql)} WITH ORDINALITY AS items(item, place)`;
  const lateral = keepEmpty ? sql`LEFT JOIN ${table} ON true` : sql`CROSS JOIN ${table}`;
  return {
    ...derive(query, rows, 'items', { lateral, computes: [item, place] }),
    item: memberValue(query, item, undefined, itemTypeOf(json.type as InputType) as InputType),
    order: [...rows.order, { sql: place, isPlace: true }],
    uniqueBy: undefined,
    isFilled: false,
  };
}

/**
 * Any list as a relation; null counts as the empty list. Rows have no identity to link items by, so a list in a column
 * is linked by its content.
 */
export function asRows({ query, frame, within }: SqlScope, list: SqlValue, use: string): SqlRows {
  if (list.kind === 'rows') return { ...list, present: undefined };
  const json = nestedList(query, list, use);
  const name = nameOf(json.sql) ?? 'list';
  const content = named(name, json.sql);
  const keys = [content, ...new Set(within.flatMap((group) => group.keys))];
  const relation = new Select(query, query.name(name, 'lists'), { from: frame, groupBy: keys });
  const links = keys.map((key) => ({ inner: key, outer: key, skipsNull: key === content }));
  const lists: SqlRows = { kind: 'rows', name, relation, links, item: NULL, order: [], isSorted: true, within };
  return flatten(query, lists, { ...json, sql: content });
}

function warnOfMissing(query: Query, field: string, known: Iterable<string>): void {
  query.warn(`No item has a field "${field}", so it is empty.${spellingHint(field, known)}`);
}

export function fieldOf(scope: SqlScope, shape: SqlValue, name: string): SqlValue {
  const { query } = scope;
  if (shape.kind === 'tuple') return { ...shape, items: shape.items.map((item) => fieldOf(scope, item, name)) };
  if (isList(shape)) {
    const rows = asRows(scope, shape, 'a field of');
    const present = shape.kind === 'json' ? sql`(${shape.sql} IS NOT NULL)` : (shape as SqlRows).present;
    return { ...rows, present, item: fieldOf(itemScope(scope, rows), rows.item, name) };
  }
  if (shape.kind === 'record') {
    const field = shape.fields.get(name) ?? shape.other?.(name);
    if (!field) warnOfMissing(query, name, shape.fields.keys());
    return field ?? NULL;
  }
  if (shape.kind === 'scalar' && shape.type !== 'unknown') return NULL;
  const fields = shape.kind === 'json' ? fieldTypesOf(shape.type as InputType) : undefined;
  if (!fields) throw refuse(`the field "${name}" of`, shape);
  if (!fields.has(name)) warnOfMissing(query, name, fields.keys());
  return memberValue(query, (shape as SqlJson).sql, name, fields.get(name) ?? 'unknown');
}

export function indexOf({ query }: SqlScope, list: SqlValue, index: number): SqlValue {
  if (isNull(list)) return NULL;
  if (list.kind === 'tuple') return list.items.at(index) ?? NULL;
  if (list.kind === 'rows') return itemAt(query, list, index);
  const json = nestedList(query, list, 'an item of');
  return memberValue(query, json.sql, index, itemTypeOf(json.type as InputType) as InputType);
}

/** The rows of another input or flow, as a relation of their own. */
export function sourceRows({ query, source }: StepScope, name: string): SqlRows {
  return standAlone(query, asRows({ query, groups: [], within: [] }, source(name), 'the rows of'));
}
