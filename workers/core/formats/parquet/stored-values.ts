import type { DecodedArray, SchemaElement } from 'hyparquet';
import { Encodings } from 'hyparquet/src/constants.js';
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { readDataPage } from 'hyparquet/src/datapage.js';
import {
  columnOfValues,
  DictionaryColumn,
  numberColumn,
  NumberColumn,
  type Column,
} from '../../data/columns/column.ts';
import { TextColumn } from '../../data/columns/text-column.ts';
import { DIGIT_LIMIT, MAX_SCALE } from '../../data/decimal.ts';
import type { Value } from '../../data/value.ts';
import { viewOf } from '../bytes/bytes.ts';
import { isUtf8 } from '../bytes/utf8.ts';
import { exactDecoder, isUnsigned32, logicalType, parsers, plainValue, type WarnOfLoss } from './decoders.ts';
import { ensure, PLAIN, RLE } from './pages.ts';
import { readRuns } from './runs.ts';
import { timestampColumn } from './timestamps.ts';

/** Values one after another, with no nulls among them. */
export interface ValuePage {
  bytes: Uint8Array;
  count: number;
  encoding: number;
}

/** So many distinct values are remembered, to decode each of them once. */
const MAX_KNOWN = 1 << 16;

type ColumnDecoder = Parameters<typeof convert>[1];

/** All the values of these pages. The usual types have a quick way, which gives up on any value that needs care. */
export function storedValues(element: SchemaElement, pages: ValuePage[], size: number, warnOfLoss: WarnOfLoss): Column {
  const { name, scale } = logicalType(element);
  const isInteger = element.type === 'INT32' || element.type === 'INT64';
  let quick: Column | undefined;
  if (name === 'STRING' && element.type === 'BYTE_ARRAY') quick = textColumn(pages, size);
  else if (name === 'TIMESTAMP' && element.type === 'INT64')
    quick = timestampColumn(
      element,
      pages.map((page) => rawValues(element, page) as BigInt64Array),
      size,
    );
  else if (name === 'DECIMAL' && scale >= 0 && scale <= MAX_SCALE) {
    const digits = numbersOf(element, pages, size, DIGIT_LIMIT);
    quick = digits && new NumberColumn(digits, scale);
  } else if (name === 'SIGNED' ? isInteger : !name && (isInteger || element.type === 'DOUBLE')) {
    const numbers = numbersOf(element, pages, size, isInteger ? Number.MAX_SAFE_INTEGER : Infinity);
    quick = numbers && numberColumn(numbers);
  }
  return quick ?? anyColumn(element, pages, size, warnOfLoss);
}

function rawValues(element: SchemaElement, { bytes, count, encoding }: ValuePage): DecodedArray {
  if (encoding === RLE) {
    ensure(element.type === 'BOOLEAN');
    const bits = new Int32Array(count);
    readRuns(bytes.subarray(4), 1, bits);
    return Array.from(bits, Boolean);
  }
  const name = Encodings[encoding];
  // DuckDB starts such a page with a value of 33 bits, and the library's 32-bit decoder drops the highest.
  const type = name === 'DELTA_BINARY_PACKED' && isUnsigned32(element) ? 'INT64' : element.type;
  ensure(encoding !== PLAIN || count <= bytes.length * 8);
  const header = { num_values: count, encoding: name } as Parameters<typeof readDataPage>[1];
  // The library reads as far as the page's buffer goes, so the page gets one of its own.
  const own = bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
  return readDataPage(own, header, { type, element, schemaPath: [] } as unknown as ColumnDecoder).dataPage;
}

function anyColumn(element: SchemaElement, pages: ValuePage[], size: number, warnOfLoss: WarnOfLoss): Column {
  const exact = exactDecoder(element, warnOfLoss);
  const decoder = { element, parsers: { ...DEFAULT_PARSERS, ...parsers }, utf8: false } as ColumnDecoder;
  const [codes, known, entries] = [new Int32Array(size), new Map<unknown, number>(), [] as Value[]];
  let at = 0;
  for (const page of pages) {
    const raw = rawValues(element, page);
    for (const stored of exact ? raw : convert(raw, decoder)) {
      let code = known.get(stored);
      if (code === undefined) {
        code = entries.push(exact ? exact(stored as never) : plainValue(stored, warnOfLoss)) - 1;
        if (known.size < MAX_KNOWN && typeof stored !== 'object') known.set(stored, code);
      }
      codes[at++] = code;
    }
  }
  ensure(at === size);
  const repeats = entries.length <= size / 2 && !entries.some((entry) => typeof entry === 'number');
  return repeats ? new DictionaryColumn(codes, entries) : columnOfValues(Array.from(codes, (code) => entries[code]));
}

/** Undefined unless all are below the limit in size. */
function numbersOf(element: SchemaElement, pages: ValuePage[], size: number, limit: number): Float64Array | undefined {
  const numbers = new Float64Array(size);
  let at = 0;
  for (const page of pages) {
    const [own, view] = [numbers.subarray(at, (at += page.count)), viewOf(page.bytes)];
    const type = page.encoding === PLAIN && element.type;
    if (type === 'DOUBLE') readDoubles(view, own);
    else if (type === 'INT64') readInt64s(view, own);
    else {
      const raw = rawValues(element, page);
      for (let i = 0; i < own.length; i++) own[i] = raw[i] instanceof Uint8Array ? bigEndian(raw[i]) : Number(raw[i]);
    }
  }
  return areBelow(numbers, limit) ? numbers : undefined;
}

function readDoubles(view: DataView, into: Float64Array): void {
  for (let i = 0; i < into.length; i++) into[i] = view.getFloat64(i * 8, true);
}

function readInt64s(view: DataView, into: Float64Array): void {
  for (let i = 0; i < into.length; i++)
    into[i] = view.getInt32(i * 8 + 4, true) * 2 ** 32 + view.getUint32(i * 8, true);
}

function bigEndian(bytes: Uint8Array): number {
  let number = bytes[0] > 127 ? -1 : 0;
  for (let at = 0; at < bytes.length; at++) number = number * 256 + bytes[at];
  return number;
}

function areBelow(numbers: Float64Array, limit: number): boolean {
  for (let i = 0; i < numbers.length; i++) if (!(Math.abs(numbers[i]) < limit)) return false;
  return true;
}

/** Plain pages hold each text after its length, and are kept as they are. */
function textColumn(pages: ValuePage[], size: number): TextColumn | undefined {
  if (pages.some(({ encoding }) => encoding !== PLAIN)) return undefined;
  const bytes = new Uint8Array(pages.reduce((sum, page) => sum + page.bytes.length, 0));
  const column = new TextColumn(bytes, new Uint32Array(size), new Uint32Array(size));
  let [offset, row] = [0, 0];
  for (const page of pages) {
    bytes.set(page.bytes, offset);
    ensure(findTexts(column, offset, row, (row += page.count)) <= (offset += page.bytes.length));
  }
  return isUtf8(bytes) ? column : undefined;
}

/** Returns where the last one ends. The lengths are erased, so that the whole can be checked as UTF-8. */
function findTexts({ bytes, starts, ends }: TextColumn, offset: number, from: number, to: number): number {
  const view = viewOf(bytes);
  for (let row = from; row < to; row++) {
    const length = view.getUint32(offset, true);
    view.setUint32(offset, 0);
    starts[row] = offset + 4;
    ends[row] = offset += 4 + length;
  }
  return offset;
}
