import { Total } from '../formula/functions/total.ts';
import type { Division } from './division.ts';
import { NO_INTEGER, type NumberColumn } from './extract.ts';
import { Part, type Selection } from './selection.ts';

export function totalOf(column: NumberColumn, items: Selection): Total {
  const isWhole = column instanceof Int32Array;
  if (items instanceof Part) {
    const { division, code } = items;
    return division.remember(column, () => (isWhole ? exactTotals(column, division) : anyTotals(column, division)))[
      code
    ];
  }
  const total = new Total();
  for (let position = 0; position < items.length; position++) {
    const number = column[items.rowAt(position)];
    if (isWhole ? number !== NO_INTEGER : !Number.isNaN(number)) total.add(number);
  }
  return total;
}

function exactTotals(integers: Int32Array, { codes, sizes }: Division): Total[] {
  const [sums, counts] = [new Float64Array(sizes.length), sizes.slice()];
  addUp(integers, codes, sums, counts);
  return Array.from(sums, (sum, code) => Total.of(sum, counts[code]));
}

function addUp(integers: Int32Array, codes: Int32Array, sums: Float64Array, counts: Int32Array): void {
  for (let row = 0; row < codes.length; row++) {
    const integer = integers[row];
    if (integer === NO_INTEGER) counts[codes[row]]--;
    else sums[codes[row]] += integer;
  }
}

function anyTotals(numbers: Float64Array, { codes, count }: Division): Total[] {
  const totals = Array.from({ length: count }, () => new Total());
  for (let row = 0; row < codes.length; row++) if (!Number.isNaN(numbers[row])) totals[codes[row]].add(numbers[row]);
  return totals;
}
