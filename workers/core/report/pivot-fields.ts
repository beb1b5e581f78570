import { ranksOf } from '../data/ranks.ts';
import { fieldNames } from '../data/record.ts';
import { isRecord, isScalar, type Value, type ValueRecord } from '../data/value.ts';

// The result of a Pivot is known by its names, whichever steps made it: `Sales by Year` breaks down the figure `Sales`
// beside it, and the list `by Region` has records that start with `Region`.

export const EMPTY_KEY = '(empty)';

/** The field of the record that this one, a record of plain values by column key, breaks down. */
export function totalOf(record: Value | undefined, name: string): string | undefined {
  if (!isRecord(record) || !name.includes(' by ')) return undefined;
  const cells = record[name];
  if (!isRecord(cells) || Object.values(cells).some(isRecord)) return undefined;
  for (let at = name.lastIndexOf(' by '); at > 0; at = name.lastIndexOf(' by ', at - 1)) {
    const total = name.slice(0, at);
    if (Object.hasOwn(record, total) && !isRecord(record[total])) return total;
  }
  return undefined;
}

export function hasCrossTable(record: Value | undefined): boolean {
  return isRecord(record) && Object.keys(record).some((name) => totalOf(record, name) !== undefined);
}

/** Whether the record has a list of groups, as a level of a pivot has. */
export function hasGroups(record: Value | undefined): boolean {
  const startsWithKey = ([name, list]: [string, Value]): boolean =>
    Array.isArray(list) && isRecord(list[0]) && name === `by ${fieldNames(list[0])[0]}`;
  return isRecord(record) && Object.entries(record).some(startsWithKey) && Object.values(record).some(isScalar);
}

function keyOfName(name: string | undefined): Value {
  if (name === undefined || name === EMPTY_KEY) return null;
  return String(Number(name)) === name ? Number(name) : name;
}

/**
 * All the column keys of these records. Each may lack some, so if each has its own in their natural order, all are put
 * in that order. Otherwise they stay as they first appeared.
 */
export function inKeyOrder(names: readonly string[], records: readonly ValueRecord[]): readonly string[] {
  if (records.every((record) => Object.keys(record).length === names.length)) return names;
  const parts = names.map((name) => name.split(' / '));
  const depth = parts.reduce((most, { length }) => Math.max(most, length), 0);
  const ranks = Array.from({ length: depth }, (_, at) =>
    ranksOf(
      parts.map((part) => keyOfName(part[at])),
      { desc: false, natural: true },
    ),
  );
  const sorted = [...names.keys()]
    .sort((a, b) => ranks.reduce((order, rank) => order || rank[a] - rank[b], 0))
    .map((index) => names[index]);
  const places = new Map(sorted.map((name, index) => [name, index]));
  const isRising = (record: ValueRecord): boolean =>
    fieldNames(record)
      .map((name) => places.get(name) as number)
      .every((place, index, all) => !index || place > all[index - 1]);
  return records.every(isRising) ? sorted : names;
}
