import { exactInteger, isNumeric, type Value, type ValueRecord } from './value.ts';

/** A value as a `Map` key. Two values have the same key exactly when they are equal. */
export type Key = null | boolean | number | bigint | string;

const COMPOSITE = '\u0000';

export function keyOf(value: Value): Key {
  if (typeof value === 'string') return value.charCodeAt(0) === 0 ? COMPOSITE + JSON.stringify(value) : value;
  if (typeof value === 'number') return isWideInteger(value) ? BigInt(value) : value;
  return typeof value === 'object' && value !== null ? COMPOSITE + keyText(value) : value;
}

function isWideInteger(number: number): boolean {
  return Math.abs(number) > Number.MAX_SAFE_INTEGER && Number.isFinite(number);
}

function keyText(value: Value | undefined): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(keyOf(value ?? null));
  if (Array.isArray(value)) return `[${value.map(keyText).join()}]`;
  const names = Object.keys(value).sort();
  return `{${names.map((name) => `${JSON.stringify(name)}:${keyText(value[name])}`).join()}}`;
}

/**
 * Whether the keys have this number as text, or this text as a number. 7 and "7" do not match, which is easy to miss.
 */
export function hasKeyOfOtherType(value: Value, keys: ReadonlyMap<Key, unknown>): boolean {
  if (isNumeric(value)) return keys.has(String(value));
  if (typeof value !== 'string' || !value.trim()) return false;
  return keys.has(/^-?\d{16,40}$/.test(value) ? exactInteger(BigInt(value)) : Number(value));
}

/** Equality by type and value, deeply. The order of fields does not count. */
export function equalValues(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object') return typeof a !== typeof b && keyOf(a) === keyOf(b);
  if (a === null || b === null) return false;
  if (Array.isArray(a) || Array.isArray(b)) {
    if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false;
    return a.every((item, i) => equalValues(item, b[i]));
  }
  return equalRecords(a, b);
}

function equalRecords(a: ValueRecord, b: ValueRecord): boolean {
  const names = Object.keys(a);
  if (names.length !== Object.keys(b).length) return false;
  return names.every((name) => Object.hasOwn(b, name) && equalValues(a[name], b[name]));
}

/** Gives each distinct key the next number, from 0. */
export function keyCoder(): (value: Value) => number {
  const codes = new Map<Key, number>();
  return (value) => {
    const key = keyOf(value);
    let code = codes.get(key);
    if (code === undefined) codes.set(key, (code = codes.size));
    return code;
  };
}
