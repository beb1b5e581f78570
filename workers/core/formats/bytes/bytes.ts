import { dataError, type EspalierError } from '../../data/problem.ts';
import type { ByteSource } from '../format.ts';

export function damagedFile(what: string): EspalierError {
  return dataError(`This ${what} is damaged or was cut short. Download or save it again.`);
}

/** The bytes as text, one character each, to compare with signatures. */
export function latin1(bytes: Uint8Array): string {
  let text = '';
  for (const piece of slices(bytes, 8192)) text += String.fromCharCode(...piece);
  return text;
}

export function base64(bytes: Uint8Array): string {
  return btoa(latin1(bytes));
}

export function* slices(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const joined = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

export async function firstBytes(source: ByteSource, count: number): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of source()) {
    pieces.push(piece);
    if ((size += piece.length) >= count) break;
  }
  return joinBytes(pieces).subarray(0, count);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
