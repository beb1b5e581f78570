import { parquetSchema, type Compressors, type FileMetaData, type SchemaElement } from 'hyparquet';
import { columnOfValues, NumberColumn, type Column } from '../../data/columns/column.ts';
import { ColumnTable } from '../../data/columns/column-table.ts';
import { uniqueNames } from '../../data/names.ts';
import { recordOf, valueAt } from '../../data/record.ts';
import type { Value } from '../../data/value.ts';
import { reportedAs, type Work } from '../../data/work.ts';
import type { ColumnType } from '../../spec/reading-options.ts';
import { columnsToRead } from '../columns-to-read.ts';
import type { SourceFile } from '../format.ts';
import { declaredNames, declaredType, requireDeclared } from '../grid/declared.ts';
import { hasDeclaredFields, withDeclaredFields } from '../grid/records.ts';
import { logicalType, lossWarner } from './decoders.ts';
import { chunksOf, ensure, rowCount } from './pages.ts';
import { readColumn } from './read-column.ts';

/** Reads the columns in use. Undefined if one of them is nested, or there are no rows. */
export function* readTable(
  file: SourceFile,
  metadata: FileMetaData,
  compressors: Compressors,
): Work<ColumnTable | undefined> {
  const { options } = file;
  const length = rowCount(metadata);
  const { children } = parquetSchema(metadata);
  const headers = children.map(({ element }) => element.name);
  if (!length || !headers.length || uniqueNames(headers).some((name, i) => name !== headers[i])) return undefined;
  const names = declaredNames(headers, options);
  // A field that is not a column is nested or missing, and only records can tell which.
  if (options.fields?.some((field) => !names.includes(field))) return undefined;
  const toRead = columnsToRead(file, names);
  const all = children.map((child, i) => ({ ...child, name: names[i], declared: declaredType(options, names[i]) }));
  const inUse = all.filter(({ name, declared }) => declared || toRead.has(name));
  // One column at least is read, since only its pages can confirm the number of rows.
  const wanted = inUse.length ? inUse : all.slice(0, 1);
  if (wanted.some(({ children, element }) => children.length || element.repetition_type === 'REPEATED'))
    return undefined;

  const findings = hasDeclaredFields(file) ? names.map((name, i) => ({ name, header: headers[i], emptyShare: 0 })) : [];
  file.findings.columns = findings;
  requireDeclared(names, options);
  const isWanted = new Set(wanted.map(({ element }) => element.name));
  const chunks = chunksOf(file.bytes, metadata, file.maxTableBytes, (column) => isWanted.has(column.path_in_schema[0]));
  const columns = new Map<string, Column>();
  const misfits: [string, ColumnType][] = [];
  for (const { element, name, declared } of wanted) {
    const own = chunks.filter(({ column }) => column.path_in_schema[0] === element.name);
    ensure(own.every(({ column }) => column.type === element.type));
    const reading = readColumn(element, own, compressors, lossWarner(element.name, file));
    const column = yield* reportedAs({ done: columns.size, total: wanted.length }, reading);
    ensure(column.length === length);
    columns.set(name, column);
    if (declared && declared !== typeOf(element, column)) misfits.push([name, declared]);
  }
  const table = ColumnTable.of(length, columns);
  return misfits.length ? converted(table, misfits, file) : table;
}

function typeOf(element: SchemaElement, column: Column): ColumnType | undefined {
  const { name } = logicalType(element);
  if (column instanceof NumberColumn) return 'number';
  if (name === 'DATE' || name === 'TIMESTAMP') return 'date';
  return name === 'STRING' ? 'text' : element.type === 'BOOLEAN' ? 'boolean' : undefined;
}

/** Columns that are declared as another type are converted as any records' fields are. */
function converted(table: ColumnTable, types: [string, ColumnType][], file: SourceFile): ColumnTable {
  const options = { ...file.options, rename: undefined, fields: undefined, columns: recordOf(types) };
  const { records } = table.select(types.map(([name]) => [name, name]));
  const rows = withDeclaredFields(records, { ...file, options, findings: { ...file.findings } }) as Value[];
  const columnOf = (name: string): Column => columnOfValues(rows.map((row) => valueAt(row, [name])));
  return types.reduce((result, [name]) => result.with(name, columnOf(name)), table);
}
