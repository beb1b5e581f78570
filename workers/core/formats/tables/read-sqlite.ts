import type { Database } from 'sql.js';
import type { Dataset } from '../../data/dataset.ts';
import { isAssociation } from '../../data/links.ts';
import { uniqueNames } from '../../data/names.ts';
import { dataError, type Problem } from '../../data/problem.ts';
import type { Relation, Table, Tables } from '../../data/tables.ts';
import { finishInSlices, type Work } from '../../data/work.ts';
import type { SourceFile } from '../format.ts';
import { withSqlite } from './open-sqlite.ts';
import { storedRelations, storedTables } from './sqlite-catalog.ts';
import { respellKeys, spellingsOf, type Spellings } from './sqlite-links.ts';
import { readNote } from './sqlite-note.ts';
import { readRows } from './sqlite-rows.ts';

const DAMAGED = 'This database is damaged or was cut short. Copy it again while no program is writing to it.';

const LOGGED = 'If a program has this database open, its latest changes are in a separate -wal file and were not read.';

export async function readSqlite(file: SourceFile): Promise<Dataset> {
  if (String.fromCharCode(...file.bytes.subarray(0, 16)) !== 'SQLite format 3\0') {
    throw dataError('This is not a SQLite database, or it is an encrypted one.');
  }
  // Byte 18 of the header is 2 in a database that keeps a write-ahead log.
  if (file.bytes[18] === 2) file.findings.notes.push(LOGGED);
  try {
    const data = await withSqlite(file.bytes, (db) => finishInSlices(readTables(db, file.warn), file));
    return { kind: 'tables', data };
  } catch (error) {
    const { code, message } = error as { code?: unknown; message?: string };
    if (typeof code !== 'string' || !code.startsWith('SQLITE_')) throw error;
    throw dataError(/CORRUPT|NOTADB|IOERR/.test(code) ? DAMAGED : `This database cannot be read: ${message}.`);
  }
}

/** Some damage raises no error and only loses rows. A violated `CHECK` or `NOT NULL` does not count as damage. */
function isDamaged(db: Database): boolean {
  try {
    return String(db.exec('PRAGMA quick_check(1)')[0].values[0][0]).startsWith('*** in database');
  } catch {
    // The check needs the collations and functions of the program that made the file. Reading may still work.
    return false;
  }
}

/** Maps each name in the file to the original name that the note records. */
function originalNames(stored: string[], renamed: [string, string][]): (name: string) => string {
  const wanted = new Map(renamed);
  const names = uniqueNames(stored.map((name) => wanted.get(name) ?? name));
  const byStored = new Map(stored.map((name, i) => [name, names[i]]));
  return (name) => byStored.get(name) ?? name;
}

function* readTables(db: Database, warn: (problem: Problem) => void): Work<Tables> {
  if (isDamaged(db)) throw dataError(DAMAGED);
  const stored = storedTables(db, warn);
  const notes = stored.map(({ sql }) => readNote(sql));
  const namesOf = (items: { name: string }[]): string[] => items.map(({ name }) => name);
  const tableName = originalNames(
    namesOf(stored),
    notes.flatMap(({ table }) => (table ? [table] : [])),
  );
  const columnNames = new Map(
    stored.map(({ name, columns }, i) => [name, originalNames(namesOf(columns), notes[i].columns ?? [])]),
  );
  const columnsOf = (table: string, names: string[]): string[] => names.map(columnNames.get(table) ?? String);

  const data: Tables = { tables: [], relations: [], conflicts: [] };
  const spellings = new Map<Relation, Spellings>();
  for (const [i, source] of stored.entries()) {
    const relations = storedRelations(db, source, stored, warn).map((key) => {
      const relation = {
        table: tableName(key.table),
        columns: columnsOf(key.table, key.columns),
        references: tableName(key.references),
        referencedColumns: columnsOf(key.references, key.referencedColumns),
      };
      spellings.set(relation, spellingsOf(db, key));
      return relation;
    });
    const columns = columnsOf(source.name, namesOf(source.columns));
    const table: Table = {
      name: tableName(source.name),
      columns,
      primaryKey: columnsOf(source.name, source.primaryKey),
      isJoinTable: false,
      rows: yield* readRows(db, source, columns, warn),
    };
    table.isJoinTable = notes[i].isJoinTable ?? isAssociation(table, relations);
    data.tables.push(table);
    data.relations.push(...relations);
  }
  respellKeys(data, spellings, warn);
  return data;
}
