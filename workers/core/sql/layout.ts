import { counted } from '../data/describe.ts';
import { linksByTable, type ForeignKeyLink } from '../data/links.ts';
import { uniqueNames } from '../data/names.ts';
import { dataError, warning, type Problem } from '../data/problem.ts';
import type { Table, Tables } from '../data/tables.ts';
import { contentsOf, typeFor, type SqlColumnType, type Contents } from './column-type.ts';
import type { SqlDialect } from './dialects.ts';

export interface SqlColumn {
  /** The name in the database. */
  name: string;
  /** The name in the data. */
  source: string;
  type: SqlColumnType;
  /**
   * The kinds of value in it and in the columns linked to it by keys. If 0 (only nulls), the type is just a default.
   */
  contents: Contents;
}

export interface SqlForeignKey {
  source: ForeignKeyLink;
  columns: string[];
  references: SqlTable;
  referencedColumns: string[];
  /** Some rows refer to a row that does not exist. */
  isBroken?: boolean;
}

/** A table as a database will have it. All names but those under `source` are the database's. */
export interface SqlTable {
  name: string;
  source: Table;
  columns: SqlColumn[];
  primaryKey: string[];
  /** Other sets of columns that foreign keys point to. */
  uniqueKeys: string[][];
  foreignKeys: SqlForeignKey[];
}

/** Chooses the names, types and keys of these tables in a database, with a warning for each name that had to change. */
export function layOut(data: Tables, dialect: SqlDialect, warn: (problem: Problem) => void): SqlTable[] {
  const renamed = (what: string, name: string): void =>
    warn(warning(`${what} is written as "${name}", since ${dialect.title} would refuse, cut or confuse its name.`));
  const tableNames = uniqueNames(
    data.tables.map((table) => table.name),
    dialect.tableNames,
  );
  const tables = data.tables.map((source, t): SqlTable => {
    checkWidth(source, dialect);
    if (tableNames[t] !== source.name) renamed(`The table "${source.name}"`, tableNames[t]);
    const columns = uniqueNames(source.columns, dialect.columnNames).map((name, c): SqlColumn => {
      const column = source.columns[c];
      if (name !== column) renamed(`The column "${column}" of "${source.name}"`, name);
      const contents = source.rows.reduce((seen, row) => seen | contentsOf(row[column]), 0);
      return { name, source: column, type: typeFor(contents), contents };
    });
    const primaryKey = namesOf(columnsOf({ columns }, source.primaryKey));
    return { name: tableNames[t], source, columns, primaryKey, uniqueKeys: [], foreignKeys: [] };
  });
  addForeignKeys(tables, linksByTable(data));
  return tables;
}

export function hasKey({ primaryKey, uniqueKeys }: SqlTable, columns: readonly string[]): boolean {
  return [primaryKey, ...uniqueKeys].some(
    (key) => key.length === columns.length && key.every((name) => columns.includes(name)),
  );
}

function checkWidth({ name, columns }: Table, { title, maxColumns }: SqlDialect): void {
  if (columns.length > 0 && columns.length <= maxColumns) return;
  const [has, most] = [counted(columns.length, 'column'), counted(maxColumns, 'column')];
  throw dataError(`The table "${name}" has ${has}. A table in ${title} has from 1 to ${most}.`);
}

function columnsOf({ columns }: Pick<SqlTable, 'columns'>, sources: readonly string[]): SqlColumn[] {
  return sources.flatMap((source) => columns.filter((column) => column.source === source));
}

const namesOf = (columns: SqlColumn[]): string[] => columns.map((column) => column.name);

function addForeignKeys(tables: SqlTable[], links: Map<Table, ForeignKeyLink[]>): void {
  const bySource = new Map(tables.map((table) => [table.source, table]));
  const tied: [SqlColumn, SqlColumn][] = [];
  for (const table of tables) {
    for (const source of links.get(table.source) ?? []) {
      const references = bySource.get(source.to) as SqlTable;
      const [from, to] = [columnsOf(table, source.columns), columnsOf(references, source.referencedColumns)];
      const referencedColumns = namesOf(to);
      if (!hasKey(references, referencedColumns)) references.uniqueKeys.push(referencedColumns);
      table.foreignKeys.push({ source, columns: namesOf(from), references, referencedColumns });
      from.forEach((column, i) => tied.push([column, to[i]]));
    }
  }
  shareTypes(tied);
}

/** A database compares a key with what it points to, so both need one type. */
export function shareTypes(tied: [SqlColumn, SqlColumn][]): void {
  for (let pair; (pair = tied.find(([a, b]) => a.contents !== b.contents));) {
    const contents = pair[0].contents | pair[1].contents;
    for (const column of pair) Object.assign(column, { contents, type: typeFor(contents) });
  }
}
