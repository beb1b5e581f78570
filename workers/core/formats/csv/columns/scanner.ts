import { decodeText } from '../../../data/columns/text-column.ts';
import { viewOf } from '../../bytes/bytes.ts';
import { isBlank, type GridRow } from '../../grid/cell.ts';
import type { DelimiterOptions } from '../tokenizer.ts';

const LF = 10;
const CR = 13;
const SPACE = 32;
export const QUOTE = 34;
const DOS_END = 26;
const EACH_BYTE = 0x01010101;

/** The text of a span. One that starts with a quote is a quoted cell with doubled quotes inside. */
export function spanText(bytes: Uint8Array, start: number, end: number): string {
  if (start === end) return '';
  return bytes[start] === QUOTE
    ? decodeText(bytes, start + 1, end - 1).replaceAll('""', '"')
    : decodeText(bytes, start, end);
}

/** Whether text that starts with this byte cannot be blank. */
export function startsVisibly(byte: number): boolean {
  return (byte > SPACE && byte < 127) || (byte >= 0xc3 && byte <= 0xee && (byte < 0xe1 || byte > 0xe3));
}

/** The offset of the next line end, other control character or byte that `wanted` has four times; else `end`. */
function nextStop(view: DataView, at: number, end: number, wanted: number): number {
  for (; at + 4 <= end; at += 4) {
    // Subtracting borrows from the top bit of the first byte that is too small.
    const word = view.getInt32(at, true);
    const others = word ^ wanted;
    const hits = (((others - EACH_BYTE) & ~others) | ((word - (CR + 1) * EACH_BYTE) & ~word)) & 0x80808080;
    if (hits) return at + ((31 - Math.clz32(hits & -hits)) >> 3);
  }
  while (at < end && view.getUint8(at) > CR && view.getUint8(at) !== (wanted & 0xff)) at++;
  return at;
}

export interface CsvBytes extends DelimiterOptions {
  /** Valid UTF-8. */
  bytes: Uint8Array;
  /** The offset and the line of the first row. */
  start: number;
  line: number;
  /** Rows up to this number are passed over. */
  headerEnd: number;
  width: number;
}

/**
 * Finds the cells of well-formed CSV, a block of rows at a time, and makes no strings. Empty rows are left out. On
 * anything else, such as a stray quote or a row that is too wide, it gives up, and the tokenizer must read the file.
 */
export class BlockScanner {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** The start and end of each cell, row after row. A short row is filled with empty spans. */
  readonly spans: Int32Array;
  /** The length of a row in `spans`. */
  readonly stride: number;
  readonly numbers: Int32Array;
  readonly lines: Int32Array;
  readonly cellCounts: Int32Array;
  /** How many rows the block has. */
  size = 0;
  /** The offset after the block. */
  at: number;
  hasGivenUp = false;
  private readonly end: number;
  private readonly delimiter: number;
  private line: number;
  private number = 0;

  constructor(
    private readonly csv: CsvBytes,
    private readonly capacity: number,
  ) {
    const { bytes } = csv;
    this.bytes = bytes;
    this.view = viewOf(bytes);
    this.stride = 2 * csv.width;
    this.spans = new Int32Array(capacity * this.stride);
    this.numbers = new Int32Array(capacity);
    this.lines = new Int32Array(capacity);
    this.cellCounts = new Int32Array(capacity);
    this.end = bytes.at(-1) === DOS_END ? bytes.length - 1 : bytes.length;
    this.delimiter = csv.delimiter.charCodeAt(0);
    this.at = csv.start;
    this.line = csv.line;
  }

  /** Starts a block with the last `kept` rows of this one, and fills it. False if there are no further rows. */
  next(kept = 0): boolean {
    for (let row = 0; row < kept; row++) this.move(this.size - kept + row, row);
    let size = kept;
    while (size < this.capacity && this.at < this.end) {
      this.lines[size] = this.line;
      this.numbers[size] = ++this.number;
      const isData = this.number > this.csv.headerEnd;
      this.hasGivenUp = !this.scanRow(size, isData);
      if (this.hasGivenUp) return false;
      if (isData && !this.isEmpty(size)) size++;
    }
    this.size = size;
    return size > kept;
  }

