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

interface Dates {
  hasDays: boolean;
  hasTimes: boolean;
}

const knownDates = new WeakMap<Column, Dates>();

function datesOf(column: Column): Dates {
  let dates = knownDates.get(column);
  if (dates) return dates;
  const values = valuesByKey(column, distinctOf(column));
  knownDates.set(column, (dates = { hasDays: values.some(isDay), hasTimes: values.some(isTime) }));
  return dates;
}

/** Undefined unless a side has a date with a time. All else compares as it is. */
function datesOfSides({ left, right }: Condition): [Dates, Dates] | undefined {
  if (![left, right].some((side) => startsWith(side, (value) => isDay(value) || isTime(value)))) return undefined;
  const sides: [Dates, Dates] = [datesOf(left), datesOf(right)];
  return sides.some(({ hasTimes }) => hasTimes) ? sides : undefined;
}

/** Whether times meet only plain days, and so go by the day that they are written with, whatever their offset. */
const isByDay = (sides: readonly Dates[]): boolean => sides.some(({ hasTimes }) => !hasTimes);

function timeKey(time: string): string {
  const instant = utcTextOf(time);
  return instant ? `${instant}Z` : (utcTextOf(`${time}Z`) ?? time);
}

const withoutOffset = (time: string): string => time.replace(/(?<=:\d\d(\.\d*)?)(Z|[+-]\d\d(:?\d\d)?)$/, '');

/** Both sides as one column, the left first, in a form that is the same where `=` holds. */
function sidesToEquate(condition: Condition): Column {
  const [both, sides] = [concatColumns([condition.left, condition.right]), datesOfSides(condition)];
  if (!sides) return both;
  const byDay = isByDay(sides);
  return mapColumn(both, (value) => (!isTime(value) ? value : byDay ? value.slice(0, DAY_LENGTH) : timeKey(value)));
}

/** After a day, this sorts behind all of its times. */
const END_OF_DAY = '~';

/**
 * As `sidesToEquate`, for an ordering. A plain day stands for its start or its end, so that it compares with a time as
 * with that time's day, and the times within a day keep their order.
 */
function sidesToOrder(condition: Condition): Column {
  const { compare, left, right } = condition;
  const sides = datesOfSides(condition);
  if (!sides) return concatColumns([left, right]);
  const byDay = isByDay(sides);
  const keyed = (side: Column, dayEnding: string): Column =>
    mapColumn(side, (value) => {
      if (isDay(value)) return `${value as string}${dayEnding}`;
      return isTime(value) ? timeKey(byDay ? withoutOffset(value) : value) : value;
    });
  const isLeftAtEnd = compare === '>=' || compare === '<';
  return concatColumns([keyed(left, isLeftAtEnd ? END_OF_DAY : ''), keyed(right, isLeftAtEnd ? '' : END_OF_DAY)]);
}

/**
 * A day equals two times that do not equal each other, so no key can stand for an `=` that meets both. This gives
 * the two orderings that mean the same, or undefined for any other condition.
 */
export function asOrderings(condition: Condition, isLoose: boolean): Condition[] | undefined {
  const sides = condition.compare === '=' && datesOfSides(condition);
  if (!sides || isByDay(sides) || !sides.some(({ hasDays }) => hasDays)) return undefined;
  const [left, right] = [condition.left, condition.right].map((side) =>
    isLoose ? mapColumn(side, (value) => (isDay(value) || isTime(value) ? value : looseKey(value))) : side,
  );
  return (['>=', '<='] as const).map((compare) => ({ compare, left, right }));
}

/** A key for each row of the left, then each of the right, which is the same where they are equal. */
export function equalityKeys(condition: Condition, isLoose: boolean): KeyColumn {
  const both = sidesToEquate(condition);
  return keysOf(isLoose ? mapColumn(both, looseKey) : both);
}

/** An ordering condition as integers: it holds where `right[j] <= left[i]`. A larger `right` is nearer. */
export interface Bound {
  left: Int32Array;
  right: Int32Array;
}

export function boundOf(condition: Condition): Bound {
  const both = sidesToOrder(condition);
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
