import { DictionaryColumn, NumberColumn, type Column } from '../../data/columns/column.ts';
import { NULL_END, TextColumn } from '../../data/columns/text-column.ts';
import type { Value } from '../../data/value.ts';
import { ByteBuffer } from '../bytes/byte-buffer.ts';

/** How a text format spells the cells of one column. */
export interface Spelling {
  /** What stands before each cell: a delimiter, or a field's name. */
  prefix: string;
  spell(value: Value): string;
  /**
   * Set if `spell` writes numbers as JSON does but for the decimal mark, and ordinary text as it is. Such text is put in
   * quotes always, or if it has one of these characters.
   */
  quotes?: 'always' | readonly string[];
}

/** Some rows' cells, each with its prefix. */
export interface Cells {
  buffer: ByteBuffer;
  starts: Int32Array;
  ends: Int32Array;
}

/** Spells the cells in these rows of a column. The result holds until the next call. */
export type CellWriter = (rows: Int32Array) => Cells;

const [QUOTE, MINUS, ZERO] = [34, 45, 48];
const utf8 = new TextEncoder();
/** Smaller numbers are written with an exponent. */
const MAX_PLAIN_SCALE = 6;

export function cellWriter(column: Column, spelling: Spelling, rowCount: number, blockSize: number): CellWriter {
  const cells = { buffer: new ByteBuffer(), starts: new Int32Array(blockSize), ends: new Int32Array(blockSize) };
  if (column instanceof DictionaryColumn && column.entries.length <= rowCount)
    return dictionaryWriter(column, spelling, cells);
  if (spelling.quotes && column instanceof TextColumn) return textWriter(column, spelling, cells);
  const isPlain = column instanceof NumberColumn && column.scale !== undefined && column.scale <= MAX_PLAIN_SCALE;
  if (spelling.quotes && isPlain && spelling.spell(1.5).length === 3) return numberWriter(column, spelling, cells);
  return (rows) => {
    cells.buffer.length = 0;
    for (let i = 0; i < rows.length; i++) put(cells, i, spelling, rows[i] < 0 ? null : column.at(rows[i]));
    return cells;
  };
}

function put({ buffer, starts, ends }: Cells, i: number, { prefix, spell }: Spelling, value: Value): void {
  starts[i] = buffer.length;
  buffer.append(prefix);
  buffer.append(spell(value));
  ends[i] = buffer.length;
}

/** Spells null once, at the start of the buffer, and returns its length. */
function reserveNull({ buffer }: Cells, { prefix, spell }: Spelling): number {
  buffer.append(prefix + spell(null));
  return buffer.length;
}

function dictionaryWriter({ codes, entries }: DictionaryColumn, spelling: Spelling, cells: Cells): CellWriter {
  const { buffer, starts, ends } = cells;
  const offsets = new Int32Array(entries.length + 2);
  offsets[1] = reserveNull(cells, spelling);
  entries.forEach((entry, code) => {
    buffer.append(spelling.prefix + spelling.spell(entry));
    offsets[code + 2] = buffer.length;
  });
  return (rows) => {
    for (let i = 0; i < rows.length; i++) {
      const at = rows[i] < 0 ? 0 : codes[rows[i]] + 1;
      starts[i] = offsets[at];
      ends[i] = offsets[at + 1];
    }
    return cells;
  };
}

function numberWriter({ values, scale = 0, unit }: NumberColumn, spelling: Spelling, cells: Cells): CellWriter {
  const { buffer, starts, ends } = cells;
  const [prefix, mark] = [utf8.encode(spelling.prefix), spelling.spell(1.5).charCodeAt(1)];
  const nullEnd = reserveNull(cells, spelling);
  const room = prefix.length + '-0.2147483647'.length;
  const gathered = new Float64Array(starts.length);
  return (rows) => {
    // In a loop of their own, the reads of scattered rows overlap.
    for (let i = 0; i < rows.length; i++) gathered[i] = rows[i] < 0 ? NaN : values[rows[i]];
    buffer.length = nullEnd;
    for (let i = 0; i < rows.length; i++) {
      const value = gathered[i];
      if (Math.abs(value) < 2 ** 31) {
        buffer.reserve(room);
        const { bytes } = buffer;
        let at = putDigits(bytes, (ends[i] = buffer.length += room), Math.abs(value) | 0, scale, mark);
        if (value < 0) bytes[--at] = MINUS;
        for (let k = prefix.length; k > 0;) bytes[--at] = prefix[--k];
        starts[i] = at;
      } else if (Number.isNaN(value)) {
        starts[i] = 0;
        ends[i] = nullEnd;
      } else put(cells, i, spelling, value / unit);
    }
    return cells;
  };
}

