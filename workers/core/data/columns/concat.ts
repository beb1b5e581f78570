import type { Value } from '../value.ts';
import { blankCodes, type Codes } from './codes.ts';
import { constantColumn, DictionaryColumn, numberColumn, NumberColumn, type Column } from './column.ts';
import { columnByKey, distinctOf, valuesByKey } from './column-keys.ts';
import { ColumnTable } from './column-table.ts';
import { numbersOf } from './column-views.ts';
import { NULL_END, TextColumn } from './text-column.ts';

/** The rows of these columns, one after another. */
export function concatColumns(parts: readonly Column[]): Column {
  if (parts.length === 1) return parts[0];
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const numbers = parts.map(numbersOf);
  if (numbers.every((part) => part !== undefined) && parts.some((part) => part instanceof NumberColumn))
    return concatNumbers(numbers, length);
  if (parts.every((part) => part instanceof TextColumn)) return concatTexts(parts, length);
  const dictionaries = parts.map(dictionaryOf);
  const entries = ([] as Value[]).concat(...dictionaries.map((part) => part.entries));
  const codes = blankCodes(length, entries.length);
  let [row, firstCode] = [0, 0];
  for (const part of dictionaries) {
    copyShifted(part.codes, codes, row, firstCode);
    row += part.length;
    firstCode += part.entries.length;
  }
  return new DictionaryColumn(codes, entries);
}

function dictionaryOf(column: Column): DictionaryColumn {
  if (column instanceof DictionaryColumn) return column;
  const distinct = distinctOf(column);
  return columnByKey(distinct, valuesByKey(column, distinct));
}

function copyShifted(from: Codes, to: Codes, start: number, shift: number): void {
  for (let row = 0; row < from.length; row++) to[start + row] = from[row] + shift;
}

function concatNumbers(parts: readonly NumberColumn[], length: number): NumberColumn {
  const values = new Float64Array(length);
  const isOneScale = parts.every(({ scale }) => scale === parts[0].scale);
  let row = 0;
  for (const part of parts) {
    values.set(isOneScale ? part.values : part.values.map((value) => value / part.unit), row);
    row += part.length;
  }
  return isOneScale ? new NumberColumn(values, parts[0].scale) : numberColumn(values);
}

function concatTexts(parts: readonly TextColumn[], length: number): TextColumn {
  const [starts, ends] = [new Uint32Array(length), new Uint32Array(length)];
  const isShared = parts.every(({ bytes }) => bytes === parts[0].bytes);
  const bytes = isShared ? parts[0].bytes : new Uint8Array(parts.reduce((sum, part) => sum + sizeOf(part), 0));
  let [row, used] = [0, 0];
  for (const part of parts) {
    if (isShared) {
      starts.set(part.starts, row);
      ends.set(part.ends, row);
    } else used = copyTexts(part, new TextColumn(bytes, starts.subarray(row), ends.subarray(row)), used);
    row += part.length;
  }
  return new TextColumn(bytes, starts, ends);
}

function sizeOf({ starts, ends }: TextColumn): number {
  let size = 0;
  for (let row = 0; row < ends.length; row++) if (ends[row] !== NULL_END) size += ends[row] - starts[row];
  return size;
}

function copyTexts({ bytes, starts, ends }: TextColumn, to: TextColumn, start: number): number {
  let used = start;
  for (let row = 0; row < ends.length; row++) {
    const end = ends[row];
    to.starts[row] = used;
    if (end !== NULL_END) for (let at = starts[row]; at < end; at++) to.bytes[used++] = bytes[at];
    to.ends[row] = end === NULL_END ? NULL_END : used;
  }
  return used;
}

/** The rows of these tables, one after another. Each has every column, in order of first appearance. */
export function concatTables(tables: readonly ColumnTable[]): ColumnTable {
  const names = new Set(tables.flatMap((table) => table.names));
  const columnOf = (name: string): Column =>
    concatColumns(tables.map((table) => table.column(name) ?? constantColumn(null, table.length)));
  return ColumnTable.of(
    tables.reduce((sum, { length }) => sum + length, 0),
    [...names].map((name) => [name, columnOf(name)]),
  );
}
