import type { KeyColumn } from '../../../data/columns/codes.ts';
import { NumberColumn, type Column } from '../../../data/columns/column.ts';
import { distinctOf, keysOf, mapColumn, valuesByKey } from '../../../data/columns/column-keys.ts';
import { takeRows } from '../../../data/columns/column-table.ts';
import { nullsOf } from '../../../data/columns/column-views.ts';
import { concatColumns } from '../../../data/columns/concat.ts';
import { calendarDayOf, DAY_LENGTH, mayBeIsoDate, utcTextOf } from '../../../data/dates.ts';
import { keyOf } from '../../../data/keys.ts';
import { looseKey, looseText } from '../../../data/loose-text.ts';
import { ranksOf } from '../../../data/ranks.ts';
import { isScalar, type Value } from '../../../data/value.ts';

export type Comparison = '=' | '<' | '<=' | '>' | '>=' | 'contains';

/** One condition of a join, with the values of its two sides. */
export interface Condition {
  compare: Comparison;
  left: Column;
  right: Column;
}

const isDay = (value: Value): boolean =>
  typeof value === 'string' && value.length === DAY_LENGTH && mayBeIsoDate(value);
const isTime = (value: Value): value is string =>
  typeof value === 'string' && value.length > DAY_LENGTH && mayBeIsoDate(value) && calendarDayOf(value) !== undefined;

/** Whether the first value that is not null passes. A column holds dates throughout, or not at all. */
function startsWith(column: Column, test: (value: Value) => boolean): boolean {
  const row = nullsOf(column).indexOf(0);
  return row >= 0 && test(column.at(row));
}

/** Both sides as one column, the left first, with dates in a form that compares as the operators compare them. */
function bothSides({ left, right }: Condition): Column {
  const both = concatColumns([left, right]);
  if (![left, right].some((side) => startsWith(side, (value) => isDay(value) || isTime(value)))) return both;
  const byDay = [left, right].some((side) =>
    valuesByKey(side, distinctOf(side)).every((value) => value === null || isDay(value)),
  );
  return mapColumn(both, (value) => {
    if (!isTime(value)) return value;
    if (byDay) return value.slice(0, DAY_LENGTH);
    const instant = utcTextOf(value);
    return instant ? `${instant}Z` : (utcTextOf(`${value}Z`) ?? value);
  });
}

/** A key for each row of the left, then each of the right, which is the same where they are equal. */
export function equalityKeys(condition: Condition, isLoose: boolean): KeyColumn {
  const both = bothSides(condition);
  return keysOf(isLoose ? mapColumn(both, looseKey) : both);
}

/** An ordering condition as integers: it holds where `right[j] <= left[i]`. A larger `right` is nearer. */
export interface Bound {
  left: Int32Array;
  right: Int32Array;
}

export function boundOf(condition: Condition): Bound {
  const both = bothSides(condition);
  const keys = distinctOf(both);
  const values = valuesByKey(both, keys);
  const ranks = ranksOf(values, { desc: condition.compare.startsWith('<'), natural: false });
  const all = takeRows(ranks, new Int32Array(keys.codes));
  const left = all.subarray(0, condition.left.length);
  return {
    left: condition.compare.endsWith('=') ? left : left.map((rank) => rank - 1),
    right: all.subarray(left.length),
  };
}

/** One value of each sort that a column has, to find out whether two columns can be ordered at all. */
export function sortsOfValue(column: Column): Value[] {
  if (column instanceof NumberColumn)
    return column.values.some((value) => !Number.isNaN(value)) ? [column.at(nullsOf(column).indexOf(0))] : [];
  const values = valuesByKey(column, distinctOf(column));
  const sorts = new Map<string, Value>();
  for (const value of values) {
    const sort = typeof value === 'string' ? `text ${mayBeIsoDate(value)}` : typeof value;
    if (value !== null && !sorts.has(sort)) sorts.set(sort, value);
  }
  return [...sorts.values()];
}

/** Whether the left's text has the right's in it, or the left's list has it as an item. */
export function containmentTest(
  { left, right }: Condition,
  isLoose: boolean,
): (leftRow: number, rightRow: number) => boolean {
  const textOf = (value: Value): string => (isLoose ? looseText(String(value)) : String(value));
  const keyFor = isLoose ? looseKey : keyOf;
  const wholes = mapColumn(left, (value) =>
    Array.isArray(value) ? value.map(keyFor) : isScalar(value) ? textOf(value) : [],
  );
  const [parts, items] = [
    mapColumn(right, (value) => (isScalar(value) ? textOf(value) : null)),
    mapColumn(right, keyFor),
  ];
  return (leftRow, rightRow) => {
    const whole = wholes.at(leftRow) as string | Value[];
    if (typeof whole !== 'string') return whole.includes(items.at(rightRow));
    const part = parts.at(rightRow) as string | null;
    return part !== null && whole.includes(part);
  };
}
