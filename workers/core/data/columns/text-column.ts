import type { Column, RowNumbers } from './column.ts';

/** In `ends`, marks a null. */
export const NULL_END = 0xffffffff;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Text that hardly repeats, left as valid UTF-8 until it is asked for. `bytes` may hold other things too. */
export class TextColumn implements Column {
  readonly length: number;

  constructor(
    readonly bytes: Uint8Array,
    readonly starts: Uint32Array,
    readonly ends: Uint32Array,
  ) {
    this.length = starts.length;
  }

  at(row: number): string | null {
    const end = this.ends[row];
    return end === NULL_END ? null : decodeText(this.bytes, this.starts[row], end);
  }

  take(rows: RowNumbers): TextColumn {
    const [starts, ends] = [new Uint32Array(rows.length), new Uint32Array(rows.length)];
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      starts[at] = row < 0 ? 0 : this.starts[row];
      ends[at] = row < 0 ? NULL_END : this.ends[row];
    }
    return new TextColumn(this.bytes, starts, ends);
  }
}

/** Up to this length, a call of the decoder costs more than a loop. */
const SHORT_TEXT = 64;
const scratch = Array.from({ length: SHORT_TEXT + 1 }, (_, length) => new Array<number>(length).fill(0));

export function decodeText(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= SHORT_TEXT) {
    const units = scratch[end - start];
    let all = 0;
    for (let at = start; at < end; at++) all |= units[at - start] = bytes[at];
    if (all < 0x80) return String.fromCharCode.apply(null, units);
  }
  return decoder.decode(bytes.subarray(start, end));
}
