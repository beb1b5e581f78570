import { viewOf } from './bytes.ts';

/** Bytes are copied a word at a time, so this many may be read or written past an end. */
export const OVERRUN = 4;

const utf8 = new TextEncoder();

/** Bytes that are appended to. Hot loops `reserve` room, write to `bytes`, and then set `length`. */
export class ByteBuffer {
  bytes = new Uint8Array(256);
  view = viewOf(this.bytes);
  length = 0;

  reserve(count: number): void {
    const needed = this.length + count + OVERRUN;
    if (needed <= this.bytes.length) return;
    const larger = new Uint8Array(needed * 2);
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
    this.view = viewOf(larger);
  }

  /** A copy of the bytes. The buffer is then empty. */
  take(): Uint8Array {
    const taken = this.bytes.slice(0, this.length);
    this.length = 0;
    return taken;
  }

  copy(source: ByteBuffer, from = 0, to = source.length): void {
    this.reserve(to - from);
    const target = this.view;
    const { view } = source;
    let at = this.length;
    this.length += to - from;
    for (; from < to; from += 4, at += 4) target.setInt32(at, view.getInt32(from, true), true);
  }

  append(text: string): this {
    this.reserve(text.length * 3);
    const { bytes } = this;
    let at = this.length;
    let i = 0;
    // For short ASCII text, a loop costs less than a call of the encoder.
    if (text.length <= 64) for (let code; i < text.length && (code = text.charCodeAt(i)) < 128; i++) bytes[at++] = code;
    this.length = i === text.length ? at : at + utf8.encodeInto(text.slice(i), bytes.subarray(at)).written;
    return this;
  }
}
