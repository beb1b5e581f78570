import { NumberColumn, type Column } from '../columns/column.ts';
import { distinctOf, valuesByKey } from '../columns/column-keys.ts';
import { ColumnTable } from '../columns/column-table.ts';
import { TextColumn } from '../columns/text-column.ts';
import type { HeldValue } from '../dataset.ts';
import { fieldEntries } from '../record.ts';
import { isNumeric, isRecord, type Value } from '../value.ts';

/** `date`: a day, `time`: a day with a time, both as ISO text. `unknown`: only nulls were seen. `mixed`: several kinds. */
export type PlainType =
  'unknown' | 'boolean' | 'integer' | 'bigInteger' | 'number' | 'date' | 'time' | 'text' | 'mixed';
export type NestedType = { readonly items: InputType } | { readonly fields: ReadonlyMap<string, InputType> };

/** The type of data, which exported code is written for. Any value may also be null. */
export type InputType = PlainType | NestedType;

const DAY = /^\d{4}-\d\d-\d\d$/;
const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d/;
const WIDENING: readonly (readonly InputType[])[] = [
  ['integer', 'bigInteger'],
  ['integer', 'number'],
  ['date', 'time', 'text'],
];

/** A record with more names than this is a dictionary keyed by data, which has no useful type. */
const MAX_FIELDS = 2000;

function plainType(value: string | number | bigint | boolean): PlainType {
  if (typeof value === 'string') return DAY.test(value) ? 'date' : TIME.test(value) ? 'time' : 'text';
  if (!isNumeric(value)) return 'boolean';
  return typeof value === 'bigint' ? 'bigInteger' : Number.isSafeInteger(value) ? 'integer' : 'number';
}

/** The narrowest type that fits both the value and all that `known` fits. `known` may be changed. */
export function widenType(known: InputType, value: Value): InputType {
  if (value === null || known === 'mixed') return known;
  if (known === 'text' && typeof value === 'string') return known;
  if (Array.isArray(value)) {
    if (known !== 'unknown' && (typeof known === 'string' || !('items' in known))) return 'mixed';
    return { items: value.reduce(widenType, known === 'unknown' ? known : known.items) };
  }
  if (isRecord(value)) {
    const type = known === 'unknown' ? { fields: new Map() } : known;
    if (typeof type === 'string' || !('fields' in type)) return 'mixed';
    const fields = type.fields as Map<string, InputType>;
    for (const [name, field] of fieldEntries(value)) fields.set(name, widenType(fields.get(name) ?? 'unknown', field));
    return fields.size > MAX_FIELDS ? 'mixed' : type;
  }
  const type = plainType(value);
  if (known === 'unknown' || known === type) return type;
  const chain = WIDENING.find((types) => types.includes(known) && types.includes(type));
  return chain ? chain[Math.max(chain.indexOf(known), chain.indexOf(type))] : 'mixed';
}

export function typeOf(value: HeldValue): InputType {
  if (!(value instanceof ColumnTable)) return widenType('unknown', value);
  if (!value.length || value.names.length > MAX_FIELDS) return { items: value.length ? 'mixed' : 'unknown' };
  return { items: { fields: new Map(value.names.map((name) => [name, columnType(value.column(name) as Column)])) } };
}

function columnType(column: Column): InputType {
  if (!(column instanceof NumberColumn || column instanceof TextColumn))
    return valuesByKey(column, distinctOf(column)).reduce(widenType, 'unknown');
  let type: InputType = 'unknown';
  for (let row = 0; row < column.length && type !== 'number' && type !== 'text'; row++)
    type = widenType(type, column.at(row));
  return type;
}

export function itemTypeOf(type: InputType | undefined): InputType | undefined {
  return typeof type === 'object' && 'items' in type ? type.items : undefined;
}

export function fieldTypesOf(type: InputType | undefined): ReadonlyMap<string, InputType> | undefined {
  return typeof type === 'object' && 'fields' in type ? type.fields : undefined;
}
