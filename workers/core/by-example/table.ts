import { keyOf, type Key } from '../data/keys.ts';
import { fieldNames, valueAt } from '../data/record.ts';
import { isNumeric, isRecord, isScalar, type Value } from '../data/value.ts';
import { fieldFormula } from '../formula/print.ts';
import { spread } from '../report/spread.ts';
import type { Work } from '../spec/work.ts';

/** Row numbers, rising. */
export type Rows = readonly number[];

/** Something that each row has: a field, or a part of a date. */
export interface Field {
  formula: string;
  /** What an output field made from it is likely to be called. */
  name: string;
  type: 'number' | 'text' | 'other' | 'list' | 'record';
  isDatePart?: boolean;
  values: readonly Value[];
}

export interface Table {
  fields: Field[];
  rows: Rows;
}

/** Counts the rows that a search has read, so that it ends in good time, and at the same point on any machine. */
export class Effort {
  spent = 0;

  constructor(private readonly allowed: number) {}

  spend(rows: number): void {
    this.spent += rows + 40;
  }

  get isUsedUp(): boolean {
    return this.spent > this.allowed;
  }
}

const SAMPLE = 5000;
const DEEPEST_FIELD = 4;
const MOST_FIELDS = 500;
const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d|$)/;

const monthOf = (date: string): number => Number(date.slice(5, 7));
const DATE_PARTS: [name: string, formula: (field: string) => string, part: (date: string) => Value][] = [
  ['year', (field) => `year(${field})`, (date) => Number(date.slice(0, 4))],
  ['month', (field) => `month(${field})`, monthOf],
  ['quarter', (field) => `quarter(${field})`, (date) => Math.ceil(monthOf(date) / 3)],
  ['month', (field) => `substring(${field}, 0, 7)`, (date) => date.slice(0, 7)],
];

/** The item itself, then its fields, and theirs. */
function fieldPaths(items: readonly Value[]): string[][] {
  const pending = [{ names: [] as string[], parts: spread(items, SAMPLE) }];
  for (const { names, parts } of pending) {
    if (names.length === DEEPEST_FIELD) continue;
    const records = parts.filter(isRecord);
    for (const name of new Set(records.flatMap((record) => fieldNames(record)))) {
      if (pending.length > MOST_FIELDS) break;
      pending.push({ names: [...names, name], parts: records.map((record) => valueAt(record, [name])) });
    }
  }
  return pending.map(({ names }) => names);
}

function typeOf(values: readonly Value[]): Field['type'] {
  const all = (test: (value: Value) => boolean): boolean => values.every((value) => value === null || test(value));
  if (all(() => false)) return 'other';
  if (all(isNumeric)) return 'number';
  if (all((value) => typeof value === 'string')) return 'text';
  if (all(isScalar)) return 'other';
  return all(Array.isArray) ? 'list' : 'record';
}

function dateParts({ formula, type, values }: Field): Field[] {
  if (type !== 'text' || !values.every((value) => value === null || ISO_DATE.test(value as string))) return [];
  return DATE_PARTS.map(([name, formulaOf, partOf]) => {
    const parts = values.map((date) => (date === null ? null : partOf(date as string)));
    return { formula: formulaOf(formula), name, type: typeOf(parts), isDatePart: true, values: parts };
  });
}

export function* tableOf(items: readonly Value[], effort: Effort): Work<Table> {
  const fields: Field[] = [];
  for (const names of fieldPaths(items)) {
    const values = items.map((item) => valueAt(item, names));
    const field = { formula: fieldFormula(names), name: names.join(' '), type: typeOf(values), values };
    fields.push(field, ...dateParts(field));
    effort.spend(items.length);
    yield { done: effort.spent };
  }
  return { fields, rows: [...items.keys()] };
}

export function holdsScalars({ type }: Field): boolean {
  return type !== 'list' && type !== 'record';
}

/** A map costs about this many times more a row than a plain loop. */
const MAP_EFFORT = 8;
const splits = new WeakMap<Rows, Map<Field, Map<Key, Rows>>>();

/** The rows of each value of a field, in order of first appearance. */
export function split(rows: Rows, field: Field, effort: Effort): Map<Key, Rows> {
  const known = splits.get(rows) ?? new Map<Field, Map<Key, Rows>>();
  const found = known.get(field);
  if (found) return found;
  const groups = new Map<Key, number[]>();
  for (const row of rows) {
    const key = keyOf(field.values[row]);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  effort.spend((rows.length + groups.size * 4) * MAP_EFFORT);
  splits.set(rows, known.set(field, groups));
  return groups;
}

/** The groups that a Group by on these fields makes, in its order. */
export function groupsOf(rows: Rows, key: readonly Field[], effort: Effort): Rows[] {
  const groups = key.reduce(
    (parts, field) => parts.flatMap((part) => [...split(part, field, effort).values()]),
    [rows],
  );
  return key.length > 1 ? groups.sort((a, b) => a[0] - b[0]) : groups;
}
