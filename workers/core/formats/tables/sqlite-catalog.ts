import type { Database, SqlValue } from 'sql.js';
import { warning, type Problem } from '../../data/problem.ts';
import type { Relation } from '../../data/tables.ts';
import { foldSqliteName } from '../../sql/dialects.ts';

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
    // `hidden` is 1 for the inner columns of a virtual table, and 2 or 3 for generated ones.
    const columns = query<[string, string, number]>(
      db,
      'SELECT name, type, pk FROM pragma_table_xinfo(?) WHERE hidden <> 1',
      name,
    );
    const inKey = columns.filter(([, , place]) => place > 0).sort((a, b) => a[2] - b[2]);
    const primaryKey = inKey.map(([column]) => column);
    return [{ name, sql, columns: columns.map(([column, type]) => ({ name: column, type })), primaryKey }];
  });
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
    const columns = key.map(([, , from]) => named(table.columns, from)?.name ?? from);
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
