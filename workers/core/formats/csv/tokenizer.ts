import { placeInText } from '../../data/json-parser.ts';
import { dataError } from '../../data/problem.ts';
import type { Delimiter } from '../../spec/reading-options.ts';
import type { Cell, GridRow } from '../grid/cell.ts';

const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const MINUS = 45;
const ZERO = 48;
const BACKSLASH = 92;
const DOS_END = '\x1a';
const SHARED_STRINGS = 1 << 16;
const MAX_ROW_LENGTH = 100_000_000;

export interface DelimiterOptions {
  delimiter: Delimiter;
  /** Whether spaces around the delimiter belong to it, as in `a, b` or `a | b`. */
  isPadded: boolean;
  /** Whether a quote in a quoted cell may be written `\"`, as well as twice. */
  hasBackslashes?: boolean;
  /** Whether the table is drawn with bars and rules. A rule is then an empty row. */
  isFramed?: boolean;
}

/** A line such as `+-----+---+` or `| :--- | ---: |`. */
export function isRule(line: string): boolean {
  return /^[-=+:| ]+$/.test(line) && /---|===/.test(line);
}

/**
 * Splits CSV into rows, from chunks of any size and with any mix of line ends. `onRow` gets the same object each time.
 * For speed, a small plain integer comes as a number, and repeated texts usually share one string.
 */
export class CsvTokenizer {
  /** The first line with a NUL, which is dropped. */
  nulLine?: number;
  /** The first line on which a quote after a backslash closes a cell too early. */
  backslashLine?: number;
  /** The number of the last row, if no line end follows it. */
  openRow?: number;
  private readonly row: GridRow = { cells: [], number: 0, line: 0 };
  private readonly shared = new Array<string>(SHARED_STRINGS).fill('');
  private readonly delimiter: number;
  private readonly isPadded: boolean;
  /** The start of a row that continues in the next chunk. */
  private pending = '';
  private retryAt = 0;
  /** How many line ends are inside the quoted cells of the current row. */
  private innerLines = 0;

  constructor(
    private readonly options: DelimiterOptions,
    private readonly onRow: (row: GridRow) => void,
    private line = 1,
  ) {
    this.delimiter = options.delimiter.charCodeAt(0);
    this.isPadded = options.isPadded;
  }

  push(piece: string): void {
    if (this.pending.length + piece.length < this.retryAt) return void (this.pending += piece);
    // Unlike `+`, `join` makes a flat string in V8, which is faster to index.
    const text = this.withoutNuls([this.pending, piece].join(''));
    this.pending = text.slice(this.readRows(text, false));
    // Doubling keeps a very long row from being scanned again for every chunk.
    this.retryAt = this.pending.length * 2;
    if (this.pending.length > MAX_ROW_LENGTH) {
      throw dataError('This row is over the limit of 100 MB. Does a quote in it never close?', { line: this.line });
    }
  }

  end(): void {
    const rest = this.pending.endsWith(DOS_END) ? this.pending.slice(0, -1) : this.pending;
    if (rest) this.readRows(this.withoutNuls(`${rest}\n`), true);
    if (/[^\r\n]/.test(rest.slice(-1))) this.openRow = this.row.number;
  }

  private withoutNuls(text: string): string {
    const at = text.indexOf('\0');
    if (at < 0) return text;
    this.nulLine ??= placeInText(text, at, this.line).line;
    return text.replaceAll('\0', '');
  }

  /** Returns the offset of the first incomplete row. */
  private readRows(text: string, isLast: boolean): number {
    // Every scan stops at a line end before `limit`. A final CR is held back, since its LF may be in the next chunk.
    const limit = Math.max(text.lastIndexOf('\n'), text.length > 1 ? text.lastIndexOf('\r', text.length - 2) : -1) + 1;
    let start = 0;
    while (start < limit) {
      const end = this.readRow(text, start, limit, isLast);
      if (end < 0) break;
      this.row.number++;
      this.row.line = this.line;
      this.line += 1 + this.innerLines;
      if (this.options.isFramed && isRule(text.slice(start, end))) this.row.cells.fill('');
      this.onRow(this.row);
      start = text.charCodeAt(end) === CR && text.charCodeAt(end + 1) === LF ? end + 2 : end + 1;
    }
    return start;
  }

