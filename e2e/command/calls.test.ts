import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COMMAND, endingOf, specOf, workspace } from '../support/workspace.ts';

const files = {
  'spec.json': specOf([{ op: 'filter', expr: 'n > 1' }]),
  'typo.json': specOf([{ op: 'map', expr: 'm' }]),
  'broken.json': specOf([{ op: 'map', expr: 'n + "x"' }]),
  'data.csv': 'n,t\n1,a\n2,=b\n',
};

test('runs a spec on a file or on standard input, in the format of --out', async () => {
  const { espalier, read } = workspace(files);
  expect(JSON.parse(await espalier('run spec.json --input data.csv'))).toEqual([{ n: 2, t: '=b' }]);
  expect(await espalier('run spec.json --input data=- --format jsonl', { stdin: 'n\n5\n' })).toBe('{"n":5}\n');
  expect(await espalier('run spec.json --input data.csv --out a.csv')).toBe('');
  expect(read('a.csv')).toContain("2,'=b");
  expect(await espalier('run spec.json --input data.csv --format csv --raw')).toContain('2,=b');
});

test('a name that ends in .gz is gzipped, in the format before it', async () => {
  const { espalier, read } = workspace(files);
  await espalier('run spec.json --input data.csv --raw --out a.csv.gz');
  expect(read('a.csv.gz').charCodeAt(0)).toBe(0x1f);
  expect(await espalier('run spec.json --input a.csv.gz --format jsonl')).toBe('{"n":2,"t":"=b"}\n');
});

test.concurrent.for([
  ['run spec.json', 2, 'Add --input data=FILE'],
  ['run spec.json --input dta=data.csv', 2, 'Did you mean "data"?'],
  ['run spec.json --input data.csv --flow ot', 2, 'Did you mean "out"?'],
  ['run spec.json --input data.csv --format sqlite', 2, 'The formats are json'],
  ['run spec.json --input data.csv --out a.sqlite', 2, 'a.sqlite is a file for tables'],
  ['run spec.json --input data.csv --out data.csv', 2, 'would be lost'],
  ['run spec.json --input data.csv --engine spark', 2, '--engine takes duckdb'],
  ['run spec.json --inptu data.csv', 2, 'Did you mean --input?'],
  ['run data.csv --input data.csv', 2, 'data.csv'],
  ['check none.json', 2, 'no such file'],
  ['export spec.json --to java', 2, 'typescript, duckdb, postgres'],
  ['run spec.json --input none.csv', 1, 'Cannot read none.csv'],
  ['run spec.json --input none*.csv', 1, 'No file matches none*.csv'],
  ['run spec.json --input data.csv --input d*.csv', 2, 'data.csv is given twice'],
  ['run spec.json --input data.csv --input -', 2, 'only files can be combined'],
  ['run spec.json --input *.csv --out data.csv', 2, 'would be lost'],
  ['run spec.json --input data.csv --out none/a.json', 1, 'no folder none'],
  ['run typo.json --input data.csv --strict', 1, 'No item has a field "m"'],
] as const)('%s fails plainly', async ([line, status, message], context) => {
  const ending = await workspace(files, context).attempt(line);
  expect(ending).toMatchObject({ status, out: '', err: expect.stringContaining(message) });
});

test('leaves --out as it was when the run fails or the disk is full', async () => {
  const space = workspace({ ...files, 'a.json': 'old', 'long.csv': `n\n${'2\n'.repeat(5000)}` });
  const before = space.files();
  expect((await space.attempt('run broken.json --input data.csv --out a.json')).status).toBe(1);
  if (existsSync('/bin/sh')) {
    // A limit on the size of files stands in for a full disk.
    const script = 'ulimit -f 8; trap "" XFSZ; exec "$0" "$1" run spec.json --input long.csv --out a.json';
    const ending = await endingOf(space.launch('/bin/sh', ['-c', script, process.execPath, COMMAND]));
    expect(ending).toMatchObject({ status: 1, err: expect.stringContaining('Cannot write a.json') });
  }
  expect(space.read('a.json')).toBe('old');
  expect(space.files()).toEqual(before);
});

test('serves the studio, and nothing else', async () => {
  const [line] = await once(workspace().start('studio --port 0').stdout!, 'data');
  const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(line))!;
  expect(await (await fetch(address)).text()).toContain('<div id="root">');
  expect((await fetch(`${address}..%2Fnode%2Fespalier.js`)).status).toBe(404);
  expect((await workspace().attempt(`studio --port ${new URL(address).port}`)).err).toContain('is in use');
});
