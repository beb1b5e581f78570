import type { Database, SqlValue } from 'sql.js';
import { warning, type Problem } from '../../data/problem.ts';
import type { Relation } from '../../data/tables.ts';
import { foldSqliteName } from '../../sql/dialects.ts';
import { quoteName } from '../../sql/quote.ts';

/** A table as the file declares it. */
export interface SqliteTable {
  name: string;
  sql: string;
  columns: { name: string; type: string }[];
  primaryKey: string[];
}

type Warn = (problem: Problem) => void;

const query = <Row>(db: Database, sql: string, ...parameters: SqlValue[]): Row[] =>
  (db.exec(sql, parameters)[0]?.values ?? []) as Row[];

/** The shadow tables of a full-text or spatial index. */
const SHADOW_TABLE = /_(data|idx|docsize|config|node|rowid|parent|segdir|segments|stat|content)$/;

const NEEDS_ITS_PROGRAM = /no such collation|no query solution/;

export function storedTables(db: Database, warn: Warn): SqliteTable[] {
  const listed = query<[string, string, number]>(
    db,
    `SELECT name, sql, rootpage FROM sqlite_schema
     WHERE type = 'table' AND lower(substr(name, 1, 7)) <> 'sqlite_' ORDER BY rowid`,
  );
  const virtual = new Map(listed.filter(([, , page]) => !page).map(([name]) => [name, canOpen(db, name)]));
  return listed.flatMap(([name, sql]) => {
    if (virtual.get(name) === false) {
      warn(warning(`The table "${name}" was left out: it needs an extension of SQLite, such as full-text search.`));
      return [];
    }
    const owner = name.replace(SHADOW_TABLE, '');
    const holdsUnreadText = name.endsWith('_content') && virtual.get(owner) === false;
    if (owner !== name && virtual.has(owner) && !holdsUnreadText) return [];
    try {
      return [readableTable(db, name, sql, warn)];
    } catch (error) {
      if (!NEEDS_ITS_PROGRAM.test((error as Error).message)) throw error;
      warn(warning(`The table "${name}" was left out: it is sorted by a rule of the program that made the file.`));
      return [];
    }
  });
}

function readableTable(db: Database, name: string, sql: string, warn: Warn): SqliteTable {
  const trySelect = (what: string): unknown => db.prepare(`SELECT ${what} FROM ${quoteName(name)} NOT INDEXED`).free();
  trySelect('1');
  // `hidden` is 1 for the inner columns of a virtual table, 2 for columns computed on reading, and 3 for stored ones.
  const columns = query<[name: string, type: string, placeInKey: number, hidden: number]>(
    db,
    'SELECT name, type, pk, hidden FROM pragma_table_xinfo(?) WHERE hidden <> 1',
    name,
  ).filter(([column, , , hidden]) => {
    try {
      return hidden !== 2 || trySelect(quoteName(column));
    } catch (error) {
      const cause = `only the program that made the file can compute it (${(error as Error).message})`;
      warn(warning(`The column "${column}" of "${name}" was left out: ${cause}.`));
      return false;
    }
  });
  const inKey = columns.filter(([, , place]) => place > 0).sort((a, b) => a[2] - b[2]);
  const primaryKey = inKey.map(([column]) => column);
  return { name, sql, columns: columns.map(([column, type]) => ({ name: column, type })), primaryKey };
}

function canOpen(db: Database, name: string): boolean {
  try {
    return query(db, 'SELECT name FROM pragma_table_xinfo(?)', name).length > 0;
  } catch {
    return false;
  }
}

function named<T extends { name: string }>(items: readonly T[], name: string): T | undefined {
  return items.find((item) => foldSqliteName(item.name) === foldSqliteName(name));
}

/** The table's foreign keys, with every name spelt as its own table spells it. */
export function storedRelations(db: Database, table: SqliteTable, tables: SqliteTable[], warn: Warn): Relation[] {
  // SQLite numbers the keys from the last declared.
  const parts = query<[id: number, target: string, from: string, to: string | null]>(
    db,
    'SELECT id, "table", "from", "to" FROM pragma_foreign_key_list(?) ORDER BY id DESC, seq',
    table.name,
  );
  const relations = new Map<string, Relation>();
  for (const id of new Set(parts.map(([each]) => each))) {
    const key = parts.filter(([each]) => each === id);
    const target = named(tables, key[0][1]);
    const columns = key.flatMap(([, , from]) => named(table.columns, from)?.name ?? []);
    // One of its columns was left out, with a warning.
    if (columns.length < key.length) continue;
    const referencedColumns =
      key[0][3] === null
        ? (target?.primaryKey ?? [])
        : key.flatMap(([, , , to]) => named(target?.columns ?? [], to ?? '')?.name ?? []);
    if (target && referencedColumns.length === columns.length) {
      const relation = { table: table.name, columns, references: target.name, referencedColumns };
      relations.set(JSON.stringify(relation), relation);
    } else {
      const cause = target ? `"${target.name}" has no such key` : `there is no table "${key[0][1]}"`;
      warn(warning(`The foreign key "${columns.join('", "')}" of "${table.name}" is read as plain data: ${cause}.`));
    }
  }
  return [...relations.values()];
}
