/** JSON. An integer outside ±(2^53 − 1) is a bigint, so that it stays exact; every other number is a number. */
export type Value = Scalar | Value[] | ValueRecord;
export type Scalar = null | boolean | number | bigint | string;

/** Read and write fields through record.ts: plain access mishandles `__proto__` and the order of names like `2024`. */
export interface ValueRecord {
  [name: string]: Value;
}

/** Field names and list indexes, from the top of a value or a spec down to one place in it. */
export type Path = readonly (string | number)[];

/**
 * The deepest nesting of documents, trees, specs and formulas. A list and the records in it are one level, as in a
 * hierarchy, and the empty list of a record without children is none.
 */
export const MAX_DEPTH = 1000;

export function isRecord(value: unknown): value is ValueRecord {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isScalar(value: Value): value is Scalar {
  return typeof value !== 'object' || value === null;
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function isTruthy(value: Value): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** The one representation of an integer. Every bigint that enters a value passes through here. */
export function exactInteger(integer: bigint): number | bigint {
  return integer >= -MAX_SAFE && integer <= MAX_SAFE ? Number(integer) : integer;
}