  /** The number of the last row, if no line end follows it. Known once every block is read. */
  get openRow(): number | undefined {
    const last = this.bytes[this.end - 1];
    return last === LF || last === CR ? undefined : this.number;
  }

  /** Puts one row of the block in the place of another. */
  move(from: number, to: number): void {
    const { stride } = this;
    this.spans.copyWithin(to * stride, from * stride, (from + 1) * stride);
    for (const list of [this.numbers, this.lines, this.cellCounts]) list[to] = list[from];
  }

  rowAt(row: number): GridRow {
    const cells = Array.from({ length: this.cellCounts[row] }, (_, place) => this.textAt(row, place));
    return { cells, number: this.numbers[row], line: this.lines[row] };
  }

  textAt(row: number, place: number): string {
    const slot = row * this.stride + 2 * place;
    return 2 * place < this.stride ? spanText(this.bytes, this.spans[slot], this.spans[slot + 1]) : '';
  }

  /** False for every blank cell, and for a few others. */
  isSurelyFilled(row: number, place: number): boolean {
    const slot = row * this.stride + 2 * place;
    return (
      2 * place < this.stride && this.spans[slot] < this.spans[slot + 1] && startsVisibly(this.bytes[this.spans[slot]])
    );
  }

  private isEmpty(row: number): boolean {
    for (let place = 0; place < this.cellCounts[row]; place++) {
      if (this.isSurelyFilled(row, place) || !isBlank(this.textAt(row, place))) return false;
    }
    return true;
  }

  private scanRow(row: number, isData: boolean): boolean {
    const { bytes, view, spans, end, delimiter } = this;
    const { isPadded } = this.csv;
    const delimiters = Math.imul(delimiter, EACH_BYTE);
    const firstSlot = row * this.stride;
    const lastSlot = firstSlot + this.stride;
    let slot = firstSlot;
    let at = this.at;
    let code;
    do {
      if (isPadded) while (at < end && bytes[at] === SPACE) at++;
      let start = at;
      let stop;
      if (at < end && bytes[at] === QUOTE) {
        const close = this.closingQuote(at);
        if (close === 0) return false;
        at = Math.abs(close) + 1;
        if (close > 0) start++;
        stop = close > 0 ? close : at;
        while (at < end && bytes[at] === SPACE) at++;
        code = at < end ? bytes[at] : LF;
        if (code !== delimiter && code !== LF && code !== CR) return false;
      } else {
        for (; ; at++) {
          at = nextStop(view, at, end, delimiters);
          code = at < end ? bytes[at] : LF;
          if (code === delimiter || code === LF || code === CR) break;
          if (code === 0) return false;
        }
        stop = at;
        if (isPadded) while (stop > start && bytes[stop - 1] === SPACE) stop--;
      }
      if (slot < lastSlot) {
        spans[slot] = start;
        spans[slot + 1] = stop;
      } else if (isData && stop > start) return false;
      slot += 2;
      at++;
    } while (code === delimiter);
    this.cellCounts[row] = (slot - firstSlot) >> 1;
    while (slot < lastSlot) spans[slot++] = 0;
    this.at = code === CR && at < end && bytes[at] === LF ? at + 1 : at;
    this.line++;
    return true;
  }

  /** Its offset, negated if the cell has doubled quotes. 0 if there is none. */
  private closingQuote(open: number): number {
    const { bytes, view, end } = this;
    let sign = 1;
    for (let at = open + 1; ; at++) {
      at = nextStop(view, at, end, QUOTE * EACH_BYTE);
      const code = at < end ? bytes[at] : 0;
      if (code === 0) return 0;
      const next = at + 1 < end ? bytes[at + 1] : LF;
      if (code === QUOTE) {
        if (next !== QUOTE) return sign * at;
        sign = -1;
        at++;
      } else if (code === LF || (code === CR && next !== LF)) this.line++;
    }
  }
}
