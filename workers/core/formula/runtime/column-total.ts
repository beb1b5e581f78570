import type { Codes } from '../../data/columns/codes.ts';
import type { GroupIndex } from '../../data/columns/group-index.ts';
import { GroupView, type Selection } from '../../data/columns/selection.ts';
import { nullIn, type Integers, type NumberColumn } from './extract-column.ts';
import { Total } from './total.ts';

export function totalOf(column: NumberColumn, items: Selection): Total {
  if (items instanceof GroupView) {
    const { groups, code } = items;
    const totals = (): Total[] =>
      column instanceof Float64Array ? anyTotals(column, groups) : exactTotals(column, groups);
    return groups.memoize(column, totals)[code];
  }
  const total = new Total();
  const none = column instanceof Float64Array ? NaN : nullIn(column);
  for (let position = 0; position < items.length; position++) {
    const number = column[items.rowAt(position)];
    if (!Object.is(number, none)) total.add(number);
  }
  return total;
}

function exactTotals(integers: Integers, { codes, sizes }: GroupIndex): Total[] {
  const [sums, counts] = [new Float64Array(sizes.length), sizes.slice()];
  addUp(integers, codes, sums, counts);
  return Array.from(sums, (sum, code) => Total.of(sum, 0, counts[code]));
}

function addUp(integers: Integers, codes: Codes, sums: Float64Array, counts: Int32Array): void {
  const none = nullIn(integers);
  for (let row = 0; row < codes.length; row++) {
    const integer = integers[row];
    if (integer === none) counts[codes[row]]--;
    else sums[codes[row]] += integer;
  }
}

function anyTotals(numbers: Float64Array, { codes, count }: GroupIndex): Total[] {
  const totals = Array.from({ length: count }, () => new Total());
  for (let row = 0; row < codes.length; row++) if (!Number.isNaN(numbers[row])) totals[codes[row]].add(numbers[row]);
  return totals;
}
