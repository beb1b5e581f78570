import { DIGIT_LIMIT, POWERS_OF_TEN, scaleOf } from '../decimal.ts';
import type { Value } from '../value.ts';
import { blankCodes, type Codes } from './codes.ts';

/** Row numbers. `NO_ROW` stands for a row of nulls. */
export type RowNumbers = Int32Array;

export const NO_ROW = -1;

/** The values of one field or formula for all the rows of a table. It never changes. */
export interface Column {
  readonly length: number;
  at(row: number): Value;
  take(rows: RowNumbers): Column;
}

/**
 * With a `scale`, `values` has integers below 10^15: the amounts times ten to that power. With none it has any doubles.
 * NaN stands for null.
 */
export class NumberColumn implements Column {
  readonly length: number;
  /** What `values` are divided by. */
  readonly unit: number;

  constructor(
    readonly values: Float64Array,
    readonly scale?: number,
  ) {
    this.length = values.length;
    this.unit = POWERS_OF_TEN[scale ?? 0];
  }

  at(row: number): number | null {
    const value = this.values[row];
    return Number.isNaN(value) ? null : value / this.unit;
  }

  take(rows: RowNumbers): NumberColumn {
    const { values } = this;
    const taken = new Float64Array(rows.length);
    for (let at = 0; at < rows.length; at++) taken[at] = rows[at] < 0 ? NaN : values[rows[at]];
    return new NumberColumn(taken, this.scale);
  }
}

/** For values that repeat. An entry may stand twice, or be unused. */
export class DictionaryColumn implements Column {
  readonly length: number;

  constructor(
    readonly codes: Codes,
    readonly entries: readonly Value[],
  ) {
    this.length = codes.length;
  }

  at(row: number): Value {
    return this.entries[this.codes[row]];
  }

  take(rows: RowNumbers): Column {
    const { codes, entries } = this;
    if (rows.length < entries.length / 4) return takeValues(this, rows);
    const nullCode = entries.length;
    const hasGaps = rows.includes(NO_ROW);
    const taken = blankCodes(rows.length, nullCode + Number(hasGaps));
    for (let at = 0; at < rows.length; at++) taken[at] = rows[at] < 0 ? nullCode : codes[rows[at]];
    return new DictionaryColumn(taken, hasGaps ? [...entries, null] : entries);
  }
}

/** Any values, one for each row. */
export class ValueColumn implements Column {
  readonly length: number;

  constructor(readonly values: readonly Value[]) {
    this.length = values.length;
  }

  at(row: number): Value {
    return this.values[row];
  }

  take(rows: RowNumbers): Column {
    return takeValues(this, rows);
  }
}

function takeValues(column: Column, rows: RowNumbers): ValueColumn {
  const values = new Array<Value>(rows.length);
  for (let at = 0; at < rows.length; at++) values[at] = rows[at] < 0 ? null : column.at(rows[at]);
  return new ValueColumn(values);
}

export function constantColumn(value: Value, length: number): DictionaryColumn {
  return new DictionaryColumn(new Uint8Array(length), [value]);
}

/** Doubles, with NaN for null, as scaled integers if they are all amounts. It takes the array over. */
export function numberColumn(numbers: Float64Array): NumberColumn {
  const scale = commonScale(numbers);
  if (scale) scaleUp(numbers, POWERS_OF_TEN[scale]);
  return new NumberColumn(numbers, scale);
}

// The long loops stand alone: V8 compiles one as it runs, and throws that away on meeting unseen code after it.

function commonScale(numbers: Float64Array): number | undefined {
  let [scale, unit, largest] = [0, 1, 0];
  for (let row = 0; row < numbers.length; row++) {
    const number = numbers[row];
    if (Math.abs(number) > largest) largest = Math.abs(number);
    if ((number | 0) === number || Math.round(number * unit) / unit === number || Number.isNaN(number)) continue;
    const own = scaleOf(number);
    if (own <= scale) return undefined;
    scale = own;
    unit = POWERS_OF_TEN[own];
  }
  return Math.round(largest * unit) < DIGIT_LIMIT ? scale : undefined;
}

function scaleUp(numbers: Float64Array, unit: number): void {
  for (let row = 0; row < numbers.length; row++) numbers[row] = Math.round(numbers[row] * unit);
}

/** The most compact column for any values. */
export function columnOfValues(values: readonly Value[]): Column {
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row] ?? NaN;
    if (typeof value !== 'number') return new ValueColumn(values);
    numbers[row] = value;
  }
  return numberColumn(numbers);
}
