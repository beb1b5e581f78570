import { viewOf } from './bytes.ts';

/** Eight tables of 256 ("slicing by 8"): what a byte adds to the checksum, with 0 to 7 more bytes after it. */
const TABLE = new Int32Array(8 * 256);
for (let at = 0; at < TABLE.length; at++) {
  let crc = at < 256 ? at : TABLE[at - 256];
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  TABLE[at] = crc;
}

/** The checksum of gzip and zip, which fflate does not verify. `before` is the checksum of the preceding bytes. */
export function crc32(bytes: Uint8Array, before = 0): number {
  const whole = bytes.length - (bytes.length % 8);
  let crc = addWords(viewOf(bytes), whole, ~before);
  for (let at = whole; at < bytes.length; at++) crc = TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function addWords(view: DataView, end: number, crc: number): number {
  for (let at = 0; at < end; at += 8)
    crc = ofWord(crc ^ view.getInt32(at, true), 1024) ^ ofWord(view.getInt32(at + 4, true), 0);
  return crc;
}

function ofWord(word: number, tables: number): number {
  return (
    TABLE[tables + 768 + (word & 255)] ^
    TABLE[tables + 512 + ((word >>> 8) & 255)] ^
    TABLE[tables + 256 + ((word >>> 16) & 255)] ^
    TABLE[tables + (word >>> 24)]
  );
}
