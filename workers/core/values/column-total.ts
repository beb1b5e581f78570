import { Total } from '../formula/functions/total.ts';
import type { NumberColumn } from './columns.ts';
import type { Selection } from './selection.ts';

export function totalOf(column: NumberColumn, items: Selection): Total {
  return items.remember(column, () => (column.addsExactly ? exactTotal : anyTotal)(column.numbers, items));
}

function exactTotal(numbers: Float64Array, { rows, start, length }: Selection): Total {
  let sum = 0;
  let count = 0;
  for (let i = start; i < start + length; i++) {
    const number = numbers[rows ? rows[i] : i];
    if (Number.isNaN(number)) continue;
    sum += number;
    count++;
  }
  return Total.of(sum, count);
}

function anyTotal(numbers: Float64Array, { rows, start, length }: Selection): Total {
  const total = new Total();
  for (let i = start; i < start + length; i++) {
    const number = numbers[rows ? rows[i] : i];
    if (!Number.isNaN(number)) total.add(number);
  }
  return total;
}
