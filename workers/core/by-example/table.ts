import { keyOf, type Key } from '../data/keys.ts';
import { fieldNames, getField } from '../data/record.ts';
import { isRecord, type Value } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import { fieldFormula } from '../formula/syntax/print.ts';
import { sampleEvenly } from '../report/sample.ts';

/** Row numbers, ascending. */
export type ExampleRows = readonly number[];

/** Something that each row has: a field, or a part of a date. */
export interface ExampleField {
  formula: string;
  /** What an output field made from it is likely to be called. */
  name: string;
  type: 'number' | 'text' | 'other' | 'list' | 'record';
  isDate?: boolean;
  isDatePart?: boolean;
  values: readonly Value[];
}

export interface ExampleTable {
  fields: ExampleField[];
  rows: ExampleRows;
}

/** Limits a search by rows read and not by time, so that it gives the same result on any machine. */
export class Budget {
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
const MAX_FIELD_DEPTH = 4;
const MAX_FIELDS = 500;
const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d|$)/;

const SCALAR_TYPES: Partial<Record<string, ExampleField['type']>> = {
  number: 'number',
  bigint: 'number',
  string: 'text',
};

const twoDigits = (text: string, at: number): number => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
const monthOf = (date: string): number => twoDigits(date, 5);
const DATE_PARTS: [name: string, formula: (field: string) => string, part: (date: string) => Value][] = [
  ['year', (field) => `year(${field})`, (date) => twoDigits(date, 0) * 100 + twoDigits(date, 2)],
  ['month', (field) => `month(${field})`, monthOf],
  ['quarter', (field) => `quarter(${field})`, (date) => Math.ceil(monthOf(date) / 3)],
  ['month', (field) => `substring(${field}, 0, 7)`, (date) => date.slice(0, 7)],
];

function typeOf(values: readonly Value[]): ExampleField['type'] {
  let type: ExampleField['type'] | undefined;
  for (const value of values) {
    if (value === null) continue;
    const own =
      typeof value === 'object' ? (Array.isArray(value) ? 'list' : 'record') : (SCALAR_TYPES[typeof value] ?? 'other');
    if (own === 'record' || (type && type !== own && (type === 'list' || own === 'list'))) return 'record';
    type = type && type !== own ? 'other' : own;
  }
  return type ?? 'other';
}

function dateParts({ formula, type, values }: ExampleField): ExampleField[] {
  if (type !== 'text' || !values.every((value) => value === null || ISO_DATE.test(value as string))) return [];
  return DATE_PARTS.map(([name, formulaOf, partOf]) => {
    const parts = values.map((date) => (date === null ? null : partOf(date as string)));
    return { formula: formulaOf(formula), name, type: typeOf(parts), isDatePart: true, values: parts };
  });
}

/** Extracts the fields as columns: the item itself, then its nested fields breadth-first. */
export function* tableOf(items: readonly Value[], budget: Budget): Work<ExampleTable> {
  const fields: ExampleField[] = [];
  const pending = [{ names: [] as string[], read: () => items }];
  for (const { names, read } of pending) {
    const values = read();
    const field = { formula: fieldFormula(names), name: names.join(' '), type: typeOf(values), values };
    const parts = dateParts(field);
    fields.push({ ...field, isDate: parts.length > 0 }, ...parts);
    const records =
      field.type === 'record' && names.length < MAX_FIELD_DEPTH ? sampleEvenly(values, SAMPLE).filter(isRecord) : [];
    for (const name of new Set(records.flatMap((record) => fieldNames(record)))) {
      if (pending.length > MAX_FIELDS) break;
      pending.push({
        names: [...names, name],
        read: () => values.map((value) => (isRecord(value) ? getField(value, name) : null)),
      });
    }
    budget.spend(items.length);
    yield { done: budget.spent };
  }
  return { fields, rows: items.map((_, row) => row) };
}

export function holdsScalars({ type }: ExampleField): boolean {
  return type !== 'list' && type !== 'record';
}

/** Filling a `Map` costs about this many times more per row than a plain loop. */
const MAP_COST = 8;
const splits = new WeakMap<ExampleRows, Map<ExampleField, Map<Key, ExampleRows>>>();

/** The rows of each value of a field, in order of first appearance. */
export function split(rows: ExampleRows, field: ExampleField, budget: Budget): Map<Key, ExampleRows> {
  const known = splits.get(rows) ?? new Map<ExampleField, Map<Key, ExampleRows>>();
  const found = known.get(field);
  if (found) return found;
  const groups = new Map<Key, number[]>();
  for (const row of rows) {
    const key = keyOf(field.values[row]);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  budget.spend((rows.length + groups.size * 4) * MAP_COST);
  splits.set(rows, known.set(field, groups));
  return groups;
}

/** The rows with one value of a field. For a few values, this is far quicker than making every group. */
export function rowsWith(
  rows: ExampleRows,
  field: ExampleField,
  value: Value,
  budget: Budget,
): ExampleRows | undefined {
  const known = splits.get(rows)?.get(field);
  if (known) return known.get(keyOf(value));
  budget.spend(rows.length);
  const found = rows.filter((row) => field.values[row] === value);
  return found.length ? found : undefined;
}

/** The groups that a Group by on these fields makes, in its order. */
export function groupsOf(rows: ExampleRows, key: readonly ExampleField[], budget: Budget): ExampleRows[] {
  const groups = key.reduce(
    (parts, field) => parts.flatMap((part) => [...split(part, field, budget).values()]),
    [rows],
  );
  return key.length > 1 ? groups.sort((a, b) => a[0] - b[0]) : groups;
}
