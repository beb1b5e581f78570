import fc from 'fast-check';
import { gzipSync, inflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { crc32 } from './crc32.ts';
import { deflateBlock, LAST_BLOCK } from './deflate.ts';
import { huffmanCode } from './huffman.ts';

const part = fc.tuple(fc.uint8Array({ maxLength: 300, size: 'max' }), fc.constantFrom(1, 1, 2, 120));
const block = fc.tuple(fc.array(part, { maxLength: 6 }), fc.constantFrom(1, 2)).map(([parts, times]) =>
  Buffer.concat(
    Array(times)
      .fill(parts.flatMap(([bytes, count]) => Array(count).fill(bytes)))
      .flat(),
  ),
);

test('zlib inflates the blocks to what went in, and agrees on its checksum', () => {
  fc.assert(
    fc.property(fc.array(block, { maxLength: 3 }), (blocks) => {
      const whole = Buffer.concat(blocks);
      expect(inflateRawSync(Buffer.concat([...blocks.map(deflateBlock), LAST_BLOCK])).equals(whole)).toBe(true);
      expect(blocks.reduce((before, bytes) => crc32(bytes, before), 0)).toBe(
        gzipSync(whole).subarray(-8).readUInt32LE(),
      );
    }),
  );
});

test('markup shrinks', () => {
  const markup = Buffer.from(Array.from({ length: 5000 }, (_, i) => `<c r="A${i}"><v>${i % 9}</v></c>`).join(''));
  expect(deflateBlock(markup).length).toBeLessThan(markup.length / 5);
});

test('very uneven counts still give a whole code of at most 15 bits', () => {
  const { sizes } = huffmanCode(Int32Array.from({ length: 25 }, (_, i) => 2 ** i));
  expect(Math.max(...sizes)).toBeLessThanOrEqual(15);
  expect(sizes.reduce((sum, size) => sum + 2 ** -size, 0)).toBe(1);
});
