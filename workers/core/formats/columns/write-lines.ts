import { DictionaryColumn, type Column, type RowNumbers } from '../../data/columns/column.ts';
import { RecordColumn, type ColumnTable } from '../../data/columns/column-table.ts';
import { OVERRUN } from '../bytes/byte-buffer.ts';
import { viewOf } from '../bytes/bytes.ts';
import { cellWriter, type Cells, type Spelling } from './cell-bytes.ts';

/** The cells that are spelt at once: few enough to stay in the processor's cache. */
const BLOCK_CELLS = 40_000;

/** A table's column as it is held: some rows of another. */
export interface HeldColumn {
  column: Column;
  rows?: RowNumbers;
}

/** Looked-up records become a dictionary, so that each is spelt once. */
export function heldColumn(table: ColumnTable, name: string): HeldColumn {
  const { column, rows } = table.held(name);
  if (!(column instanceof RecordColumn) || column.table.length > table.length) return { column, rows };
  const entries = [null, ...column.table.slice(0, column.table.length)];
  return {
    column: new DictionaryColumn(
      column.rows.map((row) => row + 1),
      entries,
    ),
    rows,
  };
}

/** For each row, its cells one after another and then `ending`, as UTF-8 in pieces. No record is made. */
export function* writeLines(
  length: number,
  fields: readonly (HeldColumn & Spelling)[],
  ending: string,
): Generator<Uint8Array> {
  const size = Math.min(length, Math.ceil(BLOCK_CELLS / fields.length));
  const writers = fields.map((field) => cellWriter(field.column, field, length, size));
  const endingBytes = new TextEncoder().encode(ending);
  const inOrder = new Int32Array(size);
  for (let from = 0; from < length; from += size) {
    const count = Math.min(size, length - from);
    for (let i = 0; i < count; i++) inOrder[i] = from + i;
    const block = fields.map(({ rows }, i) =>
      writers[i](rows?.subarray(from, from + count) ?? inOrder.subarray(0, count)),
    );
    yield joinCells(block, count, endingBytes);
  }
}

function sizeOf({ starts, ends }: Cells, count: number): number {
  let size = 0;
  for (let i = 0; i < count; i++) size += ends[i] - starts[i];
  return size;
}

function joinCells(block: Cells[], count: number, ending: Uint8Array): Uint8Array {
  const size = block.reduce((sum, cells) => sum + sizeOf(cells, count), count * ending.length);
  const bytes = new Uint8Array(size + OVERRUN);
  const target = viewOf(bytes);
  let at = 0;
  for (let i = 0; i < count; i++) {
    for (let column = 0; column < block.length; column++) {
      const { buffer, starts, ends } = block[column];
      const { view } = buffer;
      const end = at + ends[i] - starts[i];
      for (let from = starts[i]; at < end; from += 4, at += 4) target.setInt32(at, view.getInt32(from, true), true);
      at = end;
    }
    for (let k = 0; k < ending.length; k++) bytes[at++] = ending[k];
  }
  return bytes.subarray(0, size);
}
