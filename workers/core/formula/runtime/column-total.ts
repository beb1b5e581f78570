import type { Codes } from '../../data/columns/codes.ts';
import { NumberColumn, type Column } from '../../data/columns/column.ts';
import { numbersOf } from '../../data/columns/column-views.ts';
import { GroupIndex } from '../../data/columns/group-index.ts';
import { GroupView, Selection } from '../../data/columns/selection.ts';
import { Total } from './total.ts';

const fitsExactly = new WeakMap<NumberColumn, boolean>();

/** Undefined unless the column holds amounts whose every sum is exact in a double. */
export function summableOf(source: Column): (NumberColumn & { scale: number }) | undefined {
  const column = numbersOf(source);
  if (column?.scale === undefined) return undefined;
  if (!fitsExactly.has(column)) fitsExactly.set(column, sumOfSizes(column.values) <= Number.MAX_SAFE_INTEGER);
  return fitsExactly.get(column) ? (column as NumberColumn & { scale: number }) : undefined;
}

/** The total of these rows of a column, if it is summable. */
export function totalOf(source: Column, items: Selection): Total | undefined {
  const column = summableOf(source);
  if (!column) return undefined;
  const { values, scale } = column;
  if (items instanceof GroupView) {
    const { groups, code } = items;
    const { sums, counts } = groups.memoize(column, () => sumsByGroup(values, groups));
    return Total.of(sums[code], scale, counts[code]);
  }
  let [sum, count] = [0, 0];
  for (let position = 0; position < items.length; position++) {
    const value = values[items.rowAt(position)];
    if (Number.isNaN(value)) continue;
    sum += value;
    count++;
  }
  return Total.of(sum, scale, count);
}

function sumOfSizes(values: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < values.length; row++) if (!Number.isNaN(values[row])) sum += Math.abs(values[row]);
  return sum;
}

function sumsByGroup(values: Float64Array, { codes, sizes }: GroupIndex): { sums: Float64Array; counts: Int32Array } {
  const [sums, counts] = [new Float64Array(sizes.length), sizes.slice()];
  addUp(values, codes, sums, counts);
  return { sums, counts };
}

function addUp(values: Float64Array, codes: Codes, sums: Float64Array, counts: Int32Array): void {
  for (let row = 0; row < codes.length; row++) {
    if (Number.isNaN(values[row])) counts[codes[row]]--;
    else sums[codes[row]] += values[row];
  }
}
