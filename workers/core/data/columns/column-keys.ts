import { keyCoder } from '../keys.ts';
import type { Value } from '../value.ts';
import type { Codes, KeyColumn } from './codes.ts';
import { DictionaryColumn, NumberColumn, type Column } from './column.ts';
import { RecordColumn } from './column-table.ts';
import { hashNumbers, hashTexts, hashValues, renumber } from './hashing.ts';
import { Selection } from './selection.ts';
import { TextColumn } from './text-column.ts';

const distincts = new WeakMap<Column | Codes, KeyColumn>();
const keys = new WeakMap<Column, KeyColumn>();

/** Rows with one code have the very same value. Rows with different codes may still have equal ones. */
export function distinctOf(column: Column): KeyColumn {
  const identity = column instanceof DictionaryColumn ? column.codes : column;
  let distinct = distincts.get(identity);
  if (!distinct) distincts.set(identity, (distinct = findDistinct(column)));
  return distinct;
}

function findDistinct(column: Column): KeyColumn {
  if (column instanceof DictionaryColumn) return renumber(column.codes, column.entries.length);
  if (column instanceof NumberColumn) return hashNumbers(column.values);
  if (column instanceof TextColumn) return hashTexts(column);
  if (column instanceof RecordColumn)
    return renumber(
      column.rows.map((row) => row + 1),
      column.table.length + 1,
    );
  return hashValues(column.length, (row) => column.at(row));
}

/** The column that has one of these values for each key. `areUnequal` says that no two of them are equal. */
export function columnByKey(distinct: KeyColumn, entries: readonly Value[], areUnequal = false): DictionaryColumn {
  const column = new DictionaryColumn(distinct.codes, entries);
  distincts.set(distinct.codes, distinct);
  if (areUnequal) keys.set(column, distinct);
  return column;
}

/** The value of each key. */
export function valuesByKey(column: Column, { firstRows }: KeyColumn): Value[] {
  const values = new Array<Value>(firstRows.length);
  for (let code = 0; code < values.length; code++) values[code] = column.at(firstRows[code]);
  return values;
}

/** Rows have one code exactly when their values are equal as keys. */
export function keysOf(column: Column): KeyColumn {
  const distinct = distinctOf(column);
  if (column instanceof NumberColumn || column instanceof TextColumn) return distinct;
  let found = keys.get(column);
  if (!found) keys.set(column, (found = mergeEqual(distinct, valuesByKey(column, distinct))));
  return found;
}

function mergeEqual(distinct: KeyColumn, values: readonly Value[]): KeyColumn {
  const merged = new Int32Array(values.map(keyCoder()));
  if (!merged.length || merged[merged.length - 1] === merged.length - 1) return distinct;
  return renumber(
    distinct.codes.map((code) => merged[code]),
    merged.length,
  );
}

const scratches = new WeakMap<KeyColumn, Int32Array>();

/** The keys of some rows, numbered afresh, by position. It takes time by the rows, however many keys there are. */
export function keysWithin(column: KeyColumn, items: Selection): KeyColumn {
  if (items.isWhole) return column;
  // One zero for each key, between calls.
  const known = scratches.get(column) ?? new Int32Array(column.keyCount);
  scratches.set(column, known);
  const firsts: number[] = [];
  const codes = new Int32Array(items.length);
  for (let position = 0; position < codes.length; position++) {
    codes[position] = (known[column.codes[items.rowAt(position)]] ||= firsts.push(position)) - 1;
  }
  for (const position of firsts) known[column.codes[items.rowAt(position)]] = 0;
  return { codes, keyCount: firsts.length, firstRows: new Int32Array(firsts) };
}

/** A function of each row's value, called once for each distinct one. */
export function mapColumn(column: Column, change: (value: Value) => Value): DictionaryColumn {
  const distinct = distinctOf(column);
  return columnByKey(
    distinct,
    valuesByKey(column, distinct).map((value) => change(value)),
  );
}
