import { createReadStream, statSync } from 'node:fs';
import type { Findings } from '../core/formats/format.ts';
import { readsParts } from '../core/formats/read-input.ts';
import { streamParts, type Rows, type StreamedFile } from '../core/formats/several/stream-parts.ts';
import { openRows, type RowStream } from '../core/formats/stream.ts';
import type { ReadingOptions } from '../core/spec/reading-options.ts';
import { fileError } from './file-errors.ts';
import { fileNameOf, namesOf, STANDARD_INPUT } from './inputs.ts';
import { statOf, type Location } from './locations.ts';
import type { Spool } from './spool.ts';
import { onProgress } from './terminal.ts';
import { unchangedCheck } from './unchanged.ts';

const CHUNK_BYTES = 256 * 1024;

/** A path that can be read more than once. Standard input and pipes are first copied to a file. */
async function asFile(place: string, spool: Spool): Promise<string> {
  if (place === STANDARD_INPUT) return spool.file(process.stdin, fileNameOf(place));
  try {
    return statSync(place).isFile() ? place : await spool.file(createReadStream(place));
  } catch (error) {
    throw fileError(error, `read ${place}`);
  }
}

/** As `asFile`. The files of a list stay as they are. */
export async function asFiles(location: Location, spool: Spool): Promise<Location> {
  return Array.isArray(location) ? location : asFile(location, spool);
}

/** The rows of CSV or JSON Lines files, in batches. Undefined for any other format. */
export async function openRowsFiles(location: Location, options: ReadingOptions): Promise<Rows | undefined> {
  if (!Array.isArray(location) && !readsParts(options)) return openRowsFile(location, options);
  const paths = [location].flat();
  if (!paths.every((path) => statOf(path)?.isFile())) return undefined;
  const files = paths.map((path): StreamedFile => ({
    ...namesOf(path, paths),
    open: (own, findings) => openRowsFile(path, own, findings),
  }));
  return streamParts(files, options);
}

function openRowsFile(path: string, options: ReadingOptions, findings?: Findings): Promise<RowStream | undefined> {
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
  return openRows(chunks, { fileName: fileNameOf(path), options, findings, size: statSync(path).size, onProgress });
}
