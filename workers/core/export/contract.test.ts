import { expect, test } from 'vitest';
import { readData } from '../formats/read.ts';
import { withContract } from './contract.ts';

async function contractsOf(steps, files, given = {}) {
  const samples = new Map();
  for (const [name, text] of Object.entries(files)) {
    const reading = await readData(new TextEncoder().encode(text));
    samples.set(name, { dataset: reading.dataset, findings: reading });
  }
  const inputs = Object.fromEntries(Object.keys(files).map((name) => [name, given]));
  return withContract({ espalier: 1, inputs, flows: [{ name: 'out', from: 'sales', steps }] }, samples).inputs;
}

const sales = 'zip;day;sum;name\n007;31.12.2024;1,5;a\n008;01.02.2024;2;b\n';
const field = (name, expr) => ({ name, expr });

test('declares the columns that formulas read, with the decimal mark', async () => {
  const each = [{ op: 'dict', fields: [field('name', 'sum(sum)')] }];
  const steps = [
    { op: 'groupby', key: 'zip', each },
    { op: 'sort', by: [{ expr: 'name' }] },
  ];
  expect((await contractsOf(steps, { sales })).sales).toEqual({
    decimal: ',',
    columns: { zip: 'text', sum: 'number' },
  });
});

test('declares all columns where whole rows reach the result, and keeps what the user set', async () => {
  expect(
    (await contractsOf([{ op: 'filter', expr: 'sum > 1' }], { sales }, { columns: { sum: 'text' } })).sales,
  ).toMatchObject({
    columns: { zip: 'text', day: 'date', sum: 'text', name: 'text' },
  });
});

test('follows lookups and computed fields to the columns behind them', async () => {
  const steps = [
    { op: 'lookup', from: 'towns', key: 'zip', on: 'code', as: 'town' },
    { op: 'compute', fields: [field('sum', 'town.name')] },
    { op: 'map', expr: 'sum' },
  ];
  expect(await contractsOf(steps, { sales, towns: 'code,name,size\n007,Oslo,3\n' })).toEqual({
    sales: { columns: { zip: 'text' } },
    towns: { columns: { code: 'text', name: 'text' } },
  });
});

test('declares what outer() reads, whatever steps stand before it', async () => {
  const steps = [
    {
      op: 'groupby',
      key: 'zip',
      each: [
        { op: 'map', expr: '1' },
        { op: 'map', expr: 'outer(sum(sum))' },
        { op: 'apply', expr: 'count()' },
      ],
    },
  ];
  expect((await contractsOf(steps, { sales })).sales.columns).toEqual({ zip: 'text', sum: 'number' });
});

test('declares only the plain fields that every document has', async () => {
  const documents =
    '[{"no": 1, "at": "2024-01-01T00:00:00.000Z", "note": "x", "tags": []}, {"no": 2, "at": null, "tags": []}]';
  expect((await contractsOf([], { sales: documents })).sales).toEqual({
    columns: { no: 'number', at: 'text' },
    fields: ['tags'],
  });
});

test('declares the lists and nested fields that a Table map reads, and a file without them is refused', async () => {
  const order = { lines: [{ sku: 'A' }, { sku: 'B', note: 'x' }], rain: { '2024-01-01': 1 } };
  const map = { lines: { table: 'lines', map: ['sku', 'note'] }, rain: { table: 'rain', keyColumn: 'day', map: 'mm' } };
  const steps = [{ op: 'tablemap', mapping: { table: 'orders', map } }];
  const { sales: options } = await contractsOf(steps, { sales: JSON.stringify([order]) });
  expect(options).toEqual({ fields: ['lines', 'lines.sku', 'rain'] });

  for (const [format, write] of [
    ['json', (item) => JSON.stringify([item])],
    ['jsonl', JSON.stringify],
  ]) {
    const read = (item) => readData(new TextEncoder().encode(write(item)), { options: { ...options, format } });
    await expect(read({ rain: {} })).rejects.toThrow('"lines" is missing');
    await expect(read({ rain: {}, lines: [{ code: 'A' }] })).rejects.toThrow('"lines.sku" is missing');
    await expect(read({ rain: {}, lines: [] })).resolves.toBeDefined();
  }
});
