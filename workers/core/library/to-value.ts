import { dataError } from '../data/problem.ts';
import { fieldEntries, setField } from '../data/record.ts';
import { exactInteger, MAX_DEPTH, type Value, type ValueRecord } from '../data/value.ts';

/** Looking at every item of a long list would take longer than most runs. */
const ITEMS_LOOKED_AT = 2000;
/** A level may be a list and a record in it. */
const MAX_PATH = 2 * MAX_DEPTH;

function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Of a long list, it goes by items spread over its length. */
function looksLikeValue(data: unknown, depth: number): boolean {
  if (typeof data === 'number') return Number.isFinite(data);
  if (typeof data === 'bigint') return exactInteger(data) === data;
  if (typeof data !== 'object') return typeof data === 'string' || typeof data === 'boolean';
  if (data === null) return true;
  if (depth > MAX_PATH) return false;
  if (!Array.isArray(data))
    return isPlainObject(data) && Object.values(data).every((field) => looksLikeValue(field, depth + 1));
  const stride = Math.max(1, data.length / ITEMS_LOOKED_AT);
  for (let at = 0; at < data.length; at += stride) if (!looksLikeValue(data[Math.floor(at)], depth + 1)) return false;
  return true;
}

function converted(data: unknown, path: (string | number)[], input?: string): Value {
  const refuse = (what: string): Error =>
    dataError(`This is ${what}, which is not JSON data.`, { input, path: path.slice(0, 20) });
  if (data === undefined || data === null) return null;
  if (typeof data === 'string' || typeof data === 'boolean') return data;
  if (typeof data === 'bigint') return exactInteger(data);
  if (typeof data === 'number') {
    if (Number.isFinite(data)) return data;
    throw refuse(String(data));
  }
  if (typeof data !== 'object') throw refuse(`a ${typeof data}`);
  if (path.length > MAX_PATH) throw refuse(`nested in itself, or more than ${MAX_DEPTH} levels deep`);
  // Plain loops keep to one call for each level, which the stack has room for.
  if (Array.isArray(data)) {
    const items: Value[] = [];
    for (let index = 0; index < data.length; index++) {
      path.push(index);
      items.push(converted(data[index], path, input));
      path.pop();
    }
    return items;
  }
  if ('toJSON' in data && typeof data.toJSON === 'function') return converted(data.toJSON(), path, input);
  if (Symbol.toStringTag in data) throw refuse(`a ${String(data[Symbol.toStringTag])}`);
  const record: ValueRecord = {};
  for (const [name, field] of fieldEntries(data as Record<string, unknown>)) {
    path.push(name);
    if (field !== undefined) setField(record, name, converted(field, path, input));
    path.pop();
  }
  return record;
}

/** A caller's data as a value: a `Date` is its ISO text, and `undefined` is left out. JSON data is not copied. */
export function toValue(data: unknown, input?: string): Value {
  return looksLikeValue(data, 0) ? (data as Value) : converted(data, [], input);
}
