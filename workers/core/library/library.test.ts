import { describe, expect, test } from 'vitest';
import * as library from '../index.ts';
import { stepTable } from '../spec/steps.ts';

const { check, EspalierError, f, read, run, suggest, write } = library;

const rows = [
  { name: 'Jane', city: 'New York', sales: 23 },
  { name: 'Joe', city: 'New York', sales: 11 },
  { name: 'Jane', city: 'Chicago', sales: 21 },
];
const specOf = (steps, options = {}) => ({
  espalier: 1,
  inputs: { sales: options },
  flows: [{ name: 'out', from: 'sales', steps }],
});
const total = [{ op: 'apply', expr: 'sum(sales)' }];

describe('run', () => {
  test('takes a spec or its text, and data or the bytes of a file', async () => {
    expect(await run(specOf(total), { sales: rows })).toEqual({ result: 55, warnings: [], notes: [] });
    const file = new Blob(['Sales;zip\n1,5;007\n2;008\n']);
    expect((await run(JSON.stringify(specOf(total, { columns: { sales: 'number' } })), { sales: file })).result).toBe(
      3.5,
    );
  });

  test('holds data to the declared columns', async () => {
    const spec = specOf(total, { columns: { sales: 'number' } });
    expect((await run(spec, { sales: [{ SALES: '2' }, { SALES: 3 }] })).result).toBe(5);
    await expect(run(spec, { sales: [{ turnover: 2 }] })).rejects.toThrow('The column "sales" is missing');
  });

  test('rejects with the problems, and stops when told to', async () => {
    const error = await run(specOf(total), { sales: [{ sales: 'many' }] }).catch((caught) => caught);
    expect(error).toBeInstanceOf(EspalierError);
    expect(error).toMatchObject({ fault: 'data', problems: [{ spec: ['flows', 0, 'steps', 0, 'expr'] }] });
    await expect(run(specOf(total), rows)).rejects.toThrow('Give the inputs by name');
    await expect(run(specOf(total), { sales: rows }, { signal: AbortSignal.abort() })).rejects.toThrow('aborted');
  });

  test('takes dates and class instances as JSON does, and refuses what JSON cannot hold', async () => {
    class Sale {
      at = new Date(0);
      note = undefined;
      id = 5n;
    }
    expect((await run(specOf([]), { sales: [new Sale()] })).result).toStrictEqual([
      { at: '1970-01-01T00:00:00.000Z', id: 5 },
    ]);
    const loop = {};
    loop.self = loop;
    for (const [value, words] of [
      [NaN, 'item 1 at a: This is NaN'],
      [new Map(), 'a Map'],
      [loop, 'nested in itself'],
    ]) {
      await expect(run(specOf([]), { sales: [{ a: value }] })).rejects.toThrow(words);
    }
  });
});

test('check lists the problems of an object or a text', () => {
  expect(check(specOf(total))).toEqual([]);
  expect(check(JSON.stringify(specOf([{ op: 'sotr' }])))[0].message).toContain('"sort"');
  expect(check('{')).toHaveLength(1);
});

test('suggest stores data without loss, through a database file', async () => {
  const orders = [
    { no: 1, tags: ['a', 'b'] },
    { no: 2, tags: ['b'] },
  ];
  const { result: spec } = await suggest(orders, { name: 'orders' });
  const { result: file } = await write((await run(spec, { data: orders }, { flow: 'tables' })).result, 'sqlite');
  const { result: tables, kind } = await read(file);
  expect(kind).toBe('tables');
  const { op, ...options } = spec.flows[1].steps[0];
  expect((await library.assemble(structuredClone(tables), options)).result).toEqual(orders);
});

test('suggest learns from an example, or names what it cannot explain', async () => {
  const example = [
    { who: 'Jane', sum: 44 },
    { who: 'Joe', sum: 11 },
  ];
  expect((await run((await suggest(rows, { example })).result, { data: rows })).result).toEqual(example);
  await expect(suggest(rows, { example: [{ who: 'Jane', luck: 1234.5 }] })).rejects.toThrow('luck');
});

describe('f', () => {
  const expected = [
    { name: 'Jane', sum: 44, unit: 'EUR', one: 1 },
    { name: 'Joe', sum: 11, unit: 'EUR', one: 1 },
  ];
  const report = (sum) => f.groupby('name', f.dict({ name: f.groupkey(), sum, unit: f.value('EUR'), one: 1 }));

  test('takes functions as it takes formulas', () => {
    expect(report(f.map((row) => row.sales).t((list) => list.reduce((a, b) => a + b)))(rows)).toEqual(expected);
    expect(
      f
        .filter((n) => n % 2)
        .sort({ expr: (n) => n, desc: true })
        .distinct()
        .limit(2)([1, 3, 2, 5, 5]),
    ).toEqual([5, 3]);
    expect(
      f.lookup({ from: 'sales', key: 'who', on: (row) => row.name, as: 'sale' }).map('sale.sales')([{ who: 'Joe' }], {
        sales: rows,
      }),
    ).toEqual([11]);
    expect([[2, 1]].map(f.sort())).toEqual([[1, 2]]);
    expect(f.map('slaes').run(rows).warnings[0].message).toContain('"sales"');
  });

  test('turns a chain of formulas into steps', async () => {
    expect((await run(specOf(report('sum(sales)').toSteps()), { sales: rows })).result).toEqual(expected);
    expect(() => report(() => 1).toSteps()).toThrow('has a function');
  });
});

test('every step is a function or a method of f', () => {
  const missing = Object.keys(stepTable).filter((op) => !Object.hasOwn(f, op) && !(op in library));
  expect(missing).toEqual(['tablemap']);
});

test('treeToDb takes a function for a map', async () => {
  const { result } = await library.treeToDb(rows, {
    table: 'people',
    map: (row) => (row.sales > 20 ? ['name'] : ['city']),
  });
  expect((await library.table(result, { name: 'people' })).result).toMatchObject([
    { name: 'Jane' },
    { city: 'New York' },
  ]);
});

test('the forest functions pass trees on, and rewrite scores its result', async () => {
  const { result: tagged } = await read('(S (X (drug a) (dose 1)) (V take))\n(S (X (drug b) (dose 2)))\n');
  const { result: trees } = await library.relabel(tagged, {
    expr: ({ label }) => (label.startsWith('d') ? `ENT::${label}` : null),
  });
  const { result, metrics } = await library.rewrite(structuredClone(trees));
  expect(metrics.coverage).toBe(1);
  expect((await write(result, 'brackets')).result).toMatch(
    /^\(ROOT \(GROUP::\w+ \(ENT::drug a\) \(ENT::dose 1\)\)\)\n/,
  );
  await expect(library.projectivize([{ lable: 'S' }])).rejects.toThrow('label');
});
