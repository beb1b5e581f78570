/**
 * A small number for each row. The array is as narrow as they allow: fresh memory is slow to touch, and every 64 MB of
 * it makes V8 look through the whole heap for garbage.
 */
export type Codes = Uint8Array | Uint16Array | Int32Array;

/** Zeros, with room for codes below `limit`. */
export function blankCodes(length: number, limit: number): Codes {
  return new (limit <= 2 ** 8 ? Uint8Array : limit <= 2 ** 16 ? Uint16Array : Int32Array)(length);
}

/** A number for each row, the same for equal keys, counting from 0 in order of first appearance. */
export interface KeyColumn {
  codes: Codes;
  keyCount: number;
  /** Where each key first appears. */
  firstRows: Int32Array;
}
