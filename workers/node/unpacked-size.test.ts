import { gzipSync, zipSync } from 'fflate';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { unpackedSize } from './unpacked-size.ts';

const folder = mkdtempSync(join(tmpdir(), 'unpacked-'));
afterAll(() => rmSync(folder, { recursive: true }));

const content = new Uint8Array(100_000).fill(97);

test.each([
  ['plain', content],
  ['gzip', gzipSync(content)],
  ['zip', zipSync({ 'a.csv': content })],
])('a %s file counts as its content', async (name, bytes) => {
  writeFileSync(join(folder, name), bytes);
  expect(await unpackedSize(join(folder, name), 1e6)).toBe(content.length);
});
