import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Tables } from '../../../data/tables.ts';
import { MAX_DEPTH } from '../../../data/value.ts';
import { cellsOf } from '../discovery/testing/shorthand.ts';
import { run } from '../testing/steps.ts';

const read = (data, options: object = { keepAll: true }) =>
  run({ kind: 'value', data }, { op: 'readDocuments', name: 'doc', ...options }, { op: 'datasets' });
const tablesOf = (data) => cellsOf(read(data).data);

test('each item of a list is a row, with its position and its owner', () => {
  const line = { sku: 'A', position: 'top' };
  expect(tablesOf([{ no: 1, lines: [line, line], marks: [1, null, 1] }])).toEqual({
    doc: [
      ['_id', 'no'],
      [1, 1],
    ],
    lines: [
      ['_id', 'position_2', 'sku', 'position', 'doc_id'],
      [1, 1, 'A', 'top', 1],
      [2, 2, 'A', 'top', 1],
    ],
    marks: [
      ['_id', 'position', 'marks', 'doc_id'],
      [1, 1, 1, 1],
      [2, 2, null, 1],
      [3, 3, 1, 1],
    ],
  });
});

test('keys that are data become values', () => {
  const { rates } = tablesOf([{ rates: { EUR: { net: 1 }, NOK: { net: 1 } } }, { rates: { USD: { net: 2 } } }]);
  expect(rates).toEqual([
    ['_id', 'code', 'net', 'doc_id'],
    [1, 'EUR', 1, 1],
    [2, 'NOK', 1, 1],
    [3, 'USD', 2, 2],
  ]);
});

test('the outer object is a table of its own, and a point has a column for each number', () => {
  const features = Array.from({ length: 20 }, (_, i) => ({ geometry: { type: 'Point', at: [i, i, 5] } }));
  const { doc, geometry } = tablesOf({ type: 'Collection', features });
  expect(doc).toEqual([
    ['_id', 'type'],
    [1, 'Collection'],
  ]);
  expect(geometry).toHaveLength(21);
  expect(geometry.slice(0, 2)).toEqual([
    ['_id', 'type', 'at_1', 'at_2', 'at_3'],
    [1, 'Point', 0, 0, 5],
  ]);
});

test('equal objects are one row, in one table for all their roles', () => {
  const [oslo, rome] = [
    { city: 'Oslo', zip: 1 },
    { city: 'Rome', zip: 2 },
  ];
  const { doc, from_to } = tablesOf([
    { from: oslo, to: rome },
    { from: rome, to: rome },
  ]);
  expect(doc).toEqual([
    ['_id', 'from_id', 'to_id'],
    [1, 1, 2],
    [2, 2, 2],
  ]);
  expect(from_to).toHaveLength(3);
});

test('a list within its own items is one table that links to itself', () => {
  const { replies } = tablesOf([{ replies: [{ text: 'a', replies: [{ text: 'b' }] }] }]);
  expect(replies).toEqual([
    ['_id', 'position', 'text', 'doc_id', 'parent_id'],
    [1, 1, 'a', 1, null],
    [2, 1, 'b', null, 1],
  ]);
});

test('orders can be put together again from their tables', () => {
  const few = fc.array(fc.nat(1), { maxLength: 3 });
  const part = fc.record({ size: fc.nat(1), marks: few });
  const order = fc.record({ no: fc.nat(1), box: part, grid: fc.array(few, { maxLength: 3 }) });
  fc.assert(
    fc.property(fc.array(order, { minLength: 1, maxLength: 4 }), (orders) => {
      const { tables } = read(orders).data as Tables;
      const rows = (name) => tables.find((table) => table.name === name)?.rows ?? [];
      const items = (name, key, owner) =>
        rows(name)
          .filter((row) => row[key] === owner._id)
          .sort((a, b) => Number(a.position) - Number(b.position));
      const rebuilt = rows('doc').map((doc) => {
        const box = rows('box')[Number(doc.box_id) - 1];
        return {
          no: doc.no,
          box: { size: box.size, marks: items('marks', 'box_id', box).map((row) => row.marks) },
          grid: items('grid', 'doc_id', doc).map((line) => items('grid_items', 'grid_id', line).map((row) => row.grid)),
        };
      });
      expect(rebuilt).toEqual(orders);
    }),
  );
});

test('any documents give a row each, every value and no conflict', () => {
  const scalars = (value) =>
    value === null ? [] : typeof value === 'object' ? Object.values(value).flatMap(scalars) : [value];
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, 'x', 'y', true, 7),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'b', 'doc', 'position', '_id', '2024', ''), tie('value'), { maxKeys: 3 }),
    ),
  }));
  fc.assert(
    fc.property(fc.array(value, { minLength: 1, maxLength: 4 }), (documents) => {
      const { data, warnings } = read(documents);
      const { tables } = data as Tables;
      expect([warnings, tables[0].rows.length]).toEqual([[], documents.length]);
      expect(scalars(tables.map(({ rows }) => rows))).toEqual(expect.arrayContaining(scalars(documents)));
    }),
  );
});

test('it works at the nesting limit', () => {
  const deep = Array.from({ length: MAX_DEPTH }).reduce((inner) => ({ a: inner, b: 1 }), 'end');
  expect(tablesOf(deep).a.flat()).toContain('end');
});

test('without keepAll, a note says what the tables lack', () => {
  const documents = [{ tags: ['a', 'b'], one: ['a'], rates: { EUR: 1, NOK: 2, USD: 3 } }];
  expect(read(documents, {}).warnings).toEqual([
    expect.stringContaining('lack the position of the items in "tags", and a column for the keys of "rates".'),
  ]);
  expect(read([{ one: ['a'] }], {}).warnings).toEqual([]);
  expect(() => read(documents, { raw: true, keepAll: true })).toThrow('Choose one');
});
