import type { Problem } from '../data/problem.ts';
import { firstBytes } from './bytes/bytes.ts';
import { gunzipped, isGzip, withoutGzipExtension } from './bytes/unpack.ts';
import type { Batches, ByteSource, Findings, ReadRequest, RowWriter, WriteRequest } from './format.ts';
import { rowOpeners } from './readers.ts';
import { identify, startReading } from './reading.ts';

// Streams files of any size in bounded memory, with the same results as `readData` and `writeData`.

export interface RowStream extends Findings {
  /** Each call reads the file again. */
  batches: Batches;
  /** It may grow while the batches are read. */
  warnings: Problem[];
}

/**
 * Opens CSV or JSON Lines, gzipped or not, and gives undefined for any other format. It passes over the file to find
 * the encoding and the types. `size` is the file's length, for progress.
 */
export async function openRows(
  file: ByteSource,
  request: ReadRequest & { size?: number } = {},
): Promise<RowStream | undefined> {
  const { context, warnings, withFileName } = startReading(request);
  try {
    const isPacked = isGzip(await firstBytes(file, 2));
    const source = isPacked ? await gunzipped(file) : file;
    const name = withoutGzipExtension(request.fileName ?? '');
    const { format, chunks } = await identify(source, name, context, isPacked ? undefined : request.size);
    if (format !== 'csv' && format !== 'jsonl') return undefined;
    const read = await (await rowOpeners[format]())(chunks, context);
    if (!read) return undefined;
    const batches: Batches = async function* () {
      try {
        yield* read();
      } catch (error) {
        throw withFileName(error);
      }
    };
    return { ...context.findings, warnings, batches };
  } catch (error) {
    throw withFileName(error);
  }
}

const rowWriters = {
  json: async () => (await import('./json/write-json.ts')).streamJson,
  jsonl: async () => (await import('./json/write-json.ts')).streamJsonLines,
  csv: async () => (await import('./csv/write-csv.ts')).csvStreamer(','),
  tsv: async () => (await import('./csv/write-csv.ts')).csvStreamer('\t'),
} satisfies Record<string, () => Promise<RowWriter>>;

export type StreamedFormat = keyof typeof rowWriters;

export function isStreamedFormat(format: string): format is StreamedFormat {
  return Object.hasOwn(rowWriters, format);
}

/** Writes a list piece by piece. For CSV and TSV `batches` is called twice, since any row may add a column. */
export async function* writeRows(
  batches: Batches,
  format: StreamedFormat,
  request: WriteRequest,
): AsyncGenerator<string> {
  yield* (await rowWriters[format]())(batches, request);
}
