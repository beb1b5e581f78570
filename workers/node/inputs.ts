import { createReadStream, readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { dataError, specError } from '../core/data/problem.ts';
import { spellingHint } from '../core/data/spelling.ts';
import type { Reading } from '../core/formats/format.ts';
import { readData } from '../core/formats/read.ts';
import type { ReadingOptions } from '../core/spec/reading-options.ts';
import type { Spec } from '../core/spec/spec.ts';
import { fileError } from './file-errors.ts';
import type { DatabaseRequest } from './postgres/read-database.ts';
import { assertCommitted, unreadLog } from './sqlite-log.ts';
import { onProgress } from './terminal.ts';
import { unchangedCheck } from './unchanged.ts';

const MAX_FILE_BYTES = 500_000_000;
/** For CSV and Parquet. Node reads no file of 2 GiB at once. */
export const MAX_TABLE_BYTES = 2_000_000_000;

export const STANDARD_INPUT = '-';

export function isPostgresUrl(location: string): boolean {
  return /^postgres(ql)?:\/\//i.test(location);
}

/** The location of each input, from the arguments of `--input`. */
export function locateInputs(spec: Spec, args: readonly string[] = []): Map<string, string> {
  const names = Object.keys(spec.inputs);
  const locations = new Map<string, string>();
  for (const argument of args) {
    const [name, location] = splitArgument(argument, names);
    if (locations.has(name)) throw specError(`The input "${name}" is given twice.`);
    if (!location) throw specError(`The input "${name}" needs a file after the "=".`);
    locations.set(name, location);
  }
  if ([...locations.values()].filter((location) => location === STANDARD_INPUT).length > 1) {
    throw specError('Only one input can come from standard input.');
  }
  return locations;
}

/** Names and paths may both hold a "=", so the spec's names decide where the argument splits. */
function splitArgument(argument: string, names: readonly string[]): [name: string, place: string] {
  const [named] = names.filter((name) => argument.startsWith(`${name}=`)).sort((a, b) => b.length - a.length);
  if (named !== undefined) return [named, argument.slice(named.length + 1)];
  const typed = /^([^=/\\]+)=/.exec(argument)?.[1];
  if (typed !== undefined && !statSync(argument, { throwIfNoEntry: false })) {
    throw specError(`The spec has no input named "${typed}".${spellingHint(typed, names)}`);
  }
  if (names.length === 1) return [names[0], argument];
  throw specError(`Say which input ${argument} is, as in --input NAME=FILE.${spellingHint('', names)}`);
}

export function locationOf(name: string, locations: ReadonlyMap<string, string>): string {
  const location = locations.get(name);
  if (location === undefined) throw specError(`The input "${name}" has no data. Add --input ${name}=FILE.`);
  return location;
}

export function fileNameOf(location: string): string {
  return location === STANDARD_INPUT ? 'standard input' : basename(location);
}

function tooLarge(location: string): Error {
  const remedy =
    'CSV and JSON Lines of any size pass through record-by-record steps. For other steps, add --engine duckdb.';
  const limit = `${MAX_TABLE_BYTES / 1e6} MB for CSV and Parquet, and ${MAX_FILE_BYTES / 1e6} MB for other formats`;
  return dataError(`The file is over the limit of ${limit}. ${remedy}`, {
    input: fileNameOf(location),
  });
}

function readFile(path: string): Uint8Array {
  const assertUnchanged = unchangedCheck(path);
  const bytes = readFileSync(path);
  assertCommitted(path);
  assertUnchanged();
  return bytes;
}

async function readBytes(location: string): Promise<Uint8Array> {
  const file = location === STANDARD_INPUT ? undefined : statSync(location);
  if (file && file.size > MAX_TABLE_BYTES) throw tooLarge(location);
  if (file?.isFile()) return readFile(location);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of (file ? createReadStream(location) : process.stdin) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_TABLE_BYTES) throw tooLarge(location);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readInput(
  location: string,
  options: ReadingOptions = {},
  inUse: { tables?: DatabaseRequest['only']; columns?: readonly string[] } = {},
): Promise<Reading> {
  if (isPostgresUrl(location)) {
    return (await import('./postgres/read-database.ts')).readDatabase(location, {
      maxBytes: MAX_FILE_BYTES,
      only: inUse.tables,
    });
  }
  const bytes = await readBytes(location).catch((error: unknown) => {
    throw fileError(error, `read ${location}`);
  });
  const reading = await readData(bytes, {
    fileName: fileNameOf(location),
    options,
    maxBytes: MAX_FILE_BYTES,
    maxTableBytes: MAX_TABLE_BYTES,
    only: inUse.columns,
    onProgress,
  });
  if (reading.detected.format === 'sqlite') reading.warnings.push(...unreadLog(location));
  return reading;
}
