import { counted, showValue } from './describe.ts';
import { keyOf, type Key } from './keys.ts';
import { warning, type Problem } from './problem.ts';
import type { Relation, Table, Tables } from './tables.ts';
import { isNumeric, type Value, type ValueRecord } from './value.ts';

/** A foreign key with its table names resolved. */
export interface ForeignKeyLink {
  from: Table;
  to: Table;
  columns: string[];
  referencedColumns: string[];
}

/** The foreign keys of each table, in the order of their columns. */
export function linksByTable({ tables, relations }: Tables): Map<Table, ForeignKeyLink[]> {
  const byName = new Map(tables.map((table) => [table.name, table]));
  const links = new Map<Table, ForeignKeyLink[]>(tables.map((table) => [table, []]));
  for (const { table, columns, references, referencedColumns } of relations) {
    const [from, to] = [byName.get(table), byName.get(references)];
    if (from && to) links.get(from)?.push({ from, to, columns, referencedColumns });
  }
  const place = ({ from, columns }: ForeignKeyLink): number =>
    Math.min(...columns.map((name) => from.columns.indexOf(name)));
  for (const list of links.values()) list.sort((a, b) => place(a) - place(b));
  return links;
}

/** Whether two foreign keys make up the table's primary key and all its columns. */
export function isAssociation(table: Table, keys: readonly Pick<Relation, 'columns'>[]): boolean {
  const inKeys = new Set(keys.flatMap((key) => key.columns));
  return keys.length === 2 && table.columns.every((name) => inKeys.has(name) && table.primaryKey.includes(name));
}

/** What the row holds in these columns: one value, or a list of them. Null if any is null, as in SQL. */
export function keyValue(row: ValueRecord, columns: readonly string[]): Value {
  if (columns.length === 1) return row[columns[0]];
  const values = columns.map((name) => row[name]);
  return values.includes(null) ? null : values;
}

/** The number of the first row with each key. */
export function indexRows(table: Table, columns: readonly string[], toKey = keyOf): Map<Key, number> {
  const index = new Map<Key, number>();
  for (let row = table.rows.length - 1; row >= 0; row--) {
    const value = keyValue(table.rows[row], columns);
    if (value !== null) index.set(toKey(value), row);
  }
  return index;
}

const asText = (value: Value): Value => {
  if (Array.isArray(value)) return value.map(asText);
  return isNumeric(value) ? String(value) : value;
};

/** In `targetRows`, the key is null. */
const NO_LINK = -1;
/** In `targetRows`, no row has the key. */
const DANGLING = -2;

/** For each row of the link's table, the number of the row that it points to. */
export function targetRows({ from, to, columns, referencedColumns }: ForeignKeyLink): Int32Array {
  const index = indexRows(to, referencedColumns);
  // SQLite lets a text column point at a number column, and the reverse.
  const textKey = (value: Value): Key => keyOf(asText(value));
  let byText: Map<Key, number> | undefined;
  return Int32Array.from(from.rows, (row) => {
    const value = keyValue(row, columns);
    if (value === null) return NO_LINK;
    const exact = index.get(keyOf(value));
    return exact ?? (byText ??= indexRows(to, referencedColumns, textKey)).get(textKey(value)) ?? DANGLING;
  });
}

/** A cached `targetRows` that warns of dangling keys. */
export function linkFollower(warn: (problem: Problem) => void): (link: ForeignKeyLink) => Int32Array {
  const followed = new Map<ForeignKeyLink, Int32Array>();
  return (link) => {
    let targets = followed.get(link);
    if (targets) return targets;
    followed.set(link, (targets = targetRows(link)));
    const dangling = link.from.rows.filter((_, row) => targets[row] === DANGLING);
    if (dangling.length) warn(warning(`${describeDangling(link, dangling)} Those links were left empty.`));
    return targets;
  };
}

export function describeDangling({ from, to, columns }: ForeignKeyLink, rows: readonly ValueRecord[]): string {
  return (
    `In ${counted(rows.length, 'row')} of "${from.name}", "${columns.join('", "')}" points to a row ` +
    `that "${to.name}" does not have, such as ${showValue(keyValue(rows[0], columns), 60)}.`
  );
}
