import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { csvOf, linesOf, salesRows } from '../support/rows.ts';
import { endingOf, specOf, workspace } from '../support/workspace.ts';

const rows = salesRows(250_000);
const csv = csvOf(rows);
// Too little to hold these rows.
const SMALL_HEAP = { nodeFlags: ['--max-old-space-size=40'] };

const steps = [
  { op: 'filter', expr: 'qty > 1' },
  { op: 'lookup', from: 'regions', key: 'region', on: 'name', as: 'at' },
  { op: 'compute', fields: [{ name: 'parts', expr: '[at.code, qty]' }] },
  { op: 'unnest', field: 'parts' },
  {
    op: 'map',
    steps: [
      {
        op: 'dict',
        fields: [
          { name: 'id', expr: 'id' },
          { name: 'part', expr: 'parts' },
        ],
      },
    ],
  },
  { op: 'limit', count: 390_001 },
];
const files = { 'spec.json': specOf(steps, { data: {}, regions: {} }), 'regions.csv': 'name,code\nnorth,N\n' };
const expected = rows
  .filter(({ qty }) => qty > 1)
  .flatMap(({ id, region, qty }) => [region === 'north' ? 'N' : null, qty].map((part) => ({ id, part })))
  .slice(0, 390_001);

test('passes CSV through record-by-record steps in little memory', async () => {
  const { espalier, read } = workspace({ ...files, 'data.csv': csv });
  await espalier('run spec.json --input data=data.csv regions=regions.csv --out out.json', SMALL_HEAP);
  expect(read('out.json') === `${JSON.stringify(expected, null, 2)}\n`).toBe(true);
});

test('does so from gzipped JSON Lines to CSV, and from standard input', async () => {
  const space = workspace({
    ...files,
    'all.json': specOf([{ op: 'limit', count: 2 }]),
    'data.gz': gzipSync(linesOf(rows), { level: 1 }),
  });
  const before = space.files();
  const out = await space.espalier('run spec.json --input data=data.gz regions=regions.csv --format csv', SMALL_HEAP);
  expect(out.replace(/^\uFEFF|\r/g, '') === csvOf(expected)).toBe(true);
  expect(JSON.parse(await space.espalier('run all.json --input -', { ...SMALL_HEAP, stdin: csv }))).toEqual(
    rows.slice(0, 2),
  );
  expect(space.files()).toEqual(before);
});

test('names a late record by its place in the whole file, and leaves --out as it was', async () => {
  const spec = specOf([{ op: 'map', expr: 'if(id = 200000, region * 2, id)' }]);
  const space = workspace({ 'spec.json': spec, 'data.csv': csv, 'out.json': 'old' });
  const { status, err } = await space.attempt('run spec.json --input data.csv --out out.json');
  expect([status, space.read('out.json')]).toEqual([1, 'old']);
  expect(err).toContain('item 200001');
  expect(space.files()).toEqual(['data.csv', 'out.json', 'spec.json']);
});

test.skipIf(process.platform === 'win32')('leaves nothing behind on Ctrl-C', async () => {
  const space = workspace({ 'spec.json': specOf([]), 'data.csv': csv, 'out.json': 'old' });
  const child = space.start('run spec.json --input data.csv --out out.json');
  const ending = endingOf(child);
  while (child.exitCode === null && !space.files().some((name) => name.endsWith('.tmp'))) await setTimeout(5);
  child.kill('SIGINT');
  expect((await ending).status).toBe('SIGINT');
  expect([space.read('out.json'), space.files()]).toEqual(['old', ['data.csv', 'out.json', 'spec.json']]);
});

test('gives parameters, the day and patterns to the steps that stream', async () => {
  const only = [
    { op: 'filter', expr: 'id = param("id") and matches(region, "^[a-z]")' },
    { op: 'map', expr: '[id, today()]' },
  ];
  const { espalier } = workspace({
    'spec.json': { ...specOf(only), params: { id: { type: 'number' } } },
    'data.csv': csv,
  });
  const printed = await espalier('run spec.json --input data.csv --param id=200000 --today 2026-04-15', SMALL_HEAP);
  expect(JSON.parse(printed)).toEqual([[200000, '2026-04-15']]);
});

test('a large input that turns out to be trees is written in a format of trees', async () => {
  const trees = '(S (NP Birds) (VP sing))\n'.repeat(6000);
  const { espalier, read } = workspace({ 'spec.json': specOf([]), 'data.mrg': trees });
  await espalier('run spec.json --input data=data.mrg --out out.mrg');
  expect(read('out.mrg').match(/\(NP Birds\)/g)).toHaveLength(6000);
});
