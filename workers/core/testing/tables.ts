import { columnOfValues, DictionaryColumn } from '../data/columns/column.ts';
import { ColumnTable } from '../data/columns/column-table.ts';
import { NULL_END, TextColumn } from '../data/columns/text-column.ts';

/** Records that have the same fields as a table, with text in each of the forms that a reader may give it. */
export function tableOf(records, textAsBytes = false) {
  const names = Object.keys(records[0] ?? {});
  return ColumnTable.of(
    records.length,
    names.map((name) => [
      name,
      columnOf(
        records.map((record) => record[name]),
        textAsBytes,
      ),
    ]),
  );
}

function columnOf(values, textAsBytes) {
  if (!values.every((value) => value === null || typeof value === 'string')) return columnOfValues(values);
  if (!textAsBytes) {
    const entries = ['never used', ...new Set(values)];
    return new DictionaryColumn(
      Int32Array.from(values, (value) => entries.lastIndexOf(value)),
      entries,
    );
  }
  const parts = values.map((value) => Buffer.from(value ?? ''));
  let end = 0;
  const starts = Uint32Array.from(parts, ({ length }) => (end += length) - length);
  const ends = starts.map((start, row) => (values[row] === null ? NULL_END : start + parts[row].length));
  return new TextColumn(Buffer.concat(parts), starts, ends);
}
