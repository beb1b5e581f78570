import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { isGzip, isZip } from '../core/formats/bytes/unpack.ts';

/** A gzip file states only the size of its last member, so it is taken to grow at least this much. */
const GZIP_FACTOR = 20;

function bytesAt(path: string, position: number, length = 4): Buffer {
  const [bytes, file] = [Buffer.alloc(length), openSync(path, 'r')];
  try {
    readSync(file, bytes, 0, bytes.length, position);
    return bytes;
  } finally {
    closeSync(file);
  }
}

/** An estimate of a file's size once unpacked, up to `limit`. 0 for what is no file, or will be refused when it is read. */
export async function unpackedSize(path: string, limit: number): Promise<number> {
  try {
    const file = statSync(path);
    if (!file.isFile() || file.size > limit) return 0;
    const head = bytesAt(path, 0);
    if (isGzip(head))
      return Math.min(limit, Math.max(file.size * GZIP_FACTOR, bytesAt(path, file.size - 4).readUInt32LE()));
    if (!isZip(head)) return file.size;
    const { zipEntries } = await import('../core/formats/bytes/zip.ts');
    return Math.min(
      limit,
      zipEntries(readFileSync(path)).reduce((sum, { size }) => sum + size, 0),
    );
  } catch {
    return 0;
  }
}

const [SAMPLES, SAMPLE_BYTES] = [16, 1 << 14];

/** An estimate of a file's lines, from the densest of some samples. Infinity if it is packed, or shows no line feed. */
export function lineCount(path: string): number {
  const { size } = statSync(path);
  const samples = Array.from({ length: SAMPLES }, (_, n) =>
    bytesAt(path, Math.floor((size * n) / SAMPLES), SAMPLE_BYTES),
  );
  if (isGzip(samples[0]) || isZip(samples[0])) return Infinity;
  const most = Math.max(...samples.map((bytes) => bytes.filter((byte) => byte === 0x0a).length));
  return most ? most * Math.max(1, size / SAMPLE_BYTES) : Infinity;
}
