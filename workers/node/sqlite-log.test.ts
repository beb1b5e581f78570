import { copyFileSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readInput } from './inputs.ts';
import { writeOutput } from './output.ts';

function database() {
  const folder = mkdtempSync(join(tmpdir(), 'espalier-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [path, link] = [join(folder, 'shop.db'), join(folder, 'latest.db')];
  copyFileSync('public/examples/database-to-trees/nursery.sqlite', path);
  symlinkSync('shop.db', link);
  return { path, link };
}

test('a log beside a database is a warning, also through a link, unless it is empty', async () => {
  const { path, link } = database();
  writeFileSync(`${path}-wal`, '');
  expect((await readInput(path)).warnings).toEqual([]);
  writeFileSync(`${path}-wal`, 'pages');
  for (const name of [path, link])
    expect((await readInput(name)).warnings).toMatchObject([{ message: expect.stringContaining('shop.db-wal') }]);
});

test('a database in the middle of a transaction is refused', async () => {
  const { path, link } = database();
  // The mode PERSIST ends a transaction by zeroing the header.
  const journal = Buffer.alloc(1024);
  writeFileSync(`${path}-journal`, journal);
  expect((await readInput(path)).warnings).toEqual([]);
  journal.write('d9d505f920a163d7', 'hex');
  writeFileSync(`${path}-journal`, journal);
  for (const name of [path, link]) await expect(readInput(name)).rejects.toThrow(/middle of a change.*shop.db-journal/);
});

test('a database is not replaced from under its log', async () => {
  const { path } = database();
  const before = readFileSync(path);
  writeFileSync(`${path}-wal`, 'pages');
  await expect(writeOutput('new', path)).rejects.toThrow('shop.db-wal');
  expect(readFileSync(path).equals(before)).toBe(true);
});
