import { fieldNames } from '../data/record.ts';
import { isNumeric, isRecord, type Value, type ValueRecord } from '../data/value.ts';
import { isAmountName } from './figures.ts';
import { partAt, type Level, type FieldNames } from './levels.ts';
import { totalOf } from './pivot-fields.ts';
import { sampleEvenly } from './sample.ts';

// A value does not mark which of its records are pivots, so that is inferred from their contents.

const SAMPLE = 30;

function signatureOf(value: Value): string {
  if (!isRecord(value)) return isNumeric(value) ? '#' : '';
  return Object.values(value).every((part) => typeof part !== 'string') ? fieldNames(value).join() : '';
}

/**
 * Whether the names in these records are data: the entries are all numbers, or records of numbers with the same fields,
 * and the names are not mostly words such as `sum` or `count`.
 */
function isPivot(records: readonly ValueRecord[]): boolean {
  const names = new Set(records.flatMap((record) => fieldNames(record)));
  const entries = records.flatMap((record) => Object.values(record)).filter((entry) => entry !== null);
  const shapes = new Set(entries.map(signatureOf));
  if (shapes.size !== 1 || shapes.has('')) return false;
  const isSparse = records.some((record) => fieldNames(record).length < names.size);
  return isSparse || [...names].filter(isAmountName).length * 3 < names.size;
}

/** For a cell of a cross table that has a total in each row, the name of that total. */
export function totalNameOf(level: Level, names: FieldNames): string | undefined {
  return names.length === 2 && names[0].includes(' by ') ? totalOf(level.items.at(0), names[0]) : undefined;
}

const known = new WeakMap<Level, Map<string, boolean>>();

/** Which of a cell's names is the key of a pivot, or -1. The fields of a list's own records are never one. */
export function pivotIndex(level: Level, names: FieldNames): number {
  if (totalNameOf(level, names) !== undefined) return 1;
  const cache = known.get(level) ?? new Map<string, boolean>();
  known.set(level, cache);
  return names.findIndex((_, length) => {
    if (!length && !level.isKeyed) return false;
    const above = names.slice(0, length);
    const id = JSON.stringify(above);
    if (!cache.has(id)) {
      const parts = sampleEvenly(level.items, SAMPLE).map((item) => partAt(item, above));
      cache.set(id, isPivot(parts.filter(isRecord)));
    }
    return cache.get(id);
  });
}
