import type { ColumnMetaData, Compressors, FileMetaData } from 'hyparquet';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import { damagedFile, viewOf } from '../bytes/bytes.ts';
import { BYTES_PER_VALUE, tooLarge } from '../limits.ts';

const [DATA, DICTIONARY, DATA_V2] = [0, 2, 3];
export const [PLAIN, PLAIN_DICTIONARY, RLE, RLE_DICTIONARY] = [0, 2, 3, 8];

/** A header, with its fields by their numbers in parquet.thrift. */
type Fields = Record<`field_${number}`, unknown>;

export interface Page {
  isDictionary: boolean;
  stored: Uint8Array;
  size: number;
  count: number;
  encoding: number;
  /** Version 2 pages only: the byte lengths of the repetition and definition levels, which are not compressed. */
  levelLengths?: number[];
  isPacked: boolean;
}

/** One column of one row group. */
export interface Chunk {
  column: ColumnMetaData;
  rows: number;
  pages: Page[];
}

export function ensure(condition: unknown): asserts condition {
  if (!condition) throw damagedFile('Parquet file');
}

export function rowCount({ row_groups: groups }: FileMetaData): number {
  return groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
}

/** The chunks of the wanted columns, once their counts agree and their sizes are within the limit. */
export function chunksOf(
  bytes: Uint8Array,
  metadata: FileMetaData,
  maxBytes: number,
  isWanted: (column: ColumnMetaData) => boolean = () => true,
): Chunk[] {
  const chunks = metadata.row_groups.flatMap(({ columns, num_rows: rows }) => {
    ensure(columns.length && rows >= 0);
    return columns.flatMap(({ meta_data: column }) => {
      ensure(column && column.num_values >= rows);
      return isWanted(column) ? { column, rows: Number(rows), pages: pagesOf(bytes, column) } : [];
    });
  });
  // Some writers leave the footer's own count at 0.
  ensure([0, rowCount(metadata)].includes(Number(metadata.num_rows)));
  const pages = chunks.flatMap((chunk) => chunk.pages);
  const size = pages.reduce((sum, page) => sum + page.size, 0);
  const values = pages.reduce((sum, page) => sum + (page.isDictionary ? 0 : page.count), 0);
  if (Math.max(size, values * BYTES_PER_VALUE) > maxBytes) throw tooLarge(maxBytes, true);
  return chunks;
}

function countAt(fields: unknown, number: number): number {
  const count = (fields as Fields | undefined)?.[`field_${number}`];
  ensure(typeof count === 'number' && count >= 0);
  return count;
}

function pagesOf(bytes: Uint8Array, column: ColumnMetaData): Page[] {
  const start = Number(column.dictionary_page_offset || column.data_page_offset);
  const chunk = bytes.subarray(start, start + Number(column.total_compressed_size));
  const reader = { view: viewOf(chunk), offset: 0 };
  const pages: Page[] = [];
  let values = 0;
  while (reader.offset < chunk.length - 1) {
    const header: Fields = deserializeTCompactProtocol(reader);
    const [type, size, storedSize] = [1, 2, 3].map((number) => countAt(header, number));
    const stored = chunk.subarray(reader.offset, (reader.offset += storedSize));
    if (type === DICTIONARY) {
      const count = countAt(header.field_7, 1);
      ensure(count <= size * 8 + 1);
      pages.push({ isDictionary: true, stored, size, count, encoding: PLAIN, isPacked: true });
      continue;
    }
    ensure(type === DATA || type === DATA_V2);
    const own = (type === DATA ? header.field_5 : header.field_8) as Fields | undefined;
    const [count, encoding] = [countAt(own, 1), countAt(own, type === DATA ? 2 : 4)];
    ensure(type === DATA || countAt(own, 2) <= count);
    const levelLengths = type === DATA_V2 ? [countAt(own, 6), countAt(own, 5)] : undefined;
    pages.push({ isDictionary: false, stored, size, count, encoding, levelLengths, isPacked: own?.field_7 !== false });
    values += count;
  }
  ensure(values === Number(column.num_values));
  return pages;
}

/** A page, unpacked: its repetition and definition levels, which have these widths in bits, and its values. */
export function openPage(
  { stored, size, levelLengths, isPacked }: Page,
  widths: readonly number[],
  { codec }: ColumnMetaData,
  compressors: Compressors,
): { levels: Uint8Array[]; values: Uint8Array } {
  let rest = levelLengths ? stored : decompressPage(stored, size, codec, compressors);
  const levels = widths.map((width, i) => {
    const [from, length] = levelLengths ? [0, levelLengths[i]] : width ? [4, viewOf(rest).getUint32(0, true)] : [0, 0];
    ensure(from + length <= rest.length);
    const runs = rest.subarray(from, from + length);
    rest = rest.subarray(from + length);
    return runs;
  });
  const left = levelLengths ? size - levelLengths[0] - levelLengths[1] : 0;
  return { levels, values: left && isPacked ? decompressPage(rest, left, codec, compressors) : rest };
}
