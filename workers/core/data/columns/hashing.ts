import type { Value } from '../value.ts';
import { blankCodes, type Codes, type KeyColumn } from './codes.ts';
import { NULL_END, TextColumn } from './text-column.ts';

// Numbering the distinct values of typed arrays, with no `Map` and no value made for a row.
// The long loops stand alone: V8 compiles one as it runs, and throws that away on meeting unseen code after it.

/** Room for the result. Pages that are never touched take no memory. */
const blankKeys = (length: number): [codes: Int32Array, firstRows: Int32Array] => [
  new Int32Array(length),
  new Int32Array(length),
];

function keyColumn(codes: Codes, firstRows: Int32Array, keyCount: number): KeyColumn {
  let narrow = codes;
  if (keyCount <= 2 ** 16 && codes instanceof Int32Array) (narrow = blankCodes(codes.length, keyCount)).set(codes);
  return { codes: narrow, keyCount, firstRows: firstRows.slice(0, keyCount) };
}

/** Codes below `limit`, numbered afresh. */
export function renumber(old: Codes, limit: number): KeyColumn {
  const [codes, firstRows] = [blankCodes(old.length, limit), new Int32Array(Math.min(limit, old.length))];
  return keyColumn(codes, firstRows, renumberInto(old, new Int32Array(limit), codes, firstRows));
}

function renumberInto(old: Codes, known: Int32Array, codes: Codes, firstRows: Int32Array): number {
  let count = 0;
  for (let row = 0; row < old.length; row++) {
    let code = known[old[row]];
    if (code === 0) {
      firstRows[count] = row;
      code = known[old[row]] = ++count;
    }
    codes[row] = code - 1;
  }
  return count;
}

/** A key for each pair of keys. */
export function combineKeys(a: KeyColumn, b: KeyColumn): KeyColumn {
  if (a.codes === b.codes || b.keyCount <= 1 || a.keyCount === a.codes.length) return a;
  if (a.keyCount <= 1 || b.keyCount === b.codes.length) return b;
  const limit = a.keyCount * b.keyCount;
  const { length } = a.codes;
  if (limit > 4 * length) return hashNumbers(pairUp(a.codes, b.codes, b.keyCount, new Float64Array(length)));
  return renumber(pairUp(a.codes, b.codes, b.keyCount, blankCodes(length, limit)), limit);
}

function pairUp<Pairs extends Codes | Float64Array>(a: Codes, b: Codes, count: number, pairs: Pairs): Pairs {
  for (let row = 0; row < pairs.length; row++) pairs[row] = a[row] * count + b[row];
  return pairs;
}

/** A hash table with open addressing, at most half full. A slot has a code plus one. */
const slotsFor = (length: number): Int32Array => new Int32Array(2 ** Math.ceil(Math.log2(2 * length + 2)));

/** NaN is a key like any other. */
export function hashNumbers(values: Float64Array): KeyColumn {
  const [codes, firstRows] = blankKeys(values.length);
  const halves = new Int32Array(values.buffer, values.byteOffset, values.length * 2);
  return keyColumn(codes, firstRows, hashNumbersInto(values, halves, slotsFor(values.length), codes, firstRows));
}

function hashNumbersInto(
  values: Float64Array,
  halves: Int32Array,
  slots: Int32Array,
  codes: Int32Array,
  firstRows: Int32Array,
): number {
  const mask = slots.length - 1;
  let [count, nullCode] = [0, 0];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    let code: number;
    if (Number.isNaN(value)) {
      if (nullCode === 0) firstRows[(nullCode = ++count) - 1] = row;
      code = nullCode;
    } else {
      // Small integers keep their neighbours, which is kind to the cache, and -0 goes with 0.
      let slot = ((value & mask) === value ? value : mix(halves[2 * row] ^ mix(halves[2 * row + 1]))) & mask;
      for (let step = 1; (code = slots[slot]) !== 0 && values[firstRows[code - 1]] !== value; step++)
        slot = (slot + step) & mask;
      if (code === 0) firstRows[(code = slots[slot] = ++count) - 1] = row;
    }
    codes[row] = code - 1;
  }
  return count;
}

function mix(bits: number): number {
  const stirred = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  const again = Math.imul(stirred ^ (stirred >>> 15), 0x846ca68b);
  return again ^ (again >>> 16);
}

