import { Total } from '../formula/functions/total.ts';
import type { NumberColumn } from './columns.ts';
import type { Division } from './division.ts';
import { Part, type Selection } from './selection.ts';

export function totalOf(column: NumberColumn, items: Selection): Total {
  const { numbers, addsExactly } = column;
  if (items instanceof Part) {
    const { division, code } = items;
    return division.remember(column, () => (addsExactly ? exactTotals : anyTotals)(numbers, division))[code];
  }
  const total = new Total();
  for (let position = 0; position < items.length; position++) {
    const number = numbers[items.rowAt(position)];
    if (!Number.isNaN(number)) total.add(number);
  }
  return total;
}

function exactTotals(numbers: Float64Array, { codes, sizes }: Division): Total[] {
  const [sums, counts] = [new Float64Array(sizes.length), sizes.slice()];
  for (let row = 0; row < codes.length; row++) {
    if (Number.isNaN(numbers[row])) counts[codes[row]]--;
    else sums[codes[row]] += numbers[row];
  }
  return Array.from(sums, (sum, code) => Total.of(sum, counts[code]));
}

function anyTotals(numbers: Float64Array, { codes, count }: Division): Total[] {
  const totals = Array.from({ length: count }, () => new Total());
  for (let row = 0; row < codes.length; row++) if (!Number.isNaN(numbers[row])) totals[codes[row]].add(numbers[row]);
  return totals;
}
