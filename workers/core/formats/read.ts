import { dataError } from '../data/problem.ts';
import { decodeAll } from './bytes/text.ts';
import { unpack } from './bytes/unpack.ts';
import type { Reading, ReadRequest } from './format.ts';
import { readers } from './readers.ts';
import { identify, startReading } from './reading.ts';

/** Reads a file of any format, detecting whatever `request.options` does not set. */
export async function readData(file: Uint8Array, request: ReadRequest = {}): Promise<Reading> {
  const { context, warnings, withFileName } = startReading(request);
  try {
    const { bytes, name } = await unpack(file, request.fileName ?? '', context);
    const { format, encoding, chunks } = await identify(() => [bytes], name, context, bytes.length);
    const read = await readers[format]?.();
    if (!read) throw dataError(`Files of the format "${format}" cannot be read.`);
    const dataset = await read({ ...context, bytes, chunks, text: () => decodeAll(bytes, encoding) });
    return { ...context.findings, dataset, warnings };
  } catch (error) {
    throw withFileName(error);
  }
}