/**
 * Rows are numbered by their hashes alone, and compared in a pass of its own: the processor can then wait for many
 * distant rows at once. The few that only share a hash are set apart afterwards.
 */
export function hashTexts(column: TextColumn): KeyColumn {
  const { bytes, length } = column;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [codes, firstRows] = blankKeys(length);
  hashEach(column, view, codes);
  let count = numberHashes(codes, slotsFor(length), new Int32Array(length), firstRows);
  const strays = findStrays(column, view, codes, firstRows);
  if (!strays.length) return keyColumn(codes, firstRows, count);
  const apart = new Map<Value, number>();
  for (const row of strays) {
    const text = column.at(row);
    if (!apart.has(text)) apart.set(text, count++);
    codes[row] = apart.get(text) as number;
  }
  return renumber(codes, count);
}

function hashEach({ bytes, starts, ends }: TextColumn, view: DataView, hashes: Int32Array): void {
  for (let row = 0; row < starts.length; row++) {
    const end = ends[row];
    if (end === NULL_END) continue;
    let at = starts[row];
    let hash = end - at + 1;
    for (; at + 4 <= end; at += 4) {
      hash = Math.imul(hash ^ view.getInt32(at, true), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    hashes[row] = mix(hash);
  }
}

/** Replaces each hash with its code. */
function numberHashes(codes: Int32Array, slots: Int32Array, hashes: Int32Array, firstRows: Int32Array): number {
  const mask = slots.length - 1;
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    const hash = codes[row];
    let slot = hash & mask;
    let code: number;
    while ((code = slots[slot]) !== 0 && hashes[code - 1] !== hash) slot = (slot + 1) & mask;
    if (code === 0) {
      hashes[count] = hash;
      firstRows[count] = row;
      code = slots[slot] = ++count;
    }
    codes[row] = code - 1;
  }
  return count;
}

const BATCH = 256;

/** The rows whose text is not that of the first row with their code. */
function findStrays(column: TextColumn, view: DataView, codes: Int32Array, firstRows: Int32Array): number[] {
  const { bytes, starts, ends } = column;
  const strays: number[] = [];
  const [firstStarts, firstEnds, firstBytes] = [new Uint32Array(BATCH), new Uint32Array(BATCH), new Uint8Array(BATCH)];
  for (let from = 0; from < codes.length; from += BATCH) {
    const count = Math.min(BATCH, codes.length - from);
    for (let at = 0; at < count; at++) {
      const first = firstRows[codes[from + at]];
      firstEnds[at] = ends[first];
      // Reading a byte brings the text into the cache.
      firstBytes[at] = bytes[(firstStarts[at] = starts[first])];
    }
    for (let at = 0; at < count; at++) {
      const row = from + at;
      if (!isSameText(view, starts[row], ends[row], firstStarts[at], firstEnds[at])) strays.push(row);
    }
  }
  return strays;
}

function isSameText(view: DataView, start: number, end: number, otherStart: number, otherEnd: number): boolean {
  if (end === NULL_END || otherEnd === NULL_END) return end === otherEnd;
  const shift = otherStart - start;
  if (otherEnd - end !== shift) return false;
  let at = shift === 0 ? end : start;
  for (; at + 4 <= end; at += 4) if (view.getInt32(at, true) !== view.getInt32(at + shift, true)) return false;
  for (; at < end; at++) if (view.getUint8(at) !== view.getUint8(at + shift)) return false;
  return true;
}

/** Lists and records are told apart by identity. */
export function hashValues(length: number, valueAt: (row: number) => Value): KeyColumn {
  const [codes, firstRows] = blankKeys(length);
  return keyColumn(codes, firstRows, hashValuesInto(valueAt, new Map(), codes, firstRows));
}

function hashValuesInto(
  valueAt: (row: number) => Value,
  known: Map<Value, number>,
  codes: Int32Array,
  firstRows: Int32Array,
): number {
  for (let row = 0; row < codes.length; row++) {
    const value = valueAt(row);
    let code = known.get(value);
    if (code === undefined) {
      firstRows[(code = known.size)] = row;
      known.set(value, code);
    }
    codes[row] = code;
  }
  return known.size;
}
