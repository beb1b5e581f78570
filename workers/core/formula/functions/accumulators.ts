import { keyOf, type Key } from '../../data/keys.ts';
import type { Value } from '../../data/value.ts';
import { asNumber, textOf } from '../runtime/arguments.ts';
import { compareAlike, OPERATIONS } from '../runtime/operators.ts';
import { Total } from '../runtime/total.ts';

/** Takes the values of one aggregate, none of them null or a list. */
export interface Accumulator {
  add(value: Value): void;
  result(): Value;
}

/** The aggregates that follow from a sum and a count. */
export const FROM_TOTAL = {
  sum: (total: Total): Value => total.sum,
  avg: (total: Total): Value => OPERATIONS['/'](total.sum, total.count),
  count: (total: Total): Value => total.count,
};

function totalling(name: 'sum' | 'avg'): Accumulator {
  const total = new Total();
  return { add: (value) => total.add(asNumber(value, name)), result: () => FROM_TOTAL[name](total) };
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

function middleOf(numbers: (number | bigint)[]): Value {
  if (!numbers.length) return null;
  const arePlain = numbers.every((number) => typeof number === 'number');
  const sorted = arePlain ? Float64Array.from(numbers).sort() : numbers.sort(compareAlike);
  const [low, high] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  return low === high ? low : OPERATIONS['/'](OPERATIONS['+'](low, high), 2);
}

export const AGGREGATES = {
  sum: (): Accumulator => totalling('sum'),
  avg: (): Accumulator => totalling('avg'),
  median: (): Accumulator => collecting((value) => asNumber(value, 'median'), middleOf),
  min: (): Accumulator => keeping((value, kept) => compareAlike(value, kept) < 0),
  max: (): Accumulator => keeping((value, kept) => compareAlike(value, kept) > 0),
  first: (): Accumulator => keeping(() => false),
  last: (): Accumulator => keeping(() => true),
  count(): Accumulator {
    let count = 0;
    return { add: () => void count++, result: () => count };
  },
  countDistinct(): Accumulator {
    const keys = new Set<Key>();
    return { add: (value) => void keys.add(keyOf(value)), result: () => keys.size };
  },
  list: (): Accumulator =>
    collecting(
      (value) => value,
      (values) => values,
    ),
  join: (separator: Value = ', '): Accumulator =>
    collecting(textOf, (texts) => (texts.length ? texts.join(textOf(separator)) : null)),
};

export type AggregateName = keyof typeof AGGREGATES;
