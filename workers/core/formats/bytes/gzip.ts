import { Gunzip } from 'fflate';
import type { ByteSource } from '../format.ts';
import { damagedFile, joinBytes, slices, viewOf } from './bytes.ts';
import { crc32 } from './crc32.ts';

/** Deflate compresses at most 1,032 to 1, so a chunk of this size cannot inflate to more than 17 MB. */
export const COMPRESSED_CHUNK = 1 << 14;
const TRAILER = 8;

export async function* gunzip(source: ByteSource): AsyncGenerator<Uint8Array> {
  const unpacked: Uint8Array[] = [];
  let checksum = 0;
  const stream = new Gunzip((piece) => {
    checksum = crc32(piece, checksum);
    if (piece.length) unpacked.push(piece);
  });
  stream.onmember = () => (checksum = 0);
  const push = (piece: Uint8Array, isLast = false): Uint8Array[] => {
    try {
      stream.push(piece, isLast);
    } catch {
      throw damagedFile('gzip file');
    }
    return unpacked.splice(0);
  };

  let tail: Uint8Array = new Uint8Array();
  for await (const chunk of source()) {
    for (const piece of slices(chunk, COMPRESSED_CHUNK)) yield* push(piece);
    tail = joinBytes([tail, chunk.subarray(-TRAILER)]).subarray(-TRAILER);
  }
  const last = push(new Uint8Array(), true);
  if (tail.length < TRAILER || viewOf(tail).getUint32(0, true) !== checksum) throw damagedFile('gzip file');
  yield* last;
}
