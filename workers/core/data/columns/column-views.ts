import { isScalar, isTruthy } from '../value.ts';
import type { Codes } from './codes.ts';
import { columnOfValues, DictionaryColumn, NumberColumn, ValueColumn, type Column } from './column.ts';
import { RecordColumn } from './column-table.ts';
import { NULL_END, TextColumn } from './text-column.ts';

// What a column is as numbers or as truth values, worked out once.

function cached<Result>(compute: (column: Column) => Result): (column: Column) => Result {
  const results = new WeakMap<Column, Result>();
  return (column) => {
    if (!results.has(column)) results.set(column, compute(column));
    return results.get(column) as Result;
  };
}

/** Undefined if it has anything but plain numbers and nulls. */
export function numbersOf(column: Column): NumberColumn | undefined {
  return column instanceof NumberColumn ? column : asNumbers(column);
}

const asNumbers = cached((column): NumberColumn | undefined => {
  if (!(column instanceof DictionaryColumn || column instanceof ValueColumn)) return undefined;
  const numbers = columnOfValues(column instanceof ValueColumn ? column.values : column.entries);
  if (!(numbers instanceof NumberColumn)) return undefined;
  if (column instanceof ValueColumn) return numbers;
  return new NumberColumn(decode(column.codes, numbers.values, new Float64Array(column.length)), numbers.scale);
});

function decode<Values extends Float64Array | Uint8Array>(codes: Codes, entries: Values, values: Values): Values {
  if (entries.length === 1) return values.fill(entries[0]) as Values;
  for (let row = 0; row < codes.length; row++) values[row] = entries[codes[row]];
  return values;
}

/** 1 for each row whose value passes as a condition, else 0. */
export const truthOf = cached((column): Uint8Array => {
  const mask = new Uint8Array(column.length);
  if (column instanceof DictionaryColumn)
    return decode(column.codes, new Uint8Array(column.entries.map((entry) => Number(isTruthy(entry)))), mask);
  for (let row = 0; row < mask.length; row++) mask[row] = Number(isTruthy(column.at(row)));
  return mask;
});

/** Whether it has no lists and no records. */
export const isScalarColumn = cached((column): boolean => {
  if (column instanceof DictionaryColumn) return column.entries.every(isScalar);
  return column instanceof ValueColumn ? column.values.every(isScalar) : !(column instanceof RecordColumn);
});

/** 1 for each row that is null, else 0. */
export const nullsOf = cached((column): Uint8Array => {
  const mask = new Uint8Array(column.length);
  if (column instanceof DictionaryColumn)
    return decode(column.codes, new Uint8Array(column.entries.map((entry) => Number(entry === null))), mask);
  if (column instanceof TextColumn)
    for (let row = 0; row < mask.length; row++) mask[row] = Number(column.ends[row] === NULL_END);
  else for (let row = 0; row < mask.length; row++) mask[row] = Number(column.at(row) === null);
  return mask;
});