/** Writes backwards from `end`, and returns the start. */
function putDigits(bytes: Uint8Array, end: number, digits: number, scale: number, mark: number): number {
  let at = end;
  for (; scale > 0; scale--) {
    const rest = (digits / 10) | 0;
    if (at < end || digits !== rest * 10) bytes[--at] = ZERO + digits - rest * 10;
    digits = rest;
  }
  if (at < end) bytes[--at] = mark;
  do {
    const rest = (digits / 10) | 0;
    bytes[--at] = ZERO + digits - rest * 10;
    digits = rest;
  } while (digits);
  return at;
}

const [NEEDS_QUOTES, UNUSUAL] = [1, 2];
/** Text that starts or ends with one of these bytes may be a formula, or have a space of some kind there. */
const ODD_EDGE = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(' =+-@\xc2\xe1\xe2\xe3\xef'.includes(String.fromCharCode(byte))),
);

function textWriter(column: TextColumn, spelling: Spelling, cells: Cells): CellWriter {
  const { buffer, starts, ends } = cells;
  const { bytes: source } = column;
  const { quotes = [] } = spelling;
  const kinds = Uint8Array.from({ length: 256 }, (_, byte) => {
    const character = String.fromCharCode(byte);
    if (byte < 32 || '"\\;'.includes(character)) return UNUSUAL;
    return quotes === 'always' || quotes.includes(character) ? NEEDS_QUOTES : 0;
  });
  const prefix = utf8.encode(spelling.prefix);
  const nullEnd = reserveNull(cells, spelling);
  const [froms, tos] = [new Uint32Array(starts.length), new Uint32Array(starts.length)];
  const odd = new Uint8Array(starts.length);
  return (rows) => {
    for (let i = 0; i < rows.length; i++) {
      froms[i] = rows[i] < 0 ? 0 : column.starts[rows[i]];
      tos[i] = rows[i] < 0 ? NULL_END : column.ends[rows[i]];
    }
    for (let i = 0; i < rows.length; i++) {
      if (tos[i] === NULL_END) continue;
      let last = tos[i] - 1;
      while (last > froms[i] && source[last] >> 6 === 2) last--;
      odd[i] = last < froms[i] ? UNUSUAL : (ODD_EDGE[source[froms[i]]] | ODD_EDGE[source[last]]) * UNUSUAL;
    }
    buffer.length = nullEnd;
    for (let i = 0; i < rows.length; i++) {
      if (tos[i] === NULL_END) {
        starts[i] = 0;
        ends[i] = nullEnd;
        continue;
      }
      const length = tos[i] - froms[i];
      buffer.reserve(prefix.length + length + 2);
      const { bytes } = buffer;
      let start = buffer.length + prefix.length + 1;
      let end = start + length;
      const kind = odd[i] | copyText(source, froms[i], bytes, start, end, kinds);
      if (kind & UNUSUAL) {
        put(cells, i, spelling, column.at(rows[i]));
        continue;
      }
      if (kind) bytes[--start] = bytes[end++] = QUOTE;
      for (let k = prefix.length; k > 0;) bytes[--start] = prefix[--k];
      starts[i] = start;
      ends[i] = buffer.length = end;
    }
    return cells;
  };
}

/** Returns the kinds of byte that it met. */
function copyText(
  source: Uint8Array,
  from: number,
  target: Uint8Array,
  at: number,
  end: number,
  kinds: Uint8Array,
): number {
  let met = 0;
  while (at < end) met |= kinds[(target[at++] = source[from++])];
  return met;
}
