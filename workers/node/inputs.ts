import { createReadStream, readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { dataError, specError } from '../core/data/problem.ts';
import { spellingHint } from '../core/data/spelling.ts';
import type { FileNames, InputFile, Reading } from '../core/formats/format.ts';
import { readFiles } from '../core/formats/read-input.ts';
import type { ReadingOptions } from '../core/spec/reading-options.ts';
import type { Spec } from '../core/spec/spec.ts';
import { fileError } from './file-errors.ts';
import { assertDistinct, expand, statOf, type Location } from './locations.ts';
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

/** The location of each input, from the arguments of `--input`. Folders and patterns are expanded. */
export function locateInputs(spec: Spec, args: readonly string[] = []): Map<string, Location> {
  const names = Object.keys(spec.inputs);
  const given = new Map<string, string[]>();
  for (const argument of args) {
    const [name, place] = splitArgument(argument, names);
    if (!place) throw specError(`The input "${name}" needs a file after the "=".`);
    given.set(name, [...(given.get(name) ?? []), place]);
  }
  if ([...given.values()].flat().filter((place) => place === STANDARD_INPUT).length > 1) {
    throw specError('Only one input can come from standard input.');
  }
  return new Map([...given].map(([name, places]) => [name, locate(name, places)]));
}

function locate(name: string, places: readonly string[]): Location {
  const isNoFile = (place: string): boolean => place === STANDARD_INPUT || isPostgresUrl(place);
  if (places.length === 1) return isNoFile(places[0]) ? places[0] : expand(places[0]);
  if (places.some(isNoFile)) throw specError(`The input "${name}" is given twice, and only files can be combined.`);
  const paths = places.flatMap(expand);
  assertDistinct(name, paths);
  return paths;
}

/** Names and paths may both hold a "=", so the spec's names decide where the argument splits. */
function splitArgument(argument: string, names: readonly string[]): [name: string, place: string] {
  const [named] = names.filter((name) => argument.startsWith(`${name}=`)).sort((a, b) => b.length - a.length);
  if (named !== undefined) return [named, argument.slice(named.length + 1)];
  const typed = /^([^=/\\]+)=/.exec(argument)?.[1];
  if (typed !== undefined && !statOf(argument)) {
    throw specError(`The spec has no input named "${typed}".${spellingHint(typed, names)}`);
  }
  if (names.length === 1) return [names[0], argument];
  throw specError(`Say which input ${argument} is, as in --input NAME=FILE.${spellingHint('', names)}`);
}

export function locationOf(name: string, locations: ReadonlyMap<string, Location>): Location {
  const location = locations.get(name);
  if (location === undefined) throw specError(`The input "${name}" has no data. Add --input ${name}=FILE.`);
  return location;
}

export function fileNameOf(location: string): string {
  return location === STANDARD_INPUT ? 'standard input' : basename(location);
}

/** Files of one name in different folders are told apart by their paths. */
export function namesOf(path: string, paths: readonly string[]): FileNames {
  const name = fileNameOf(path);
  return { name, label: paths.some((other) => other !== path && fileNameOf(other) === name) ? path : name };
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

function inputFile(path: string, paths: readonly string[] = []): InputFile {
  const read = (): Promise<Uint8Array> =>
    readBytes(path).catch((error: unknown) => {
      throw fileError(error, `read ${path}`);
    });
  let piped: Promise<Uint8Array> | undefined;
  const isFile = path !== STANDARD_INPUT && statOf(path)?.isFile();
  return { ...namesOf(path, paths), bytes: isFile ? read : () => (piped ??= read()) };
}

export async function readInput(
  location: Location,
  options: ReadingOptions = {},
  inUse: { tables?: DatabaseRequest['only']; columns?: readonly string[]; mayLack?: readonly string[] } = {},
): Promise<Reading> {
  if (!Array.isArray(location) && isPostgresUrl(location)) {
    return (await import('./postgres/read-database.ts')).readDatabase(location, {
      maxBytes: MAX_FILE_BYTES,
      only: inUse.tables,
    });
  }
  const files = Array.isArray(location) ? location.map((path) => inputFile(path, location)) : inputFile(location);
  const reading = await readFiles(files, {
    options,
    maxBytes: MAX_FILE_BYTES,
    maxTableBytes: MAX_TABLE_BYTES,
    only: inUse.columns,
    mayLack: inUse.mayLack,
    onProgress,
  });
  if (reading.detected.format === 'sqlite') reading.warnings.push(...unreadLog(location as string));
  return reading;
}
