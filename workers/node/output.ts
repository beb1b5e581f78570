import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import {
  chmodSync,
  existsSync,
  fdatasyncSync,
  fstatSync,
  mkdirSync,
  realpathSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { dataError, specError } from '../core/data/problem.ts';
import type { Output } from '../core/formats/format.ts';
import { descriptorOf, destinationOf } from './descriptors.ts';
import { fileError } from './file-errors.ts';
import { withScratch } from './scratch.ts';
import { assertReplaceable } from './sqlite-log.ts';
import { clearProgress } from './terminal.ts';

type Piece = string | Uint8Array;
type Pieces = Iterable<Piece> | AsyncIterable<Piece>;
type Folder = Exclude<Output, Piece>;

const tempPathIn = (folder: string): string => join(folder, `.espalier-${randomUUID()}.tmp`);
const statOf = (path: string) => statSync(path, { throwIfNoEntry: false });

export async function save(path: string, pieces: Pieces, mode?: number): Promise<void> {
  const file = await open(path, 'w', mode);
  try {
    for await (const piece of pieces) await file.writeFile(piece);
    // A full disk may be reported only now, and the data must be on disk before the rename.
    if ((await file.stat()).isFile()) await file.datasync();
  } finally {
    await file.close();
  }
}

/** Writes where the descriptor stands, so that a shell's `>>` appends. */
async function writeToDescriptor(descriptor: number, pieces: Pieces): Promise<void> {
  const isFile = fstatSync(descriptor).isFile();
  const stream = descriptor === 1 ? process.stdout : descriptor === 2 ? process.stderr : undefined;
  for await (const piece of pieces) {
    clearProgress();
    // To a file, Node's standard streams write once, and drop what a nearly full disk did not take.
    if (isFile || !stream) writeFileSync(descriptor, piece);
    else if (!stream.write(piece)) await once(stream, 'drain');
  }
  if (isFile) fdatasyncSync(descriptor);
}

/** Whether `out` is written under another name first. A descriptor, a pipe or a device is written to as it is. */
export function isWrittenWhole(out?: string): boolean {
  return !isStandardOutput(out) && descriptorOf(out) === undefined && statOf(out)?.isFile() !== false;
}

async function writeFile(path: string, pieces: Pieces): Promise<void> {
  const target = destinationOf(path);
  if (typeof target === 'number') return writeToDescriptor(target, pieces);
  if (!isWrittenWhole(target)) return save(target, pieces);
  const old = statOf(target);
  const temp = tempPathIn(dirname(target));
  await withScratch(temp, async () => {
    await save(temp, pieces, old?.mode);
    if (old) chmodSync(temp, old.mode);
    assertReplaceable(target);
    renameSync(temp, target);
  });
}

/** In an existing folder, files are replaced only after all are written, and other files are left alone. */
async function replaceFolder(path: string, { files }: Folder): Promise<void> {
  const old = statOf(path);
  if (old && !old.isDirectory()) throw dataError(`Cannot write the folder ${path}: a file has that name.`);
  const blocked = files.map(({ name }) => join(path, name)).find((file) => statOf(file)?.isDirectory());
  if (blocked) throw dataError(`Cannot write ${blocked}: it is a folder.`);
  const temp = tempPathIn(old ? path : dirname(path));
  await withScratch(temp, async () => {
    mkdirSync(temp);
    for (const { name, content } of files) await save(join(temp, name), [content], statOf(join(path, name))?.mode);
    if (old) for (const { name } of files) renameSync(join(temp, name), join(path, name));
    else renameSync(temp, path);
  });
}

export const GZIP_ENDING = /\.gz$/i;

/** Errors reach the reader of the stream, so the callback has nothing to do. */
async function* gzipped(pieces: Pieces): AsyncGenerator<Uint8Array> {
  yield* pipeline(Readable.from(pieces), createGzip(), () => {});
}

export const isStandardOutput = (out?: string): out is undefined | '-' => out === undefined || out === '-';

function throwWriteError(out: string): (error: unknown) => never {
  return (error) => {
    throw fileError(error, `write ${out}`);
  };
}

/** Checks the output path first, so that a long run does not fail at its end. */
export function checkOut(out: string | undefined, sources: readonly string[]): void {
  if (isStandardOutput(out)) return;
  if (!existsSync(dirname(out))) throw dataError(`Cannot write ${out}: there is no folder ${dirname(out)}.`);
  const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();
  if (isFile(out) && sources.some((source) => isFile(source) && realpathSync(source) === realpathSync(out))) {
    throw specError(`${out} is read by this run, and would be lost. Give --out another name.`);
  }
}

/** Writes to standard output, or to `out` whole or not at all. */
export async function writePieces(pieces: Pieces, out?: string): Promise<void> {
  if (isStandardOutput(out)) await writeToDescriptor(1, pieces).catch(throwWriteError('the result'));
  else await writeFile(out, GZIP_ENDING.test(out) ? gzipped(pieces) : pieces).catch(throwWriteError(out));
  clearProgress();
}

export async function writeOutput(output: Output, out?: string): Promise<void> {
  if (typeof output === 'string') return writePieces([output], out);
  if (output instanceof Uint8Array) {
    if (isStandardOutput(out) && process.stdout.isTTY) throw specError('This format is not text. Add --out FILE.');
    return writePieces([output], out);
  }
  if (isStandardOutput(out)) throw specError('In this format, tables are a folder of files. Add --out FOLDER.');
  if (GZIP_ENDING.test(out)) throw specError('In this format, tables are a folder of files. Leave out the .gz.');
  await replaceFolder(out, output).catch(throwWriteError(out));
}
