import type { Codes } from '../core/data/columns/codes.ts';
import type { Column } from '../core/data/columns/column.ts';
import { keysOf } from '../core/data/columns/column-keys.ts';
import { RecordColumn, type ColumnTable } from '../core/data/columns/column-table.ts';
import { hashTexts } from '../core/data/columns/hashing.ts';
import { positionsBelow } from '../core/data/columns/selection.ts';
import { TextColumn } from '../core/data/columns/text-column.ts';
import type { Value } from '../core/data/value.ts';

/** The distinct values of a column in order of first appearance, and how many rows have each. */
export interface Tally {
  counts: Int32Array;
  at(code: number): Value;
}

export function tallyOf(column: Column): Tally {
  // The keys of text that hardly repeats are large, and would be kept with the column.
  const { codes, keyCount, firstRows } = column instanceof TextColumn ? hashTexts(column) : keysOf(column);
  return { counts: countCodes(codes, new Int32Array(keyCount)), at: (code) => column.at(firstRows[code]) };
}

function countCodes(codes: Codes, counts: Int32Array): Int32Array {
  for (let row = 0; row < codes.length; row++) counts[codes[row]]++;
  return counts;
}

/** The codes, the commonest first, and those that tie in order of first appearance. */
export function commonestFirst({ counts }: Tally): Int32Array {
  // Most values of a large tally stand once, and those are in order already.
  const codes = positionsBelow(counts.length);
  const repeated = codes.filter((code) => counts[code] > 1).sort((a, b) => counts[b] - counts[a] || a - b);
  codes.set(
    codes.filter((code) => counts[code] === 1),
    repeated.length,
  );
  codes.set(repeated);
  return codes;
}

/** A column of a table. Unlike `table.column`, it leaves the table no copy to keep. */
export function columnIn(table: ColumnTable, name: string): Column {
  const { column, rows } = table.held(name);
  return rows ? column.take(rows) : column;
}

/** The column at a path of fields, through looked-up rows. Undefined where the path leads into other nested values. */
export function columnAt(table: ColumnTable, [name, ...below]: readonly string[]): Column | undefined {
  if (!table.names.includes(name)) return undefined;
  const column = columnIn(table, name);
  if (!below.length) return column;
  return column instanceof RecordColumn ? columnAt(column.table.take(column.rows), below) : undefined;
}
