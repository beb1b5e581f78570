import type { Database, SqlValue } from 'sql.js';
import { stringifyJson } from '../../data/stringify-json.ts';
import type { Tables } from '../../data/tables.ts';
import type { Value } from '../../data/value.ts';
import { loosenBrokenKeys } from '../../sql/check-keys.ts';
import { createTable, foreignKeyClause, keyClauses } from '../../sql/ddl.ts';
import { sqlite } from '../../sql/dialects.ts';
import { layOut, type SqlTable } from '../../sql/layout.ts';
import { quoteName } from '../../sql/quote.ts';
import type { WriteRequest } from '../format.ts';
import { withSqlite } from './open-sqlite.ts';
import { writeNote } from './sqlite-note.ts';

export function writeSqlite(data: Tables, { warn }: WriteRequest): Promise<Uint8Array> {
  const tables = layOut(data, sqlite, warn);
  loosenBrokenKeys(tables, warn);
  return withSqlite(null, (db) => {
    // Setting the version makes a file with a header even when there is no table.
    db.run('PRAGMA journal_mode = OFF; PRAGMA user_version = 0; BEGIN');
    for (const table of tables) {
      const clauses = [...keyClauses(table), ...table.foreignKeys.map(foreignKeyClause)];
      db.run(createTable(table, sqlite, clauses, writeNote(table)));
      insertRows(db, table);
    }
    db.run('COMMIT');
    return db.export();
  });
}

function insertRows(db: Database, { name, columns, source }: SqlTable): void {
  const insert = db.prepare(`INSERT INTO ${quoteName(name)} VALUES (${columns.map(() => '?').join()})`);
  const isJson = columns.map(({ type }) => sqlite.types[type] === sqlite.types.json);
  for (const row of source.rows) insert.run(columns.map((column, i) => stored(row[column.source], isJson[i])));
  insert.free();
}

function stored(value: Value, asJson: boolean): SqlValue {
  if (asJson && value !== null) return stringifyJson(value);
  // sql.js binds a number beyond 32 bits as a real, and a bigint as an integer.
  const isLong = typeof value === 'number' && value !== (value | 0) && Number.isSafeInteger(value);
  return (isLong ? BigInt(value) : value) as SqlValue;
}
