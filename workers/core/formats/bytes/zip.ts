import { Inflate } from 'fflate';
import { dataError } from '../../data/problem.ts';
import type { Work } from '../../data/work.ts';
import { tooLarge } from '../limits.ts';
import { damagedFile, slices, viewOf } from './bytes.ts';
import { crc32 } from './crc32.ts';
import { COMPRESSED_CHUNK } from './gzip.ts';
import { native } from './native-inflate.ts';

// fflate's `unzip` trusts the sizes that a file declares and verifies no checksums, so only its `Inflate` is used.

export interface ZipEntry {
  name: string;
  /** The declared uncompressed size. Inflating fails as soon as it is exceeded. */
  size: number;
  packed: Uint8Array;
  method: number;
  checksum: number;
  isEncrypted: boolean;
}

const [END, END_64, LOCATOR_64, ENTRY] = [0x06054b50, 0x06064b50, 0x07064b50, 0x02014b50];
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP_64 = 0xffffffff;
const WHAT = 'workbook or zip archive';

export function zipEntries(bytes: Uint8Array): ZipEntry[] {
  try {
    return readDirectory(bytes);
  } catch (error) {
    throw error instanceof RangeError ? damagedFile(WHAT) : error;
  }
}

function readDirectory(bytes: Uint8Array): ZipEntry[] {
  const view = viewOf(bytes);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (u32(end) !== END) if (bytes.length - end-- > 22 + 0xffff) throw damagedFile(WHAT);
  const end64 = end >= 20 && u32(end - 20) === LOCATOR_64 ? u64(end - 12) : undefined;
  const [count, start] =
    end64 && u32(end64) === END_64 ? [u64(end64 + 32), u64(end64 + 48)] : [u16(end + 10), u32(end + 16)];

  const entries: ZipEntry[] = [];
  for (let at = start; entries.length < count; at += 46 + u16(at + 28) + u16(at + 30) + u16(at + 32)) {
    if (u32(at) !== ENTRY) throw damagedFile(WHAT);
    let extra = at + 46 + u16(at + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extra));
    const fields = [u32(at + 24), u32(at + 20), u32(at + 42)];
    if (fields.includes(IN_ZIP_64)) while (u16(extra) !== 1) extra += 4 + u16(extra + 2);
    const [size, packedSize, header] = fields.map((field) => (field === IN_ZIP_64 ? u64((extra += 8) - 4) : field));
    const data = header + 30 + u16(header + 26) + u16(header + 28);
    const packed = bytes.subarray(data, data + packedSize);
    entries.push({
      name,
      size,
      packed,
      method: u16(at + 10),
      checksum: u32(at + 16),
      isEncrypted: !!(u16(at + 8) & 1),
    });
  }
  return entries;
}

export function* unzip(entries: readonly ZipEntry[], maxBytes: number): Work<Uint8Array[]> {
  const total = entries.reduce((sum, { size, packed }) => sum + Math.max(size, packed.length), 0);
  if (total > maxBytes) throw tooLarge(maxBytes, true);
  const contents: Uint8Array[] = [];
  let done = 0;
  for (const entry of entries) {
    if (entry.isEncrypted)
      throw dataError('This zip archive is protected by a password. Unpack it, and open the file in it.');
    if (entry.method !== STORED && entry.method !== DEFLATED) {
      throw dataError('This zip archive is packed in an unusual way. Unpack it, and open the file in it.');
    }
    const content = entry.method === STORED ? entry.packed : yield* inflate(entry, done, total);
    if (crc32(content) !== entry.checksum) throw damagedFile(WHAT);
    contents.push(content);
    done += content.length;
  }
  return contents;
}

function* inflate({ packed, size }: ZipEntry, before: number, total: number): Work<Uint8Array> {
  try {
    if (native.inflate) return native.inflate(packed, size);
  } catch {
    throw damagedFile(WHAT);
  }
  const content = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((piece) => {
    content.set(piece, filled);
    filled += piece.length;
  });
  for (const piece of slices(packed, COMPRESSED_CHUNK)) {
    try {
      stream.push(piece);
    } catch {
      throw damagedFile(WHAT);
    }
    yield { label: 'Unpacking', done: before + filled, total };
  }
  return content;
}
