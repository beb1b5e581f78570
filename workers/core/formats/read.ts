import { dataError, EspalierError, type Problem } from '../problem.ts';
import type { ReadingOptions } from '../spec/reading-options.ts';
import type { Reading, ReadRequest } from './format.ts';
import { readers } from './readers.ts';

/** Reads a file of any format. What `request.options` leaves open is detected. */
export async function readData(bytes: Uint8Array, request: ReadRequest = {}): Promise<Reading> {
  const { fileName, options = {}, signal, onProgress } = request;
  const named = (problem: Problem): Problem => ({ ...problem, data: { input: fileName, ...problem.data } });
  const warnings: Problem[] = [];
  const format = options.format ?? detectFormat(new TextDecoder().decode(bytes.subarray(0, 4096)));
  try {
    const read = await readers[format]?.();
    if (!read) throw dataError(`Files of the format "${format}" cannot be read.`);
    const text = (): string => new TextDecoder(options.encoding).decode(bytes);
    const warn = (problem: Problem): void => void warnings.push(named(problem));
    const dataset = await read({ bytes, text, options: { ...options, format }, warn, signal, onProgress });
    return { dataset, detected: { ...options, format }, warnings };
  } catch (error) {
    throw error instanceof EspalierError ? new EspalierError(error.fault, error.problems.map(named)) : error;
  }
}

function detectFormat(start: string): NonNullable<ReadingOptions['format']> {
  if (start.startsWith('SQLite format 3')) return 'sqlite';
  if (/^#(BOS|FORMAT|BOT) /m.test(start)) return 'negra';
  if (/^(%%.*\s*)*\s*\(/.test(start)) return 'brackets';
  return /^\s*([[{]|\/[/*])/.test(start) ? 'json' : 'csv';
}
