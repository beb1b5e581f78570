import { expect, test } from 'vitest';
import { csvOf, linesOf, salesRows } from '../support/rows.ts';
import { specOf, workspace } from '../support/workspace.ts';

const files = {
  'spec.json': specOf([{ op: 'filter', expr: 'price > 1' }], { data: { fileColumn: 'file' } }),
  'in/m10.csv': 'PRICE;Code\n3,50;20\n',
  'in/m2.csv': 'code,price\n007,1.25\n',
  'in/~$m2.csv': 'locked',
  'in/.hidden': 'hidden',
  'in/old/m2.csv': 'code,price\n1,2\n2,3,4\n',
};

test.concurrent.for(['in', 'in/m*.csv', '?n/*', 'in/m2.csv --input in/m10.csv', 'in --engine duckdb'])(
  '--input %s reads both files',
  async (input, context) => {
    expect(await workspace(files, context).espalier(`run spec.json --format jsonl --strict --input ${input}`)).toBe(
      '{"file":"m2.csv","code":"007","price":1.25}\n{"file":"m10.csv","code":"20","price":3.5}\n',
    );
  },
);

test('a bad file is named with its line, and with its folder if its name is not enough', async () => {
  const ending = await workspace(files).attempt('run spec.json --input in in/old');
  expect(ending).toMatchObject({ status: 1, out: '', err: expect.stringMatching(/old.m2\.csv, line 3/) });
});

test('an export takes its columns from all the samples', async () => {
  expect(await workspace(files).espalier('export spec.json --to typescript --input in')).toMatch(
    /code\?: string.*price\?: number/s,
  );
});

test('many files stream in little memory', async () => {
  const rows = salesRows(200_000);
  const parts = Array.from({ length: 10 }, (_, i) => [
    `in/${i + 1}.csv`,
    csvOf(rows.slice(i * 20_000, (i + 1) * 20_000)),
  ]);
  const space = workspace({ 'spec.json': specOf([{ op: 'map', expr: 'id' }]), ...Object.fromEntries(parts) });
  const out = await space.espalier('run spec.json --input in --format jsonl', {
    nodeFlags: ['--max-old-space-size=40'],
  });
  expect(out === linesOf(rows.map(({ id }) => id))).toBe(true);
});
