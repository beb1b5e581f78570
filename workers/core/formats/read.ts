import { dataError } from '../data/problem.ts';
import { decodeAll, encodeAll } from './bytes/text.ts';
import { unpack } from './bytes/unpack.ts';
import { isUtf8 } from './bytes/utf8.ts';
import type { Reading, ReadRequest } from './format.ts';
import { tooLarge } from './limits.ts';
import { readers } from './readers.ts';
import { identify, startReading } from './reading.ts';

/** Reads a file of any format, detecting whatever `request.options` does not set. */
export async function readData(file: Uint8Array, request: ReadRequest = {}): Promise<Reading> {
  const { context, warnings, withFileName } = startReading(request);
  try {
    const { bytes, name } = await unpack(file, request.fileName ?? '', context);
    const { format, encoding, isValidUtf8, chunks } = await identify(() => [bytes], name, context, bytes.length);
    if (format !== 'csv' && format !== 'parquet' && bytes.length > context.maxBytes)
      throw tooLarge(context.maxBytes, bytes !== file);
    const read = await readers[format]?.();
    if (!read) throw dataError(`Files of the format "${format}" cannot be read.`);
    const utf8 = async (): Promise<Uint8Array> =>
      isValidUtf8 || (encoding === 'utf-8' && isUtf8(bytes)) ? bytes : encodeAll(chunks);
    const dataset = await read({ ...context, bytes, chunks, utf8, text: () => decodeAll(bytes, encoding) });
    return { ...context.findings, dataset, warnings };
  } catch (error) {
    throw withFileName(error);
  }
}
