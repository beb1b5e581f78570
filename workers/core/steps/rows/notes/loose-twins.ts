import { DictionaryColumn, NumberColumn, type Column } from '../../../data/columns/column.ts';
import { distinctOf } from '../../../data/columns/column-keys.ts';
import { RecordColumn } from '../../../data/columns/column-table.ts';
import { hashNumbers } from '../../../data/columns/hashing.ts';
import { NULL_END, TextColumn } from '../../../data/columns/text-column.ts';
import { foldText } from '../../../data/loose-text.ts';
import { isNumeric, type Value } from '../../../data/value.ts';

// `looseKey` is too slow for a million keys, so a hash that makes no text first picks those worth the trouble.

const [SPACE, MINUS, ZERO, LAST_ASCII] = [32, 45, 48, 126];

/** Blind to case and spaces, and to zeros at the start. `hash` is 0 until something counts. */
function hashed(hash: number, code: number): number {
  if (code <= SPACE || (hash === 0 && (code === ZERO || code === MINUS))) return hash;
  return Math.imul(hash ^ (code | 32), 0x01000193) || 1;
}

function hashOfText(text: string, isFolded = false): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > LAST_ASCII && !isFolded) return hashOfText(foldText(text).replace(/\s/g, ''), true);
    hash = hashed(hash, code);
  }
  return hash;
}

function hashOfCell(column: TextColumn, row: number): number {
  const { bytes, starts, ends } = column;
  if (ends[row] === NULL_END) return NaN;
  let hash = 0;
  for (let at = starts[row], end = ends[row]; at < end; at++) {
    if (bytes[at] > LAST_ASCII) return hashOfText(column.at(row) as string);
    hash = hashed(hash, bytes[at]);
  }
  return hash;
}

function sharingHashes(hashes: Float64Array, valueAt: (index: number) => Value): Value[] {
  const { codes, firstRows, keyCount } = hashNumbers(hashes);
  const sharing = new Set<Value>();
  for (let at = 0; keyCount < codes.length && at < codes.length; at++)
    if (firstRows[codes[at]] !== at && !Number.isNaN(hashes[at]))
      sharing.add(valueAt(firstRows[codes[at]])).add(valueAt(at));
  return [...sharing];
}

/** Those of these different values that may be loosely equal to another. Codes such as 1.1 and 1.10 are left apart. */
export function suspectsAmong(values: readonly Value[]): Value[] {
  if (!values.some((value) => typeof value === 'string')) return [];
  const hashes = new Float64Array(values.length);
  values.forEach(
    (value, at) => (hashes[at] = typeof value === 'string' || isNumeric(value) ? hashOfText(String(value)) : NaN),
  );
  return sharingHashes(hashes, (at) => values[at]);
}

export function suspectsIn(column: Column): Value[] {
  if (column instanceof NumberColumn || column instanceof RecordColumn) return [];
  if (column instanceof DictionaryColumn) return suspectsAmong(column.entries);
  const { firstRows } = distinctOf(column);
  if (!(column instanceof TextColumn)) return suspectsAmong(Array.from(firstRows, (row) => column.at(row)));
  const hashes = new Float64Array(firstRows.length);
  for (let at = 0; at < hashes.length; at++) hashes[at] = hashOfCell(column, firstRows[at]);
  return sharingHashes(hashes, (at) => column.at(firstRows[at]));
}
