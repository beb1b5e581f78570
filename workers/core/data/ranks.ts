import { calendarDayOf, DAY_LENGTH, utcTextOf } from './dates.ts';
import { naturalKey } from './loose-text.ts';
import { compareText, compareValues } from './order.ts';
import type { Value } from './value.ts';

export interface SortOrder {
  desc: boolean;
  natural: boolean;
}

/** What a value is ordered by. Times with offsets go by their instants, and lists by their items. */
function sortKeyOf(value: Value, natural: boolean): Value {
  if (Array.isArray(value)) return value.map((item) => sortKeyOf(item, natural));
  if (typeof value !== 'string') return value;
  const instant = utcTextOf(value);
  if (!natural) return instant ?? value;
  // The fraction of a second is no whole number, and NUL sorts before all that could follow the key.
  const isTime = instant !== undefined || (value.length > DAY_LENGTH && calendarDayOf(value) !== undefined);
  const time = instant ?? value;
  return isTime ? naturalKey(time.slice(0, 19)) + time.slice(19) : `${naturalKey(value)}\0${value}`;
}

const FEW = 50;

const isNumberOrNull = (value: Value): value is number | null => typeof value === 'number' || value === null;

/** A typed array sorts with no call for each comparison. */
function ranksOfNumbers(values: readonly (number | null)[], sign: number): Int32Array {
  const numbers = new Float64Array(values.map((value) => (value === null ? Infinity : sign * value)));
  const sorted = numbers.toSorted();
  const ranks = new Int32Array(numbers.length);
  for (let at = 0; at < ranks.length; at++) {
    let low = 0;
    for (let high = sorted.length; low < high;) {
      const middle = (low + high) >> 1;
      if (sorted[middle] < numbers[at]) low = middle + 1;
      else high = middle;
    }
    ranks[at] = low;
  }
  return ranks;
}

const [START_LENGTH, START_BASE] = [7, 128];

/** For each text a number, from its first characters after those that all share. Where two differ, they order the texts. */
function startsOf(texts: readonly string[]): Float64Array {
  let shared = texts[0].slice(0, 100);
  for (const text of texts) while (!text.startsWith(shared)) shared = shared.slice(0, -1);
  const starts = new Float64Array(texts.length);
  texts.forEach((text, index) => {
    // Characters beyond ASCII count alike, so nothing after one may count.
    for (let at = 0, digit = 0; at < START_LENGTH; at++) {
      if (digit < START_BASE - 1) digit = Math.min(text.charCodeAt(shared.length + at) + 1 || 0, START_BASE - 1);
      starts[index] = starts[index] * START_BASE + digit;
    }
  });
  return starts;
}

/** The place of each value among them all, from 0, with null last. Values that tie share a rank. */
export function ranksOf(values: readonly Value[], { desc, natural }: SortOrder): Int32Array {
  if (values.length > FEW && values.every(isNumberOrNull)) return ranksOfNumbers(values, desc ? -1 : 1);
  const keys = values.map((value) => sortKeyOf(value, natural));
  const sign = desc ? -1 : 1;
  function compare(first: number, second: number): number {
    const a = keys[first];
    const b = keys[second];
    if (typeof a === 'number' && typeof b === 'number') return sign * (a - b);
    if (typeof a === 'string' && typeof b === 'string') return sign * compareText(a, b);
    return (a === null || b === null ? 1 : sign) * compareValues(a, b);
  }
  const starts = keys.length > FEW && keys.every((key) => typeof key === 'string') ? startsOf(keys) : undefined;
  const order = [...keys.keys()].sort(
    starts ? (first, second) => sign * (starts[first] - starts[second]) || compare(first, second) : compare,
  );
  const ranks = new Int32Array(order.length);
  for (let at = 1; at < order.length; at++)
    ranks[order[at]] = compare(order[at - 1], order[at]) ? at : ranks[order[at - 1]];
  return ranks;
}
