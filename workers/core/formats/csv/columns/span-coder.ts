import { viewOf } from '../../bytes/bytes.ts';
import { grown } from './collector.ts';

/** An entry: its length, its first, middle and last four bytes, and its start. */
const ENTRY = 5;
/** Up to this length, those three words are the whole of a span. */
const SHORT = 12;

/** Numbers the distinct spans of some bytes from 1, in order of first appearance. The empty span is 0. */
export class SpanCoder {
  /** How many codes there are, 0 included. */
  size = 1;
  private readonly view: DataView;
  private entries = new Int32Array(ENTRY * 16);
  private hashes = new Int32Array(16);
  private slots = new Int32Array(64);

  constructor(private readonly bytes: Uint8Array) {
    this.view = viewOf(bytes);
  }

  startOf(code: number): number {
    return this.entries[code * ENTRY + 4];
  }

  endOf(code: number): number {
    return this.startOf(code) + this.entries[code * ENTRY];
  }

  codeOf(start: number, end: number): number {
    const { view, bytes, entries, slots } = this;
    const length = end - start;
    if (length === 0) return 0;
    const isTiny = length < 4;
    const first = isTiny ? bytes[start] : view.getInt32(start, true);
    const middle = isTiny ? bytes[start + (length >> 1)] : view.getInt32(start + ((length - 4) >> 1), true);
    const last = isTiny ? bytes[end - 1] : view.getInt32(end - 4, true);
    let hash = mix(mix(mix(length, first), middle), last);
    if (length > SHORT) for (let at = start + 4; at < end - 4; at += 4) hash = mix(hash, view.getInt32(at, true));

    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const code = slots[slot];
      if (code === 0) return this.insert(slot, hash, [length, first, middle, last, start]);
      const at = code * ENTRY;
      if (entries[at] !== length || entries[at + 1] !== first || entries[at + 2] !== middle || entries[at + 3] !== last)
        continue;
      if (length <= SHORT || this.hasSameInside(entries[at + 4], start, length)) return code;
    }
  }

  private hasSameInside(a: number, b: number, length: number): boolean {
    const { view } = this;
    for (let at = 4; at < length - 4; at += 4)
      if (view.getInt32(a + at, true) !== view.getInt32(b + at, true)) return false;
    return true;
  }

  private insert(slot: number, hash: number, entry: number[]): number {
    const code = this.size++;
    if (code === this.hashes.length) {
      this.hashes = grown(this.hashes, 2 * code);
      this.entries = grown(this.entries, 2 * code * ENTRY);
    }
    for (let i = 0; i < ENTRY; i++) this.entries[code * ENTRY + i] = entry[i];
    this.hashes[code] = hash;
    this.slots[slot] = code;
    if (this.size * 4 > this.slots.length) this.rehash();
    return code;
  }

  private rehash(): void {
    const slots = (this.slots = new Int32Array(2 * this.slots.length));
    const mask = slots.length - 1;
    for (let code = 1; code < this.size; code++) {
      let slot = this.hashes[code] & mask;
      while (slots[slot]) slot = (slot + 1) & mask;
      slots[slot] = code;
    }
  }
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}
