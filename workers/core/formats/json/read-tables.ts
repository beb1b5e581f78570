import { z } from 'zod';
import type { Dataset } from '../../data/dataset.ts';
import { showPath } from '../../data/describe.ts';
import { parseJson } from '../../data/parse-json.ts';
import { dataError } from '../../data/problem.ts';
import { fieldNames, getField, recordMaker } from '../../data/record.ts';
import { spellingHint } from '../../data/spelling.ts';
import type { Relation, Table, Tables } from '../../data/tables.ts';
import { isRecord, type Path, type Value, type ValueRecord } from '../../data/value.ts';
import type { SourceFile } from '../format.ts';

const names = z.array(z.string());
const anyValue = z.custom<Value>((value) => value !== undefined);

const tableSchema = z.object({
  name: z.string(),
  columns: names.optional(),
  primaryKey: names.default([]),
  isJoinTable: z.boolean().default(false),
  rows: z.array(z.custom<ValueRecord>(isRecord, 'expected a record')),
});

const tablesSchema = z.object({
  tables: z.array(tableSchema),
  relations: z
    .array(z.object({ table: z.string(), columns: names, references: z.string(), referencedColumns: names }))
    .default([]),
  conflicts: z
    .array(z.object({ table: z.string(), id: anyValue, column: z.string(), values: z.tuple([anyValue, anyValue]) }))
    .default([]),
});

/** Reads the JSON form of tables. */
export function readTables(file: SourceFile): Dataset {
  return { kind: 'tables', data: tablesFromJson(parseJson(file.text(), { warn: file.warn })) };
}

export function tablesFromJson(json: unknown): Tables {
  const parsed = tablesSchema.safeParse(json);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    const place = showPath(path as Path) || 'the top';
    throw dataError(`This is not the JSON form of tables, {"tables": […], "relations": […]}. At ${place}: ${message}.`);
  }
  const tables = parsed.data.tables.map(completeTable);
  checkDistinct(
    tables.map((table) => table.name),
    'table',
    ['tables'],
  );
  parsed.data.relations.forEach((relation, i) => checkRelation(relation, tables, ['relations', i]));
  return { ...parsed.data, tables };
}

function completeTable(table: z.infer<typeof tableSchema>, index: number): Table {
  const { name, primaryKey, isJoinTable } = table;
  const columns = table.columns ?? [...new Set(table.rows.flatMap(fieldNames))];
  checkDistinct(columns, 'column', ['tables', index, 'columns']);
  checkColumns(primaryKey, name, columns, ['tables', index, 'primaryKey']);
  const makeRow = recordMaker(columns);
  const rows = table.rows.map((row, i) => {
    const fields = fieldNames(row);
    if (fields.length === columns.length && fields.every((field, at) => field === columns[at])) return row;
    checkColumns(fields, name, columns, ['tables', index, 'rows', i]);
    return makeRow(columns.map((column) => getField(row, column)));
  });
  return { name, columns, primaryKey, isJoinTable, rows };
}

function checkRelation(relation: Relation, tables: Table[], path: Path): void {
  const checkEnd = (name: string, columns: string[]): void => {
    const table = tables.find((candidate) => candidate.name === name);
    if (!table)
      throw dataError(
        `There is no table "${name}".${spellingHint(
          name,
          tables.map((t) => t.name),
        )}`,
        { path },
      );
    checkColumns(columns, name, table.columns, path);
  };
  checkEnd(relation.table, relation.columns);
  checkEnd(relation.references, relation.referencedColumns);
  if (!relation.columns.length || relation.columns.length !== relation.referencedColumns.length) {
    throw dataError('A relation needs the same number of columns at both ends, and at least one.', { path });
  }
}

function checkColumns(used: readonly string[], table: string, columns: string[], path: Path): void {
  const stray = used.find((name) => !columns.includes(name));
  if (stray === undefined) return;
  throw dataError(`The table "${table}" has no column "${stray}".${spellingHint(stray, columns)}`, { path });
}

function checkDistinct(all: string[], noun: string, path: Path): void {
  const seen = new Set<string>();
  const repeat = all.find((name) => seen.has(name) || !seen.add(name));
  if (repeat !== undefined) throw dataError(`The ${noun} "${repeat}" stands twice.`, { path });
}
