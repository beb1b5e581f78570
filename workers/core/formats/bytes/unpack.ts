import { dataError } from '../../data/problem.ts';
import { finishInSlices } from '../../data/work.ts';
import type { ByteSource, ReadContext } from '../format.ts';
import { tooLarge } from '../limits.ts';
import { joinBytes, latin1 } from './bytes.ts';
import { progressCheckpoint } from './checkpoint.ts';

export interface Unpacked {
  bytes: Uint8Array;
  /** The name of the inner file, whose extension helps to detect its format. */
  name: string;
}

const WORKBOOK_PART = /^(\[Content_Types\]\.xml|mimetype|META-INF\/manifest\.xml|Index\/Document\.iwa)$/i;
const IGNORED_ENTRY = /\/$|^__MACOSX\/|(^|\/)(\.DS_Store|Thumbs\.db)$/;
const MAX_LAYERS = 3;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;
export const isZip = (bytes: Uint8Array): boolean =>
  ['PK\x03\x04', 'PK\x05\x06'].includes(latin1(bytes.subarray(0, 4)));

export const withoutGzipExtension = (name: string): string => name.replace(/\.gz(ip)?$/i, '');

export async function gunzipped(source: ByteSource): Promise<ByteSource> {
  const { gunzip } = await import('./gzip.ts');
  return () => gunzip(source);
}

/** Removes gzip compression, and a zip archive around a single file. */
export async function unpack(bytes: Uint8Array, name: string, context: ReadContext): Promise<Unpacked> {
  if (bytes.length > context.maxTableBytes) throw tooLarge(context.maxTableBytes);
  let file: Unpacked = { bytes, name };
  for (let layers = 0; layers <= MAX_LAYERS; layers++) {
    const inner = isGzip(file.bytes)
      ? await fromGzip(file, context)
      : isZip(file.bytes) && (await fromZip(file, context));
    if (!inner) return file;
    file = inner;
  }
  throw dataError(`This file is packed more than ${MAX_LAYERS} times over. Unpack it first.`);
}

async function fromGzip({ bytes, name }: Unpacked, context: ReadContext): Promise<Unpacked> {
  const pause = progressCheckpoint(context);
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of (await gunzipped(() => [bytes]))()) {
    if ((size += piece.length) > context.maxTableBytes) throw tooLarge(context.maxTableBytes, true);
    pieces.push(piece);
    await pause({ label: 'Unpacking', done: size });
  }
  return { bytes: joinBytes(pieces), name: withoutGzipExtension(name) };
}

async function fromZip({ bytes }: Unpacked, context: ReadContext): Promise<Unpacked | undefined> {
  const { unzip, zipEntries } = await import('./zip.ts');
  const entries = zipEntries(bytes).filter(({ name }) => !IGNORED_ENTRY.test(name));
  if (entries.some(({ name }) => WORKBOOK_PART.test(name))) return undefined;
  if (entries.length !== 1) {
    throw dataError(`This is a zip archive of ${entries.length} files. Unpack it, and open the one with your data.`);
  }
  const [{ name }] = entries;
  context.findings.notes.push(`Read "${name}" from the zip archive.`);
  const [content] = await finishInSlices(unzip(entries, context.maxTableBytes), context);
  return { bytes: content, name };
}
