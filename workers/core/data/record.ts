import { isRecord, type Path, type Value, type ValueRecord } from './value.ts';

// JavaScript lists names like "2024" first. A record that has such a name carries its true order under this hidden key.
// Spreading, structuredClone and postMessage drop it, so use copyRecord, or send JSON text.
const ORDER = Symbol.for('espalier.order');
type Ordered = { [ORDER]?: readonly string[] };

export function isIndexLike(name: string): boolean {
  const first = name.charCodeAt(0);
  return first >= 48 && first <= 57 && /^(0|[1-9]\d{0,9})$/.test(name);
}

/** Whether plain access to this name could reach `Object.prototype`. */
export function isInherited(name: string): boolean {
  return name in Object.prototype;
}

/** The string as interned by V8, which makes it faster as a property key. */
export function interned(name: string): string {
  return Object.keys({ [name]: null })[0];
}

export function fieldNames(record: object): readonly string[] {
  const order = (record as Ordered)[ORDER];
  const names = Object.keys(record);
  if (!order) return names;
  if (order.length === names.length && order.every((name) => Object.hasOwn(record, name))) return order;
  // The record has changed since its order was noted.
  return [...new Set([...order.filter((name) => Object.hasOwn(record, name)), ...names])];
}

export function fieldEntries<T>(record: Readonly<Record<string, T>>): [string, T][] {
  return fieldNames(record).map((name) => [name, record[name]]);
}

/** The field's value, or null if the record has none. */
export function getField(record: ValueRecord, name: string): Value {
  return Object.hasOwn(record, name) ? (record[name] ?? null) : null;
}

function noteOrder(record: object, order: readonly string[]): void {
  Object.defineProperty(record, ORDER, { value: order, configurable: true });
}

function assign<T>(record: Record<string, T>, name: string, value: T): void {
  if (name !== '__proto__') record[name] = value;
  else Object.defineProperty(record, name, { value, enumerable: true, writable: true, configurable: true });
}

/** Adds or replaces a field of a record under construction. */
export function setField<T>(record: Record<string, T>, name: string, value: T): void {
  const order = (record as Ordered)[ORDER];
  if ((order || isIndexLike(name)) && !Object.hasOwn(record, name)) {
    if (order && !Object.isFrozen(order)) (order as string[]).push(name);
    else noteOrder(record, [...fieldNames(record), name]);
  }
  assign(record, name, value);
}

export function recordOf<T>(entries: Iterable<readonly [string, T]>): Record<string, T> {
  const record: Record<string, T> = {};
  for (const [name, value] of entries) setField(record, name, value);
  return record;
}

export function copyRecord<T>(record: Readonly<Record<string, T>>): Record<string, T> {
  const copy = { ...record };
  const order = (record as Ordered)[ORDER];
  if (order) noteOrder(copy, Object.isFrozen(order) ? order : [...order]);
  return copy;
}

/** The fast way to make many records with the same distinct names. `values` may be reused between calls. */
export function recordMaker(names: readonly string[]): (values: readonly Value[]) => ValueRecord {
  // JSON.parse makes `__proto__` an own field, and lays all fields out in the object itself, which copies inherit.
  const blank = JSON.parse(`{${names.map((name) => `${JSON.stringify(name)}:null`).join()}}`) as ValueRecord;
  const order = names.some(isIndexLike) ? Object.freeze([...names]) : undefined;
  return (values) => {
    const record = { ...blank };
    for (let i = 0; i < names.length; i++) record[names[i]] = values[i];
    if (order) noteOrder(record, order);
    return record;
  };
}

export function valueAt(value: Value, path: Path): Value {
  let found = value;
  for (const part of path) {
    if (Array.isArray(found) && typeof part === 'number') found = found[part] ?? null;
    else if (isRecord(found)) found = getField(found, String(part));
    else return null;
  }
  return found;
}
