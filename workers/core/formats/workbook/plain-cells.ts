import { decodeText } from '../../data/columns/text-column.ts';
import { POWERS_OF_TEN } from '../../data/decimal.ts';

// Nearly all of a sheet is cells in one spelling. Matching that in the bytes costs a tenth of what the XML parser does.

const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);
const [CELL, STYLE, TYPE] = ['<c r="', '" s="', '" t="'].map(ascii);
const [EMPTY_END, VALUE, VALUE_END] = ['"/>', '"><v>', '</v></c>'].map(ascii);
const [INLINE, INLINE_END, SHARED, SHARED_END] = ['"><is><t', '</t></is></c>', '<si><t', '</t></si>'].map(ascii);
const [TAG_END, SPACED_TAG_END] = ['>', ' xml:space="preserve">'].map(ascii);
const TYPES = ['s', 'inlineStr', 'n', 'str', 'b'].map((name) => ({ name, bytes: ascii(`${name}"`) }));
const [CARRIAGE_RETURN, AMPERSAND, MINUS, POINT, LESS_THAN] = [13, 38, 45, 46, 60];
const CACHE_SIZE = 1 << 14;
const MAX_DIGITS = 15;
const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** A matcher that succeeds leaves `at` after the element, and what the element holds in the other fields. */
export class PlainCells {
  at = 0;
  row = 0;
  column = 0;
  style = 0;
  type = 'n';
  content: string | number = '';
  isInline = false;
  /** The last text with each hash, and where it stood. Text that repeats is then one string. */
  private readonly texts = new Array<string>(CACHE_SIZE).fill('');
  private readonly starts = new Uint32Array(CACHE_SIZE);
  private readonly lengths = new Uint32Array(CACHE_SIZE);

  constructor(private readonly bytes: Uint8Array) {}

  /** `<c r="B7" s="1" t="s"><v>4</v></c>`, or the same with inline text or nothing in it. */
  matchCell(at: number): boolean {
    this.at = at;
    if (!this.skip(CELL)) return false;
    const { bytes } = this;
    let column = 0;
    for (; bytes[this.at] >= 65 && bytes[this.at] <= 90; this.at++) column = column * 26 + bytes[this.at] - 64;
    this.column = column - 1;
    this.row = this.integer() - 1;
    if (!column || column > 1 << 14 || this.row < 0 || this.row > 1 << 30) return false;
    this.style = this.skip(STYLE) ? this.integer() : 0;
    this.type = 'n';
    if (this.skip(TYPE) && !this.matchType()) return false;
    this.isInline = false;
    if (this.skip(VALUE)) return (this.matchNumber() || this.matchText()) && this.skip(VALUE_END);
    this.content = '';
    if (this.skip(EMPTY_END)) return true;
    this.isInline = true;
    return this.skip(INLINE) && this.skipTextTag() && this.matchText() && this.skip(INLINE_END);
  }

  /** `<si><t>text</t></si>`. */
  matchSharedText(at: number): boolean {
    this.at = at;
    return this.skip(SHARED) && this.skipTextTag() && this.matchText() && this.skip(SHARED_END);
  }

  private skip(expected: Uint8Array): boolean {
    const { bytes, at } = this;
    for (let i = 0; i < expected.length; i++) if (bytes[at + i] !== expected[i]) return false;
    this.at += expected.length;
    return true;
  }

  private skipTextTag(): boolean {
    return this.skip(TAG_END) || this.skip(SPACED_TAG_END);
  }

  private matchType(): boolean {
    for (let i = 0; i < TYPES.length; i++) {
      if (!this.skip(TYPES[i].bytes)) continue;
      this.type = TYPES[i].name;
      this.at--;
      return true;
    }
    return false;
  }

  /** Adds the next digits to those of `number`. */
  private integer(number = 0): number {
    const { bytes } = this;
    let { at } = this;
    for (; bytes[at] >= 48 && bytes[at] <= 57; at++) number = number * 10 + (bytes[at] - 48);
    this.at = at;
    return number;
  }

  private matchNumber(): boolean {
    const { bytes, at: start } = this;
    if (this.type !== 'n' && this.type !== 's') return false;
    const first = bytes[start] === MINUS ? ++this.at : start;
    let digits = this.integer();
    const point = this.at;
    if (bytes[point] === POINT && ++this.at) digits = this.integer(digits);
    if (point === first || this.at - first > MAX_DIGITS || bytes[this.at] !== LESS_THAN) {
      this.at = start;
      return false;
    }
    // Both operands are exact, so the quotient is rounded as Number(text) is.
    const size = this.at > point ? digits / POWERS_OF_TEN[this.at - point - 1] : digits;
    this.content = first > start ? -size : size;
    return true;
  }

  /** Entities and line ends are left to the parser. */
  private matchText(): boolean {
    const { bytes, at: start } = this;
    let end = start;
    let hash = 0;
    let bits = 0;
    for (let byte; (byte = bytes[end]) !== LESS_THAN; end++) {
      if (byte === AMPERSAND || byte === CARRIAGE_RETURN || end >= bytes.length) return false;
      hash = (Math.imul(hash, 31) + byte) | 0;
      bits |= byte;
    }
    this.at = end;
    const slot = hash & (CACHE_SIZE - 1);
    let same = this.lengths[slot] === end - start ? 0 : -1;
    for (
      const known = this.starts[slot];
      same >= 0 && same < end - start && bytes[known + same] === bytes[start + same];
    )
      same++;
    if (same < end - start)
      this.texts[slot] = bits < 128 ? decodeText(bytes, start, end) : strictUtf8.decode(bytes.subarray(start, end));
    this.starts[slot] = start;
    this.lengths[slot] = end - start;
    this.content = this.texts[slot];
    return true;
  }
}
