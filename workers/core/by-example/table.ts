import { keyOf, type Key } from '../data/keys.ts';
import { fieldNames, getField } from '../data/record.ts';
import { isRecord, type Value } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import { fieldFormula } from '../formula/syntax/print.ts';
import { spread } from '../report/spread.ts';

/** Row numbers, rising. */
export type Rows = readonly number[];

/** Something that each row has: a field, or a part of a date. */
export interface Field {
  formula: string;
  /** What an output field made from it is likely to be called. */
  name: string;
  type: 'number' | 'text' | 'other' | 'list' | 'record';
  isDate?: boolean;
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

const SCALAR_TYPES: Partial<Record<string, Field['type']>> = { number: 'number', bigint: 'number', string: 'text' };

const twoDigits = (text: string, at: number): number => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
const monthOf = (date: string): number => twoDigits(date, 5);
const DATE_PARTS: [name: string, formula: (field: string) => string, part: (date: string) => Value][] = [
  ['year', (field) => `year(${field})`, (date) => twoDigits(date, 0) * 100 + twoDigits(date, 2)],
  ['month', (field) => `month(${field})`, monthOf],
  ['quarter', (field) => `quarter(${field})`, (date) => Math.ceil(monthOf(date) / 3)],
  ['month', (field) => `substring(${field}, 0, 7)`, (date) => date.slice(0, 7)],
];

function typeOf(values: readonly Value[]): Field['type'] {
  let type: Field['type'] | undefined;
  for (const value of values) {
    if (value === null) continue;
    const own =
      typeof value === 'object' ? (Array.isArray(value) ? 'list' : 'record') : (SCALAR_TYPES[typeof value] ?? 'other');
    if (own === 'record' || (type && type !== own && (type === 'list' || own === 'list'))) return 'record';
    type = type && type !== own ? 'other' : own;
  }
  return type ?? 'other';
}

function dateParts({ formula, type, values }: Field): Field[] {
  if (type !== 'text' || !values.every((value) => value === null || ISO_DATE.test(value as string))) return [];
  return DATE_PARTS.map(([name, formulaOf, partOf]) => {
    const parts = values.map((date) => (date === null ? null : partOf(date as string)));
    return { formula: formulaOf(formula), name, type: typeOf(parts), isDatePart: true, values: parts };
  });
}

/** Its fields are the item itself, then the item's fields, and theirs. */
export function* tableOf(items: readonly Value[], effort: Effort): Work<Table> {
  const fields: Field[] = [];
  const pending = [{ names: [] as string[], read: () => items }];
  for (const { names, read } of pending) {
    const values = read();
    const field = { formula: fieldFormula(names), name: names.join(' '), type: typeOf(values), values };
    const parts = dateParts(field);
    fields.push({ ...field, isDate: parts.length > 0 }, ...parts);
    const records =
      field.type === 'record' && names.length < DEEPEST_FIELD ? spread(values, SAMPLE).filter(isRecord) : [];
    for (const name of new Set(records.flatMap((record) => fieldNames(record)))) {
      if (pending.length > MOST_FIELDS) break;
      pending.push({
        names: [...names, name],
        read: () => values.map((value) => (isRecord(value) ? getField(value, name) : null)),
      });
    }
    effort.spend(items.length);
    yield { done: effort.spent };
  }
  return { fields, rows: items.map((_, row) => row) };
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

/** The rows with one value of a field. For a few values, this is far quicker than making every group. */
export function rowsWith(rows: Rows, field: Field, value: Value, effort: Effort): Rows | undefined {
  const known = splits.get(rows)?.get(field);
  if (known) return known.get(keyOf(value));
  effort.spend(rows.length);
  const found = rows.filter((row) => field.values[row] === value);
  return found.length ? found : undefined;
}

/** The groups that a Group by on these fields makes, in its order. */
export function groupsOf(rows: Rows, key: readonly Field[], effort: Effort): Rows[] {
  const groups = key.reduce(
    (parts, field) => parts.flatMap((part) => [...split(part, field, effort).values()]),
    [rows],
  );
  return key.length > 1 ? groups.sort((a, b) => a[0] - b[0]) : groups;
}
