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
import { unreadLog } from './sqlite-log.ts';
import { onProgress } from './terminal.ts';

export const MAX_FILE_BYTES = 500_000_000;

export const STANDARD_INPUT = '-';

export function isPostgresUrl(place: string): boolean {
  return /^postgres(ql)?:\/\//i.test(place);
}

/** Where each input's data is, from the arguments of `--input`. */
export function locateInputs(spec: Spec, args: readonly string[] = []): Map<string, string> {
  const names = Object.keys(spec.inputs);
  const places = new Map<string, string>();
  for (const argument of args) {
    const [name, place] = splitArgument(argument, names);
    if (places.has(name)) throw specError(`The input "${name}" is given twice.`);
    if (!place) throw specError(`The input "${name}" needs a file after the "=".`);
    places.set(name, place);
  }
  if ([...places.values()].filter((place) => place === STANDARD_INPUT).length > 1) {
    throw specError('Only one input can come from standard input.');
  }
  return places;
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

export function placeOf(name: string, places: ReadonlyMap<string, string>): string {
  const place = places.get(name);
  if (place === undefined) throw specError(`The input "${name}" has no data. Add --input ${name}=FILE.`);
  return place;
}

export function fileNameOf(place: string): string {
  return place === STANDARD_INPUT ? 'standard input' : basename(place);
}

function tooLarge(place: string): Error {
  const remedy =
    'CSV and JSON Lines of any size pass through record-by-record steps. For other steps, add --engine duckdb.';
  return dataError(`The file is over the limit of ${MAX_FILE_BYTES / 1e6} MB. ${remedy}`, { input: fileNameOf(place) });
}

async function readBytes(place: string): Promise<Uint8Array> {
  const file = place === STANDARD_INPUT ? undefined : statSync(place);
  if (file && file.size > MAX_FILE_BYTES) throw tooLarge(place);
  if (file?.isFile()) return readFileSync(place);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of (file ? createReadStream(place) : process.stdin) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_FILE_BYTES) throw tooLarge(place);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readInput(
  place: string,
  options: ReadingOptions = {},
  only?: DatabaseRequest['only'],
): Promise<Reading> {
  if (isPostgresUrl(place)) {
    return (await import('./postgres/read-database.ts')).readDatabase(place, { maxBytes: MAX_FILE_BYTES, only });
  }
  const bytes = await readBytes(place).catch((error: unknown) => {
    throw fileError(error, `read ${place}`);
  });
  const reading = await readData(bytes, { fileName: fileNameOf(place), options, maxBytes: MAX_FILE_BYTES, onProgress });
  if (reading.detected.format === 'sqlite') reading.warnings.push(...unreadLog(place));
  return reading;
}
