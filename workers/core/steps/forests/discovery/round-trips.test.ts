import { describe, expect, test } from 'vitest';
import { database, key, tableOf } from '../../../sql/testing/tables.ts';
import { run } from '../testing/steps.ts';
import { forestOf, linesOf } from '../testing/trees.ts';
import { cellsOf, short, shown, through, times } from './testing/shorthand.ts';

const shop = database(
  [
    tableOf(
      'Staff',
      ['StaffId', 'Name', 'ReportsTo'],
      [
        [1, 'Ann', null],
        [2, 'Bo', 1],
        [3, 'Cy', 1],
      ],
      ['StaffId'],
    ),
    tableOf(
      'Town',
      ['TownId', 'Title'],
      [
        [1, 'Oslo'],
        [2, 'Rome'],
        [3, 'Hull'],
      ],
      ['TownId'],
    ),
    tableOf(
      'Client',
      ['ClientId', 'Phone', 'SellerId', 'TownId'],
      [
        [1, '11', 2, 1],
        [2, '22', 2, 2],
      ],
      ['ClientId'],
    ),
  ],
  key('Staff', 'ReportsTo', 'Staff', 'StaffId'),
  key('Client', 'SellerId', 'Staff', 'StaffId'),
  key('Client', 'TownId', 'Town', 'TownId'),
);
const fromShop = (options, ...steps) =>
  run({ kind: 'tables', data: shop }, { op: 'readDatabase', ...options }, ...steps);
const TABLES = { op: 'datasets' } as const;

describe('a database to trees and back', () => {
  test('says which rows no tree holds', () => {
    expect(fromShop({}).warnings).toEqual([expect.stringContaining('leave out 1 row of "Town", because')]);
    expect([{ searchAllInstances: true }, { sample: 1 }].flatMap((options) => fromShop(options).warnings)).toEqual([]);
  });

  test('with nameLinks, names a key after its column', () => {
    const { Staff, Client } = cellsOf(fromShop({ nameLinks: true }, TABLES).data);
    expect([Staff[0].at(-1), ...Client[0].slice(-2)]).toEqual(['ReportsTo_id', 'Seller_id', 'Town_id']);
  });
});

describe('a database with its labels removed', () => {
  const { forest } = fromShop({}, { op: 'relabel', expr: 'if(type in ["GROUP", "REL"], "X", null)' });

  test.each([
    ['as it is', forest],
    ['read from brackets', forestOf(linesOf(forest).join('\n'))],
  ])('%s, has its link to itself found', (_, trees) => {
    expect(cellsOf(through(trees, { op: 'rewrite', shortNames: true }, TABLES).data).Staff).toEqual(
      [
        ['_id', 'StaffId', 'Name', 'Staff_id'],
        [1, 1, 'Ann', null],
        [2, 2, 'Bo', 1],
        [3, 3, 'Cy', 1],
      ].map((row) => row.map((cell, i) => (i === 1 && trees !== forest ? String(cell) : cell))),
    );
  });

  test('is named after its ids only on request', () => {
    const names = (options) => Object.keys(cellsOf(through(forest, { op: 'rewrite', ...options }, TABLES).data));
    expect(names({ shortNames: true })).toEqual(['Staff', 'Client', 'Town']);
    expect(names({})).toEqual(['StaffId_Name', 'ClientId_Phone', 'TownId_Title']);
  });
});

test('a list of two is no link', () => {
  expect(shown(short(times(2, '(S (X a b) (X a b))')), { op: 'rewrite' })[0]).toBe(
    '(ROOT (COLL::a_b a_b[a b] a_b[a b]))',
  );
});

test.each([
  ['town_name town_size', 'town'],
  ['id TownId', 'id_TownId'],
  ['size TownId ShopId', 'size_TownId'],
])('with shortNames, a group of %s is called %s', (entities, name) => {
  const [tree] = shown(short(times(2, `(S ${entities})`)), { op: 'rewrite', shortNames: true });
  expect(tree).toBe(`(ROOT ${name}[${entities}])`);
});

test('mentions counts a group once however many relations hold it, and numbers the trees as the file does', () => {
  const [ann, bo, zinc, iron] = ['(X a=Ann b=1)', '(X a=Bo b=2)', '(X c=zinc d=5)', '(X c=iron d=9)'];
  const forest = forestOf('(S (V rains))');
  const sentences = short(`(S ${ann} (L ${zinc} ${iron}))`, `(S ${bo} ${zinc})`, `(S ${ann} (L ${zinc} ${zinc}))`);
  const trees = [...forest.trees, ...sentences.trees];
  const tables = cellsOf(through({ trees }, { op: 'rewrite' }, { ...TABLES, mentions: true }).data);
  expect(tables.a_b).toEqual([
    ['_id', 'a', 'b', 'mentions', 'first_tree'],
    [1, 'Ann', '1', 2, 2],
    [2, 'Bo', '2', 1, 3],
  ]);
  expect(tables.c_d.slice(1).map((row) => row.slice(-2))).toEqual([
    [4, 2],
    [1, 2],
  ]);
  expect(tables['a_b<->c_d'].slice(1)).toEqual([
    [1, 1, 3, 2],
    [1, 2, 1, 2],
    [2, 1, 1, 3],
  ]);
});

test('rename says when two groups become one, unless that is meant', () => {
  const said = (options) => through(short('(ROOT p[a] q[b])'), { op: 'rename', ...options }).warnings;
  for (const names of [{ p: 'q' }, { p: 'r', q: 'r' }]) {
    expect(said({ names })).toEqual([expect.stringContaining('The groups "p" and "q" now share the name')]);
    expect(said({ names, merge: true })).toEqual([]);
  }
  expect(said({ names: { p: 'q', q: 'p' } })).toEqual([]);
});
