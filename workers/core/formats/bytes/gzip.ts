import { Gunzip } from 'fflate';
import type { ByteSource } from '../format.ts';
import { damagedFile, joinBytes, slices, viewOf } from './bytes.ts';
import { crc32 } from './crc32.ts';

/** Deflate compresses at most 1,032 to 1, so a chunk of this size cannot inflate to more than 17 MB. */
export const COMPRESSED_CHUNK = 1 << 14;
const TRAILER = 8;
/** A whole file may end in zeros too: its trailer, and the end of its last block. */
const MAX_OWN_ZEROS = 16;

export async function* gunzip(source: ByteSource): AsyncGenerator<Uint8Array> {
  const unpacked: Uint8Array[] = [];
  let [checksum, size] = [0, 0];
  let tail: Uint8Array = new Uint8Array();
  const stream = new Gunzip((piece) => {
    checksum = crc32(piece, checksum);
    size += piece.length;
    if (piece.length) unpacked.push(piece);
  });
  stream.onmember = () => (checksum = size = 0);
  const push = (piece: Uint8Array, isLast = false): Uint8Array[] => {
    tail = joinBytes([tail, piece.subarray(-TRAILER)]).subarray(-TRAILER);
    try {
      stream.push(piece, isLast);
    } catch {
      throw damagedFile('gzip file');
    }
    return unpacked.splice(0);
  };

  // Tapes and some exporters pad the file with zeros, so zeros are held back until it is clear whose they are.
  let zeros = 0;
  for await (const chunk of source()) {
    const end = chunk.findLastIndex((byte) => byte !== 0) + 1;
    for (; end && zeros > 0; zeros -= COMPRESSED_CHUNK) yield* push(new Uint8Array(Math.min(zeros, COMPRESSED_CHUNK)));
    for (const piece of slices(chunk.subarray(0, end), COMPRESSED_CHUNK)) yield* push(piece);
    zeros = (end ? 0 : zeros) + chunk.length - end;
  }
  const isWhole = (): boolean =>
    tail.length === TRAILER &&
    viewOf(tail).getUint32(0, true) === checksum &&
    viewOf(tail).getUint32(4, true) === size >>> 0;
  for (let own = 0; own < Math.min(zeros, MAX_OWN_ZEROS) && !isWhole(); own++) yield* push(new Uint8Array(1));
  const last = push(new Uint8Array(), true);
  if (!isWhole()) throw damagedFile('gzip file');
  yield* last;
}
