import { getField, interned, isInherited } from '../record.ts';
import type { Value, ValueRecord } from '../value.ts';
import { numberColumn, type Column } from './column.ts';
import { columnByKey } from './column-keys.ts';
import { hashValues } from './hashing.ts';

/** A field of records as a column, or undefined if none of them has it. */
export function extractColumn(records: readonly ValueRecord[], field: string): Column | undefined {
  const name = interned(field);
  const valueAt = isInherited(name)
    ? (row: number): Value => getField(records[row], name)
    : (row: number): Value => records[row][name] ?? null;
  if (!records.some((record) => Object.hasOwn(record, name))) return undefined;
  const numbers = new Float64Array(records.length);
  if (readNumbers(valueAt, numbers)) return numberColumn(numbers);
  const distinct = hashValues(records.length, valueAt);
  return columnByKey(distinct, Array.from(distinct.firstRows, valueAt));
}

function readNumbers(valueAt: (row: number) => Value, numbers: Float64Array): boolean {
  for (let row = 0; row < numbers.length; row++) {
    const value = valueAt(row) ?? NaN;
    if (typeof value !== 'number') return false;
    numbers[row] = value;
  }
  return true;
}
