import { fieldNames } from '../data/record.ts';
import { isNumeric, isRecord, type Value, type ValueRecord } from '../data/value.ts';
import { isAmountName } from './figures.ts';
import { partAt, type Level, type Names } from './levels.ts';
import { spread } from './spread.ts';

// A value does not say which of its records are pivots, so it is told from their looks.

const SAMPLE = 30;

function shapeOf(value: Value): string {
  if (!isRecord(value)) return isNumeric(value) ? '#' : '';
  return Object.values(value).every((part) => typeof part !== 'string') ? fieldNames(value).join() : '';
}

/** Whether the names in these records are values of the data: the entries are figures, or alike records of them, and none is named as a figure is. */
function isPivot(records: readonly ValueRecord[]): boolean {
  const names = new Set(records.flatMap((record) => fieldNames(record)));
  const entries = records.flatMap((record) => Object.values(record)).filter((entry) => entry !== null);
  const shapes = new Set(entries.map(shapeOf));
  if (shapes.size !== 1 || shapes.has('')) return false;
  const isSparse = records.some((record) => fieldNames(record).length < names.size);
  return isSparse || [...names].filter(isAmountName).length * 3 < names.size;
}

const known = new WeakMap<Level, Map<string, boolean>>();

/** Which of a cell's names is the key of a pivot, or -1. The fields of a list's own records are never one. */
export function pivotIndex(level: Level, names: Names): number {
  const verdicts = known.get(level) ?? new Map<string, boolean>();
  known.set(level, verdicts);
  return names.findIndex((_, length) => {
    if (!length && !level.isKeyed) return false;
    const above = names.slice(0, length);
    const id = JSON.stringify(above);
    if (!verdicts.has(id)) {
      const parts = spread(level.items, SAMPLE).map((item) => partAt(item, above));
      verdicts.set(id, isPivot(parts.filter(isRecord)));
    }
    return verdicts.get(id);
  });
}
