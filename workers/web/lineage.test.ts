import fc from 'fast-check';
import { expect, test } from 'vitest';
import { groupKeys, rowSteps, salesRows } from '../core/testing/arbitraries.ts';
import { results } from './result-store.ts';
import { lineage, places } from './lineage.ts';
import { dataAt, give, runLive, STEPS } from './testing/run.ts';

const orders = [
  {
    shop: 'a',
    lines: [
      { sku: 'x', qty: 1 },
      { sku: 'y', qty: 2 },
    ],
  },
  { shop: 'b', lines: [{ sku: 'y', qty: 4 }] },
  { shop: 'a', lines: [{ sku: 'y', qty: 8 }] },
];
const products = [
  { sku: 'z', price: 1 },
  { sku: 'x', price: 10 },
  { sku: 'y', price: 100 },
];
const apply = (expr) => ({ op: 'apply', expr });
const totalBy = (key, expr, more = []) => ({
  op: 'groupby',
  key,
  each: [
    {
      op: 'dict',
      fields: [
        { name: 'total', expr },
        { name: 'inner', steps: more },
      ],
    },
  ],
});

async function behind(steps, path, request = {}, target = 'out') {
  give({ orders, products });
  const found = lineage((await runLive(steps, request)).summaries[target].handle, path);
  const rows = found.sources.flatMap(({ input, handle, count }) =>
    places(handle, 0, count).map((place) => [input, ...place].join(' ')),
  );
  return { ...found, rows };
}

test('a figure leads back through groups, computed fields, lookups and unnests', async () => {
  const steps = [
    { op: 'unnest', field: 'lines' },
    { op: 'lookup', from: 'products', key: 'lines.sku', on: 'sku', as: 'product' },
    {
      op: 'compute',
      fields: [
        { name: 'net', expr: 'lines.qty * product.price' },
        { name: 'unused', expr: '1' },
      ],
    },
    { op: 'filter', expr: 'net > 10' },
    totalBy('shop', 'sum(net)'),
    { op: 'sort', by: [{ expr: 'total' }] },
  ];
  const found = await behind(steps, [1, 'total']);
  expect(found.rows).toEqual(['orders 0 lines 1', 'orders 2 lines 0', 'products 2']);
  expect(found.formulas.map(({ source }) => source)).toEqual(['sum(net)', 'lines.qty * product.price']);
  expect(found.steps).toContainEqual([...STEPS, 4, 'each', 0]);
});

test.each([
  ['a pivot', [{ op: 'groupby', key: 'shop', as: 'object', each: [apply('count()')] }], ['b'], ['orders 1']],
  ['a share', [totalBy('shop', 'count() / outer(count())')], [1, 'total'], ['orders 0', 'orders 1', 'orders 2']],
  ['a field of a list', [{ op: 'map', expr: 'sum(lines.qty)' }], [0], ['orders 0 lines 0', 'orders 0 lines 1']],
  ['an index', [apply('$[-3].lines'), { op: 'limit', count: 1 }, apply('count()')], [], ['orders 0 lines 0']],
  [
    'a hierarchy',
    [{ op: 'hierarchy', id: 'lines[0].qty', parent: 'lines[0].qty / 2', children: 'c' }],
    [1, 'c', 0],
    ['orders 2'],
  ],
  ['a constant', [{ op: 'dict', fields: [{ name: 'k', value: 1 }] }], ['k'], []],
])('%s', async (_name, steps, path, rows) => expect((await behind(steps, path)).rows).toEqual(rows));

test('a figure in the preview of one group leads back too', async () => {
  const request = { targets: { inside: { list: [...STEPS, 0, 'each'], after: 1 } } };
  expect((await behind([totalBy('shop', 'count()')], ['total'], request, 'inside')).rows).toEqual([
    'orders 0',
    'orders 2',
  ]);
});

test('a sum worked out again from its rows is the figure', async () => {
  await fc.assert(
    fc.asyncProperty(
      salesRows,
      rowSteps,
      groupKeys,
      rowSteps,
      groupKeys,
      fc.nat(),
      async (rows, before, key, between, innerKey, pick) => {
        give({ rows });
        const inner = [...between, totalBy(innerKey, 'sum(units)'), { op: 'sort', by: [{ expr: 'total' }] }];
        const report = await runLive([...before, totalBy(key, 'sum(units)', inner)]);
        const figures = dataAt(report).flatMap((group, i) => [
          [[i, 'total'], group.total],
          ...group.inner.map(({ total }, j) => [[i, 'inner', j, 'total'], total]),
        ]);
        fc.pre(figures.length > 0);
        const [path, figure] = figures[pick % figures.length];
        const [source] = lineage(report.summaries.out.handle, path).sources;
        expect(results.get(source.handle).dataset.data.reduce((sum, row) => sum + (row.units ?? 0), 0)).toBe(figure);
      },
    ),
  );
});