  /** Gives the offset of the row's line end, or -1 if a quoted cell goes on past `limit`. */
  private readRow(text: string, from: number, limit: number, isLast: boolean): number {
    const { delimiter, isPadded } = this;
    const { cells } = this.row;
    this.innerLines = 0;
    for (let at = from, count = 0; ; at++, count++) {
      let code = text.charCodeAt(at);
      while (isPadded && code === SPACE) code = text.charCodeAt(++at);
      if (code === QUOTE) {
        at = this.readQuoted(text, at, limit, count);
        if (at < 0) return isLast ? this.failQuote('A quote opens on this line and never closes.') : -1;
        code = text.charCodeAt(at);
      } else {
        const start = at;
        let hash = 0;
        while (code !== delimiter && code !== LF && code !== CR) {
          hash = (Math.imul(hash, 31) + code) | 0;
          code = text.charCodeAt(++at);
        }
        let end = at;
        while (isPadded && end > start && text.charCodeAt(end - 1) === SPACE) end--;
        cells[count] = this.cellAt(text, start, end, hash);
      }
      if (code === delimiter) continue;
      if (cells.length !== count + 1) cells.length = count + 1;
      return at;
    }
  }

  /** Gives the offset of the delimiter or line end after the cell, or -1. */
  private readQuoted(text: string, open: number, limit: number, column: number): number {
    const { hasBackslashes } = this.options;
    let [close, hash, lines, isEscaped] = [open + 1, 0, 0, false];
    for (; ; close++) {
      if (close >= limit) return -1;
      const code = text.charCodeAt(close);
      if (code === QUOTE) {
        if (text.charCodeAt(close + 1) !== QUOTE) break;
        close++;
        isEscaped = true;
      } else if (code === BACKSLASH && hasBackslashes) {
        const next = text.charCodeAt(close + 1);
        if (next === QUOTE || next === BACKSLASH) close++;
        isEscaped = true;
      } else if (code === LF || (code === CR && text.charCodeAt(close + 1) !== LF)) lines++;
      hash = (Math.imul(hash, 31) + code) | 0;
    }
    let [end, hasTail] = [close + 1, false];
    for (let code; (code = text.charCodeAt(end)) !== this.delimiter && code !== LF && code !== CR; end++) {
      hasTail ||= code !== SPACE;
    }
    // Text after the closing quote, as in `"6" nail`, is kept as typed. Over several lines it is an error, since a
    // stray quote would swallow rows.
    if (hasTail && lines) this.failQuote('A quote opens on this line and does not close at the end of a cell.');
    if (hasTail && text.charCodeAt(close - 1) === BACKSLASH) this.backslashLine ??= this.line + this.innerLines;
    this.innerLines += lines;
    const { cells } = this.row;
    if (hasTail) cells[column] = text.slice(open, end);
    else if (isEscaped) cells[column] = unescaped(text.slice(open + 1, close), hasBackslashes);
    else cells[column] = this.cellAt(text, open + 1, close, hash);
    return end;
  }

  private cellAt(text: string, start: number, end: number, hash: number): Cell {
    if (start === end) return '';
    const integer = smallInteger(text, start, end);
    if (integer !== undefined) return integer;
    const slot = (hash ^ (hash >>> 16)) & (SHARED_STRINGS - 1);
    const known = this.shared[slot];
    return matchesAt(known, text, start, end) ? known : (this.shared[slot] = text.slice(start, end));
  }

  private failQuote(cause: string): never {
    const remedy = 'Close it, and write a quote inside a quoted cell twice. Or was the file cut short?';
    throw dataError(`${cause} ${remedy}`, { line: this.line + this.innerLines });
  }
}

function unescaped(text: string, hasBackslashes?: boolean): string {
  return hasBackslashes ? text.replace(/\\["\\]|""/g, (pair) => pair[1]) : text.replaceAll('""', '"');
}

function smallInteger(text: string, start: number, end: number): number | undefined {
  const first = text.charCodeAt(start) === MINUS ? start + 1 : start;
  if (end - first > 9 || first === end || (text.charCodeAt(first) === ZERO && end - start > 1)) return undefined;
  let size = 0;
  for (let i = first; i < end; i++) {
    const digit = text.charCodeAt(i) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    size = size * 10 + digit;
  }
  return first === start ? size : -size;
}

function matchesAt(known: string, text: string, start: number, end: number): boolean {
  if (known.length !== end - start) return false;
  for (let i = start; i < end; i++) if (known.charCodeAt(i - start) !== text.charCodeAt(i)) return false;
  return true;
}
