import { expect, test } from 'vitest';
import { database, key, tableOf } from '../../sql/testing/tables.ts';
import { run } from '../forests/testing/steps.ts';
import { reachOfTables } from './reach.ts';

const shop = database(
  [
    tableOf(
      'line',
      ['id', 'item_id'],
      [
        [1, 5],
        [2, null],
        [3, 5],
      ],
    ),
    tableOf('item', ['id', 'kind', 'part_of'], [[5, 'k', 5]]),
    tableOf('kind', ['id', 'name'], [['k', 'Pots']]),
  ],
  key('line', 'item_id', 'item'),
  key('item', 'kind', 'kind'),
  key('item', 'part_of', 'item'),
);
const pick = (name, follow = 0, data = shop) => run({ kind: 'tables', data }, { op: 'table', name, follow });

test('brings in linked rows so many links deep, under names that are free', () => {
  const item = { id: 5, kind: 'k', part_of: 5 };
  expect(pick('line').data[0]).toEqual({ id: 1, item_id: 5 });
  expect(pick('line', 1).data.map((line) => line.item)).toEqual([item, null, item]);
  expect(pick('line', 2).data[0].item).toEqual({ ...item, kind_kind: { id: 'k', name: 'Pots' }, part_of_item: item });
});

test('a linked row is made once', () => {
  const { data } = pick('line', 2);
  expect(data[0].item).toBe(data[2].item);
});

test('text finds the number that it spells, and a key that points nowhere is a warning', () => {
  const loose = database(
    [
      tableOf(
        'a',
        ['id', 'to'],
        [
          [1, '7'],
          [2, 8],
        ],
      ),
      tableOf('b', ['id'], [[7]]),
    ],
    key('a', 'to', 'b'),
  );
  const { data, warnings } = pick('a', 1, loose);
  expect(data.map(({ b }) => b)).toEqual([{ id: 7 }, null]);
  expect(warnings).toEqual([expect.stringContaining('such as 8')]);
});

test('an unknown table gets the nearest name', () => {
  expect(() => pick('Items')).toThrow('There is no table "Items". Did you mean "item"?');
});

test('the reach of a table ends when no new link is left', () => {
  expect(reachOfTables(shop).map(({ reach }) => reach)).toEqual([[['item'], ['kind', 'item']], [['kind', 'item']], []]);
});
