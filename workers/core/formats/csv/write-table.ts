import { DictionaryColumn, NumberColumn } from '../../data/columns/column.ts';
import type { ColumnTable } from '../../data/columns/column-table.ts';
import { TextColumn } from '../../data/columns/text-column.ts';
import { isRecord, type Value } from '../../data/value.ts';
import { heldColumn, writeLines, type HeldColumn } from '../columns/write-lines.ts';
import type { Pieces } from '../format.ts';
import { Flattener } from '../grid/flatten.ts';
import { cellSpeller, headerLine, type CsvStyle } from './csv-cells.ts';

/** The bytes that its records would give, for a table that has rows and columns. */
export function tableCsv(table: ColumnTable, style: CsvStyle): Pieces {
  const held = new Map(table.names.map((name) => [name, heldColumn(table, name)]));
  const flattener = new Flattener();
  flattener.add(table.at(0));
  const nested = new Set<string>();
  for (const [name, column] of held) {
    for (const value of shapesIn(column, table.length)) {
      flattener.add({ [name]: value });
      if (isRecord(value)) nested.add(name);
    }
  }
  const columns = flattener.columns(style.warn);
  const names = columns.map(({ name }) => name);
  const fields = columns.map(({ path: [name], cellOf }, i) => {
    // A dictionary is spelt whole, so only the rows tell whether a text that was changed is in use.
    function tellOfRows(): void {
      const spell = cellSpeller(style, i, names);
      for (let row = 0; row < table.length; row++) spell(cellOf({ [name]: table.cell(name, row) }));
    }
    const spell = cellSpeller({ ...style, warn: tellOfRows }, i, names);
    // Without `quotes`, no text is copied past `spell`.
    const isRespelt = style.spacedTimes && held.get(name)?.column instanceof TextColumn;
    const spelling =
      nested.has(name) || isRespelt
        ? { spell: (value: Value) => spell(cellOf({ [name]: value })) }
        : { spell, quotes: columns.length > 1 ? [style.delimiter] : [',', '|'] };
    return { ...(held.get(name) as HeldColumn), ...spelling, prefix: i ? style.delimiter : '' };
  });
  function* pieces(): Pieces {
    yield headerLine(names, style);
    yield* writeLines(table.length, fields, '\r\n');
  }
  return pieces();
}

/** The values that decide which columns a field becomes: its records, and one other. None if it can hold no record. */
function* shapesIn({ column, rows }: HeldColumn, length: number): Generator<Value> {
  if (column instanceof NumberColumn || column instanceof TextColumn) return;
  if (column instanceof DictionaryColumn && !column.entries.some(isRecord)) return;
  const seen = column instanceof DictionaryColumn ? new Set<Value>() : undefined;
  let hasOther = false;
  for (let at = 0; at < length; at++) {
    const row = rows ? rows[at] : at;
    const value = row < 0 ? null : column.at(row);
    if (value === null || (isRecord(value) ? seen?.has(value) : hasOther)) continue;
    hasOther ||= !isRecord(value);
    seen?.add(value);
    yield value;
  }
}
