import {
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type ColumnMetaData,
  type Compressors,
  type FileMetaData,
  type SchemaTree,
} from 'hyparquet';
import {
  decompressBrotli,
  decompressGzip,
  decompressLz4,
  decompressLz4Raw,
  decompressZstd,
} from 'hyparquet-compressors';
import { tableDataset, type Dataset } from '../../data/dataset.ts';
import { uniqueNames } from '../../data/names.ts';
import { dataError, EspalierError } from '../../data/problem.ts';
import { fieldNames, recordMaker, recordOf } from '../../data/record.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import type { Value, ValueRecord } from '../../data/value.ts';
import { finishInSlices } from '../../data/work.ts';
import { damagedFile } from '../bytes/bytes.ts';
import { progressCheckpoint } from '../bytes/checkpoint.ts';
import { binaryFormat } from '../detect/binary.ts';
import type { SourceFile } from '../format.ts';
import { withDeclaredFields } from '../grid/records.ts';
import { checkPages } from './check-pages.ts';
import { exactDecoder, isUnsigned32, lossWarner, parsers, plainValue, type Decode } from './decoders.ts';
import { rowCount } from './pages.ts';
import { readTable } from './read-table.ts';

const compressors: Compressors = {
  GZIP: decompressGzip,
  ZSTD: (input, length) => decompressZstd(input, new Uint8Array(length)),
  BROTLI: decompressBrotli,
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
};

export async function readParquet(file: SourceFile): Promise<Dataset> {
  if (binaryFormat(file.bytes) !== 'parquet')
    throw dataError('This is not a Parquet file. Change or remove the option "format".');
  try {
    const { bytes } = file;
    const { buffer } = (
      bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes)
    ) as Uint8Array<ArrayBuffer>;
    const metadata = parquetMetadata(buffer);
    const table = await finishInSlices(readTable(file, metadata, compressors), file);
    if (table) return tableDataset(table);
    return { kind: 'value', data: withDeclaredFields(await readRows(file, buffer, metadata), file) };
  } catch (error) {
    if (error instanceof EspalierError || file.signal?.aborted) throw error;
    const unsupported = /unsupported (compression codec|encoding): ([A-Z]\w*)/.exec(String(error));
    if (!unsupported) throw damagedFile('Parquet file');
    throw dataError(
      `This Parquet file uses ${unsupported[2]}, which cannot be read. Save it with snappy, gzip or zstd.`,
    );
  }
}

async function readRows(file: SourceFile, buffer: ArrayBuffer, metadata: FileMetaData): Promise<Value[]> {
  await finishInSlices(checkPages(file.bytes, metadata, compressors, file.maxBytes), { signal: file.signal });
  const decodeRow = rewriteSchema(metadata, file) as (row: unknown) => Value;
  const pause = progressCheckpoint(file);
  const rows: Value[] = [];
  for (const group of metadata.row_groups) {
    const range = { rowStart: rows.length, rowEnd: rows.length + Number(group.num_rows) };
    if (range.rowEnd === range.rowStart) continue;
    const onComplete = (stored: unknown[]): void => stored.forEach((row) => rows.push(decodeRow(row)));
    await parquetRead({
      file: buffer,
      metadata,
      ...range,
      rowFormat: 'object',
      utf8: false,
      compressors,
      parsers,
      onComplete,
    });
    await pause({ done: rows.length, total: rowCount(metadata) });
  }
  return rows;
}

/**
 * The library rounds decimals and timestamps, and uses the file's names as keys of plain objects. So this rewrites the
 * metadata to safe names and raw types, and returns a decoder from what the library then reads to records.
 */
function rewriteSchema(metadata: FileMetaData, file: SourceFile): Decode {
  const newPaths = new Map<string, string[]>();
  const unsigned = new Set<string>();

  function decoderOf(node: SchemaTree, path: string[]): Decode {
    const { element, children } = node;
    const warnOfLoss = lossWarner(node.path.join('.'), file);
    const notePath = (leaf: SchemaTree): void => {
      if (!leaf.children.length)
        newPaths.set(JSON.stringify(leaf.path), [...path, ...leaf.path.slice(node.path.length)]);
      leaf.children.forEach(notePath);
    };
    const isOpaque = !children.length || element.logical_type?.type === 'VARIANT';
    const own = isOpaque ? exactDecoder(element, warnOfLoss) : groupDecoder(node, path);
    if (isOpaque) notePath(node);
    if (isUnsigned32(element)) unsigned.add(JSON.stringify(node.path));
    if (own) element.converted_type = element.logical_type = undefined;
    const decode = own ?? ((stored: unknown) => plainValue(stored, warnOfLoss));
    const decodeOne = (stored: unknown): Value =>
      stored === null || stored === undefined ? null : decode(stored as never);
    return path.length && element.repetition_type === 'REPEATED'
      ? (items?: unknown[]) => Array.from(items ?? [], decodeOne)
      : decodeOne;
  }

  function groupDecoder({ element, children }: SchemaTree, path: string[]): Decode {
    const kind = element.logical_type?.type ?? element.converted_type;
    const names = uniqueNames(children.map((child) => child.element.name));
    const keys = children.map((_, i) => `f${i}`);
    const decoders = children.map((child, i) => decoderOf(child, [...path, keys[i]]));
    children.forEach((child, i) => (child.element.name = keys[i]));
    const fieldOf = (stored: Record<string, never>, i: number): Value => decoders[i](stored[keys[i]]);

    const isWrapper = children.length === 1 && children[0].element.repetition_type === 'REPEATED';
    const entriesOf = (stored: never): Value[][] =>
      (fieldOf(stored, 0) as ValueRecord[]).map((entry) => fieldNames(entry).map((name) => entry[name]));
    if (isWrapper && kind === 'LIST') {
      // In the older form with two levels, the repeated element is the item itself.
      const isItem = children[0].children.length !== 1 || names[0] === 'array' || names[0].endsWith('_tuple');
      return (stored) => (isItem ? fieldOf(stored, 0) : entriesOf(stored).map(([item]) => item));
    }
    if (isWrapper && (kind === 'MAP' || kind === 'MAP_KEY_VALUE')) {
      return (stored) =>
        recordOf(
          entriesOf(stored).map(([key, value = null]) => [typeof key === 'string' ? key : stringifyJson(key), value]),
        );
    }
    const makeRecord = recordMaker(names);
    return (stored) => makeRecord(keys.map((_, i) => fieldOf(stored, i)));
  }

  const decode = decoderOf(parquetSchema(metadata), []);
  for (const { columns } of metadata.row_groups) {
    // On an unknown column the library would reject while other reads are pending, and leave their rejections
    // unhandled.
    const unread = new Map(newPaths);
    for (const { meta_data: column } of columns) {
      const key = JSON.stringify(column?.path_in_schema);
      const path = unread.get(key);
      if (!column || !path) throw damagedFile('Parquet file');
      column.path_in_schema = path;
      // DuckDB starts such a page with a value of 33 bits, and the library's 32-bit decoder drops the highest.
      if (unsigned.has(key) && holdsOnlyDeltas(column)) column.type = 'INT64';
      unread.delete(key);
    }
    if (unread.size) throw damagedFile('Parquet file');
  }
  return decode;
}

function holdsOnlyDeltas({ encodings }: ColumnMetaData): boolean {
  const ofValues = encodings.filter((encoding) => encoding !== 'RLE' && encoding !== 'BIT_PACKED');
  return ofValues.length > 0 && ofValues.every((encoding) => encoding === 'DELTA_BINARY_PACKED');
}
