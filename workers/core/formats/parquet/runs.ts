import { readVarInt } from 'hyparquet/src/thrift.js';
import { viewOf } from '../bytes/bytes.ts';
import { ensure } from './pages.ts';

// Levels and dictionary codes are runs: of one value repeated, or of values packed in `width` bits each.

/** Writers may pad a page's last run with up to this many values. */
const PADDING = 1024;

/** How many values the runs hold, where `count` are expected. */
export function countRuns(runs: Uint8Array, width: number, count: number): number {
  const reader = { view: viewOf(runs), offset: 0 };
  let seen = 0;
  while (reader.offset < runs.length && seen < count) {
    const header = readVarInt(reader);
    seen += header & 1 ? (header >>> 1) * 8 : header >>> 1;
    reader.offset += header & 1 ? (header >>> 1) * width : Math.ceil(width / 8);
  }
  ensure(seen <= count + PADDING);
  return seen;
}

/** Fills `into` with `base` plus each value, and returns the largest value. */
export function readRuns(runs: Uint8Array, width: number, into: Int32Array, base = 0): number {
  ensure(width < 32);
  if (!width) into.fill(base);
  const reader = { view: viewOf(runs), offset: 0 };
  let largest = 0;
  for (let seen = 0; width && seen < into.length;) {
    const header = readVarInt(reader);
    const count = header & 1 ? (header >>> 1) * 8 : header >>> 1;
    const end = Math.min(seen + count, into.length);
    ensure(seen + count <= into.length + PADDING);
    if (header & 1) {
      ensure(reader.offset + Math.ceil(((end - seen) * width) / 8) <= runs.length);
      largest = Math.max(largest, unpack(runs, reader.offset, width, into, seen, end, base));
      reader.offset += (header >>> 1) * width;
    } else {
      let value = 0;
      for (let bit = 0; bit < width; bit += 8) value += reader.view.getUint8(reader.offset++) * 2 ** bit;
      into.fill(base + value, seen, end);
      if (count) largest = Math.max(largest, value);
    }
    seen = end;
  }
  return largest;
}

function unpack(
  bytes: Uint8Array,
  at: number,
  width: number,
  into: Int32Array,
  from: number,
  to: number,
  base: number,
): number {
  const mask = (1 << width) - 1;
  let shift = 0;
  let largest = 0;
  for (let i = from; i < to; i++) {
    let value = bytes[at] >> shift;
    for (let bits = 8 - shift, next = at + 1; bits < width; bits += 8) value |= bytes[next++] << bits;
    value &= mask;
    into[i] = base + value;
    if (value > largest) largest = value;
    at += (shift + width) >> 3;
    shift = (shift + width) & 7;
  }
  return largest;
}
