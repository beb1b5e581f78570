import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readInput } from './inputs.ts';

test('a log beside a database is a warning, unless it is empty', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'espalier-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'shop.db');
  copyFileSync('public/examples/database-to-trees/nursery.sqlite', path);
  writeFileSync(`${path}-wal`, '');
  expect((await readInput(path)).warnings).toEqual([]);
  writeFileSync(`${path}-wal`, 'pages');
  expect((await readInput(path)).warnings).toMatchObject([{ message: expect.stringContaining('shop.db-wal') }]);
});
