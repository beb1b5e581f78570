import { createReadStream, statSync } from 'node:fs';
import { openRows, type RowStream } from '../core/formats/stream.ts';
import type { ReadingOptions } from '../core/spec/reading-options.ts';
import { fileError } from './file-errors.ts';
import { fileNameOf, STANDARD_INPUT } from './inputs.ts';
import type { Spool } from './spool.ts';
import { onProgress } from './terminal.ts';
import { unchangedCheck } from './unchanged.ts';

const CHUNK_BYTES = 256 * 1024;

/** A path that can be read more than once. Standard input and pipes are first copied to a file. */
export async function asFile(place: string, spool: Spool): Promise<string> {
  if (place === STANDARD_INPUT) return spool.file(process.stdin, fileNameOf(place));
  try {
    const found = statSync(place);
    if (found.isDirectory()) throw Object.assign(new Error(), { syscall: 'read', code: 'EISDIR' });
    return found.isFile() ? place : await spool.file(createReadStream(place));
  } catch (error) {
    throw fileError(error, `read ${place}`);
  }
}

/** The rows of a CSV or JSON Lines file, in batches. Undefined for any other format. */
export function openRowsFile(path: string, options: ReadingOptions): Promise<RowStream | undefined> {
  const assertUnchanged = unchangedCheck(path);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES })) {
        assertUnchanged();
        yield chunk;
      }
      assertUnchanged();
    } catch (error) {
      throw fileError(error, `read ${path}`);
    }
  }
  return openRows(chunks, { fileName: fileNameOf(path), options, size: statSync(path).size, onProgress });
}
