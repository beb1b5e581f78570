import { expect, test } from 'vitest';
import { run } from '../testing/steps.ts';
import { cellsOf } from './testing/shorthand.ts';

function tablesOf(documents, options = {}) {
  const steps = [{ op: 'readDocuments', name: 'order', raw: true }, { op: 'rewrite', ...options }, { op: 'datasets' }];
  return cellsOf(run({ kind: 'value', data: documents }, ...steps).data);
}

const [ANN, BO] = [
  { name: 'Ann', vip: true },
  { name: 'Bo', vip: false },
];
const [PEAR, FIG] = [
  { sku: 'P', price: 2 },
  { sku: 'F', price: 3 },
];

test('objects become tables named after their attributes, and no link is confused with another', () => {
  const tables = tablesOf([
    {
      no: 1,
      customer: ANN,
      lines: [
        { qty: 1, product: PEAR },
        { qty: 2, product: FIG },
      ],
      tags: ['gift'],
    },
    { no: 2, customer: ANN, lines: [{ qty: 1, product: FIG }], tags: ['late', 'big'] },
    { no: 3, customer: BO, lines: [{ qty: 2, product: PEAR }] },
  ]);
  expect(tables).toEqual({
    order: [
      ['_id', 'no', 'customer_id'],
      [1, 1, 1],
      [2, 2, 1],
      [3, 3, 2],
    ],
    customer: [
      ['_id', 'name', 'vip'],
      [1, 'Ann', true],
      [2, 'Bo', false],
    ],
    lines: [
      ['_id', 'qty', 'product_id', 'order_id'],
      [1, 1, 1, 1],
      [2, 2, 2, 1],
      [3, 1, 2, 2],
      [4, 2, 1, 3],
    ],
    product: [
      ['_id', 'sku', 'price'],
      [1, 'P', 2],
      [2, 'F', 3],
    ],
    tags: [
      ['_id', 'tags', 'order_id'],
      [1, 'gift', 1],
      [2, 'late', 2],
      [3, 'big', 2],
    ],
  });
});

test('an object is not taken for a piece of one that has all its names', () => {
  const tables = tablesOf(
    [1, 2].map((id) => ({ id, name: 'x', total: 5, shop: { id: 9, name: 'y' }, by: { name: 'z' } })),
  );
  expect(Object.keys(tables).sort()).toEqual(['by', 'order', 'shop']);
});

test('one kind of object in two roles is one table with two links', () => {
  const [oslo, rome] = [
    { city: 'Oslo', zip: 1 },
    { city: 'Rome', zip: 2 },
  ];
  const { order } = tablesOf([
    { no: 1, billing: oslo, shipping: rome },
    { no: 2, billing: oslo, shipping: oslo },
  ]);
  expect(order).toEqual([
    ['_id', 'no', 'billing_id', 'shipping_id'],
    [1, 1, 1, 2],
    [2, 2, 1, 1],
  ]);
});

test('objects under keys that are data are named after the attribute above', () => {
  const codes = ['EUR', 'NOK', 'USD', 'GBP', 'JPY', 'CHF'];
  const tables = tablesOf(codes.map((code, no) => ({ no, prices: { [code]: { net: no, gross: no + 1 } } })));
  expect(Object.keys(tables).sort()).toEqual(['order', 'prices']);
});

test('an object whose names are data is one table, of the names that recur', () => {
  const documents = Array.from({ length: 30 }, (_, no) => ({
    no,
    says: { [no % 2 ? 'en' : 'fr']: 'hi', [`x${no}`]: 'yo' },
  }));
  const { says, ...others } = tablesOf(documents);
  expect([says[0].slice(1).sort(), Object.keys(others)]).toEqual([['en', 'fr'], ['order']]);
});

test.each([
  ['objects', [PEAR, PEAR, FIG]],
  ['plain values', [1, 1, 1]],
  ['objects of one value', [{ qty: 1 }, { qty: 1 }, { qty: 1 }]],
  ['objects that hold another', [1, 1, 1].map((qty) => ({ qty, product: PEAR }))],
  ['lists', [[1, 1], [1]]],
])('a list of %s keeps its repeats', (_, lines) => {
  const tables = tablesOf([1, 2].map((no) => ({ no, lines })));
  expect(tables['lines<->order'].slice(1).filter(([, order]) => order === 1)).toHaveLength(3);
});

test('a repeated document is a row of its own', () => {
  expect(tablesOf([PEAR, PEAR, FIG]).order).toHaveLength(4);
});

test('the object that wraps a file is no row of a table within it', () => {
  const features = [1, 2].map((id) => ({ id, geometry: { type: 'Point', at: [id] } }));
  const tables = tablesOf({ type: 'Collection', features });
  expect(tables.geometry.slice(1).map(([, type]) => type)).toEqual(['Point', 'Point']);
  expect(tables.features).toEqual([
    ['_id', 'id', 'geometry_id'],
    [1, 1, 1],
    [2, 2, 2],
  ]);
});

test('an object is linked to those of its own kind that it holds', () => {
  const { order } = tablesOf({ text: 'a', order: [{ text: 'b', order: [{ text: 'c' }, { text: 'd' }] }] });
  const textOf = (id) => order[id]?.[1];
  const parents = order.slice(1).map(([, text, parent]) => [text, textOf(parent)]);
  expect(Object.fromEntries(parents)).toEqual({ a: undefined, b: 'a', c: 'b', d: 'b' });
});
