import type { ColumnMetaData, Compressors, FileMetaData } from 'hyparquet';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { getMaxDefinitionLevel, getMaxRepetitionLevel, getSchemaPath } from 'hyparquet/src/schema.js';
import { deserializeTCompactProtocol, readVarInt } from 'hyparquet/src/thrift.js';
import type { Work } from '../../data/work.ts';
import { damagedFile, viewOf } from '../bytes/bytes.ts';
import { tooLarge } from '../limits.ts';

// The library allocates and loops by whatever counts a page declares, so they are checked first.

/** Run-length encoding makes equal values nearly free in the file, so each counts as at least this many bytes. */
const BYTES_PER_VALUE = 8;
/** Writers may pad a page's last run with up to this many values. */
const PADDING = 1024;
const [DATA, DICTIONARY, DATA_V2] = [0, 2, 3];
const [PLAIN_DICTIONARY, RLE, RLE_DICTIONARY] = [2, 3, 8];

/** A header, with its fields by their numbers in parquet.thrift. */
type Fields = Record<`field_${number}`, unknown>;

interface Page {
  stored: Uint8Array;
  size: number;
  count: number;
  encoding: number;
  /** Version 2 pages only: the byte lengths of the repetition and definition levels, which are not compressed. */
  levelLengths?: number[];
  isPacked: boolean;
}

function ensure(condition: unknown): asserts condition {
  if (!condition) throw damagedFile('Parquet file');
}

function countAt(fields: unknown, number: number): number {
  const count = (fields as Fields | undefined)?.[`field_${number}`];
  ensure(typeof count === 'number' && count >= 0);
  return count;
}

export function rowCount({ row_groups: groups }: FileMetaData): number {
  return groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
}

export function* checkPages(
  bytes: Uint8Array,
  metadata: FileMetaData,
  compressors: Compressors,
  maxBytes: number,
): Work<void> {
  const chunks = metadata.row_groups.flatMap(({ columns, num_rows: rows }) => {
    ensure(columns.length && rows >= 0);
    return columns.map(({ meta_data: column }) => {
      ensure(column && column.num_values >= rows);
      return { column, pages: pagesOf(bytes, column) };
    });
  });
  // Some writers leave the footer's own count at 0.
  ensure([0n, BigInt(rowCount(metadata))].includes(metadata.num_rows));
  const total = (of: 'size' | 'count'): number =>
    chunks.flatMap(({ pages }) => pages).reduce((sum, page) => sum + page[of], 0);
  if (Math.max(total('size'), total('count') * BYTES_PER_VALUE) > maxBytes) throw tooLarge(maxBytes, true);

  for (const [done, { column, pages }] of chunks.entries()) {
    const path = getSchemaPath(metadata.schema, column.path_in_schema);
    const widths = [getMaxRepetitionLevel(path), getMaxDefinitionLevel(path)].map((level) => 32 - Math.clz32(level));
    const unpack = (packed: Uint8Array, size: number): Uint8Array =>
      decompressPage(packed, size, column.codec, compressors);
    for (const page of pages) if (page.count) checkPage(page, widths, column.type === 'BOOLEAN', unpack);
    yield { done, total: chunks.length };
  }
}

function pagesOf(bytes: Uint8Array, column: ColumnMetaData): Page[] {
  const start = Number(column.dictionary_page_offset || column.data_page_offset);
  const chunk = bytes.subarray(start, start + Number(column.total_compressed_size));
  const reader = { view: viewOf(chunk), offset: 0 };
  const pages: Page[] = [];
  while (reader.offset < chunk.length - 1) {
    const header: Fields = deserializeTCompactProtocol(reader);
    const [type, size, storedSize] = [1, 2, 3].map((number) => countAt(header, number));
    const stored = chunk.subarray(reader.offset, (reader.offset += storedSize));
    ensure(type === DATA || type === DATA_V2 || (type === DICTIONARY && countAt(header.field_7, 1) <= size * 8 + 1));
    const own = (type === DATA ? header.field_5 : header.field_8) as Fields | undefined;
    const [count, encoding] = type === DICTIONARY ? [0, 0] : [countAt(own, 1), countAt(own, type === DATA ? 2 : 4)];
    ensure(type !== DATA_V2 || countAt(own, 2) <= count);
    const levelLengths = type === DATA_V2 ? [countAt(own, 6), countAt(own, 5)] : undefined;
    pages.push({ stored, size, count, encoding, levelLengths, isPacked: own?.field_7 !== false });
  }
  ensure(pages.reduce((sum, { count }) => sum + count, 0) === Number(column.num_values));
  return pages;
}

function checkPage(
  page: Page,
  levelWidths: number[],
  isBoolean: boolean,
  unpack: (packed: Uint8Array, size: number) => Uint8Array,
): void {
  const { stored, size, count, encoding, levelLengths } = page;
  let rest = levelLengths ? stored : unpack(stored, size);
  levelWidths.forEach((width, i) => {
    if (!levelLengths && !width) return;
    const [from, length] = levelLengths ? [0, levelLengths[i]] : [4, viewOf(rest).getUint32(0, true)];
    ensure(
      from + length <= rest.length && (!width || countRuns(rest.subarray(from, from + length), width, count) >= count),
    );
    rest = rest.subarray(from + length);
  });
  if (![PLAIN_DICTIONARY, RLE, RLE_DICTIONARY].includes(encoding)) return;
  if (levelLengths && page.isPacked && rest.length) rest = unpack(rest, size - levelLengths[0] - levelLengths[1]);
  if (isBoolean) countRuns(rest.subarray(4), 1, count);
  else countRuns(rest.subarray(1), rest[0], count);
}

/** How many values these runs hold, each repeated or packed in `width` bits. */
function countRuns(runs: Uint8Array, width: number, count: number): number {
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
