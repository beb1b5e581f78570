import type { Column } from '../../data/columns/column.ts';
import { keysOf, keysWithin } from '../../data/columns/column-keys.ts';
import { isScalarColumn } from '../../data/columns/column-views.ts';
import { Selection } from '../../data/columns/selection.ts';
import { describeValue } from '../../data/describe.ts';
import { keyOf, type Key } from '../../data/keys.ts';
import { dataError } from '../../data/problem.ts';
import { listOf, NUMBER, numericType, orNull, TEXT } from '../../data/types/types.ts';
import type { Value } from '../../data/value.ts';
import { asNumber, textOf } from '../runtime/arguments.ts';
import { add, multiply, subtract } from '../runtime/arithmetic.ts';
import { compareAlike } from '../runtime/comparison.ts';
import { Total } from '../runtime/total.ts';
import type { Expression } from '../syntax/expression.ts';
import { aggregateFunction, type Accumulator } from './aggregate.ts';
import { Deviation } from './deviation.ts';
import { checkFixed } from './fixed.ts';
import { RunningOrder, type Ordered } from './running-order.ts';

function totalling(name: string, result: 'sum' | 'average'): Accumulator {
  const total = new Total();
  return { add: (value) => total.add(asNumber(value, name)), result: () => total[result] };
}

function keeping(isBetter: (value: Value, kept: Value) => boolean): Accumulator {
  let kept: Value = null;
  return {
    add(value) {
      if (kept === null || isBetter(value, kept)) kept = value;
    },
    result: () => kept,
  };
}

function collecting<T>(accept: (value: Value) => T, result: (values: T[]) => Value): Accumulator {
  const values: T[] = [];
  return { add: (value) => void values.push(accept(value)), result: () => result(values) };
}

function ordering(name: string, result: (sorted: Ordered) => Value): Accumulator {
  const sorted = new RunningOrder();
  return { add: (value) => sorted.add(asNumber(value, name)), result: () => result(sorted) };
}

function inOrder(numbers: (number | bigint)[]): Ordered {
  const arePlain = numbers.every((number) => typeof number === 'number');
  return arePlain ? Float64Array.from(numbers).sort() : numbers.sort(compareAlike);
}

function asShare(value: Value): number {
  if (typeof value === 'number' && value >= 0 && value <= 1) return value;
  throw dataError(`percentile needs a share from 0 to 1, such as 0.9, but got ${describeValue(value)}.`);
}

function percentileOf(sorted: Ordered, share: Value): Value {
  if (share === null || !sorted.length) return null;
  const place = Number(multiply(asShare(share), sorted.length - 1));
  const [low, high] = [sorted.at(Math.floor(place)), sorted.at(Math.ceil(place))] as (number | bigint)[];
  return low === high ? low : add(low, multiply(subtract(place, Math.floor(place)), subtract(high, low)));
}

function middleOf(sorted: Ordered): Value {
  if (!sorted.length) return null;
  const [low, high] = [sorted.at((sorted.length - 1) >> 1), sorted.at(sorted.length >> 1)] as (number | bigint)[];
  if (low === high) return low;
  const total = new Total();
  total.add(low);
  total.add(high);
  return total.average;
}

const nullCodes = new WeakMap<Column, number>();

function countKeys(column: Column, items: Selection): number | undefined {
  if (!isScalarColumn(column)) return undefined;
  const keys = keysOf(column);
  if (!nullCodes.has(column))
    nullCodes.set(
      column,
      keys.firstRows.findIndex((row) => column.at(row) === null),
    );
  const nullCode = nullCodes.get(column);
  const { keyCount, firstRows } = keysWithin(keys, items);
  return (
    keyCount - Number(nullCode !== -1 && firstRows.some((position) => keys.codes[items.rowAt(position)] === nullCode))
  );
}

export const aggregateFunctions = {
  sum: aggregateFunction({
    args: ['value'],
    help: 'The total.',
    example: 'sum(price * qty)',
    returns: numericType,
    start: () => totalling('sum', 'sum'),
    ofTotal: (total) => total.sum,
  }),
  avg: aggregateFunction({
    args: ['value'],
    help: 'The average.',
    example: 'avg(price)',
    returns: () => orNull(NUMBER),
    start: () => totalling('avg', 'average'),
    ofTotal: (total) => total.average,
  }),
  median: aggregateFunction({
    args: ['value'],
    help: 'The middle value.',
    example: 'median(price)',
    returns: (value) => orNull(numericType(value)),
    start: () =>
      collecting(
        (value) => asNumber(value, 'median'),
        (numbers) => middleOf(inOrder(numbers)),
      ),
    startRunning: () => ordering('median', middleOf),
  }),
  percentile: {
    ...aggregateFunction({
      args: ['value', 'share'],
      help: 'The value that this share of them, from 0 to 1, lies below. It is interpolated.',
      example: 'percentile(price, 0.9)',
      returns: (value) => orNull(numericType(value)),
      start: (share = null) =>
        collecting(
          (value) => asNumber(value, 'percentile'),
          (numbers) => percentileOf(inOrder(numbers), share),
        ),
      startRunning: (share = null) => ordering('percentile', (sorted) => percentileOf(sorted, share)),
    }),
    check: ([, share]: readonly Expression[]): void => checkFixed(share, asShare),
  },
  stdev: aggregateFunction({
    args: ['value'],
    help: 'The standard deviation of a sample.',
    example: 'stdev(price)',
    returns: () => orNull(NUMBER),
    start: () => new Deviation(),
  }),
  min: aggregateFunction({
    args: ['value'],
    help: 'The smallest or earliest value.',
    example: 'min(ordered)',
    returns: orNull,
    start: () => keeping((value, kept) => compareAlike(value, kept) < 0),
  }),
  max: aggregateFunction({
    args: ['value'],
    help: 'The largest or latest value.',
    example: 'max(price)',
    returns: orNull,
    start: () => keeping((value, kept) => compareAlike(value, kept) > 0),
  }),
  count: aggregateFunction({
    args: ['value?'],
    help: 'The number of items, or of the values that are not empty.',
    example: 'count()',
    returns: () => NUMBER,
    start() {
      let count = 0;
      return { add: () => void count++, result: () => count };
    },
    ofTotal: (total) => total.count,
  }),
  countDistinct: aggregateFunction({
    args: ['value'],
    help: 'The number of different values.',
    example: 'countDistinct(customer)',
    returns: () => NUMBER,
    start() {
      const keys = new Set<Key>();
      return { add: (value) => void keys.add(keyOf(value)), result: () => keys.size };
    },
    onColumn: countKeys,
  }),
  first: aggregateFunction({
    args: ['value'],
    help: 'The first value that is not empty.',
    example: 'first(city)',
    returns: orNull,
    start: () => keeping(() => false),
  }),
  last: aggregateFunction({
    args: ['value'],
    help: 'The last value that is not empty.',
    example: 'last(status)',
    returns: orNull,
    start: () => keeping(() => true),
  }),
  list: aggregateFunction({
    args: ['value'],
    help: 'The values as a list.',
    example: 'list(product)',
    returns: listOf,
    keepsValues: true,
    start: () =>
      collecting(
        (value) => value,
        (values) => values.slice(),
      ),
  }),
  join: aggregateFunction({
    args: ['value', 'separator?'],
    help: 'The values as one text, by default with commas.',
    example: 'join(product, " / ")',
    returns: () => orNull(TEXT),
    keepsValues: true,
    start: (separator = ', ') => collecting(textOf, (texts) => (texts.length ? texts.join(textOf(separator)) : null)),
  }),
};
