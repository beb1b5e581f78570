import { createReadStream, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseJson } from '../core/data/parse-json.ts';
import { stringifyJson } from '../core/data/stringify-json.ts';
import type { Value } from '../core/data/value.ts';
import type { Batches } from '../core/formats/format.ts';
import { fileError } from './file-errors.ts';
import { save } from './output.ts';
import { withScratch } from './scratch.ts';

/** Temporary files, for streams that must be read twice. */
export interface Spool {
  readonly folder: string;
  /** Gives the file's path. */
  file(pieces: AsyncIterable<string | Uint8Array>, name?: string): Promise<string>;
  batches(batches: AsyncIterable<Value[]>): Promise<Batches>;
}

export async function withSpool<Result>(use: (spool: Spool) => Promise<Result>): Promise<Result> {
  const fail = (error: unknown): never => {
    throw fileError(error, `keep temporary files in ${tmpdir()}`);
  };
  let folder: string;
  try {
    folder = mkdtempSync(join(tmpdir(), 'espalier-'));
  } catch (error) {
    return fail(error);
  }
  let count = 0;
  const file: Spool['file'] = async (pieces, name = `${count++}.tmp`) => {
    await save(join(folder, name), pieces).catch(fail);
    return join(folder, name);
  };
  async function* asLines(batches: AsyncIterable<Value[]>): AsyncGenerator<string> {
    for await (const batch of batches) yield `${stringifyJson(batch)}\n`;
  }
  async function* fromLines(path: string): AsyncGenerator<Value[]> {
    let pending: string[] = [];
    for await (const piece of createReadStream(path, 'utf8') as AsyncIterable<string>) {
      const lines = piece.split('\n');
      for (const end of lines.slice(0, -1)) {
        yield parseJson(pending.join('') + end, { maxDepth: Infinity }) as Value[];
        pending = [];
      }
      pending.push(lines[lines.length - 1]);
    }
  }
  const batches: Spool['batches'] = async (source) => fromLines.bind(null, await file(asLines(source)));
  return withScratch(folder, () => use({ folder, file, batches }));
}
