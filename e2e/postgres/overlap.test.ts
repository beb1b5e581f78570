import { expect, test } from 'vitest';
import { specOf, workspace } from '../support/workspace.ts';
import { newDatabase } from './servers.ts';

/** Loads each file with the mapping that is proposed for the first. */
async function loaded(files: Record<string, string | object>, flags = '') {
  const db = await newDatabase();
  const space = workspace(files);
  const names = Object.keys(files);
  space.save('spec.json', await space.espalier(`suggest ${names[0]}${flags}`));
  for (const name of names)
    expect(await space.attempt(`run spec.json --flow tables --input ${name} --out ${db.url}`)).toMatchObject({
      status: 0,
    });
  return db;
}

test('rows with no key are stored once, and a row that a file has twice stays twice', async () => {
  const rows = 'pear,1\nfig,2\nfig,2\nplum,3\n';
  const db = await loaded({ 'sales.csv': `item,qty\n${rows}`, 'later.csv': `item,qty\nlime,9\n${rows}` });
  expect((await db.rows('SELECT item FROM sales ORDER BY item')).map(({ item }) => item).join()).toBe(
    'fig,fig,lime,pear,plum',
  );
});

test('a split sheet has each line, order and customer once after an overlapping file', async () => {
  const sheet = (from: number, to: number) =>
    Array.from({ length: to - from }, (_, i) => from + i).map((n) => {
      const order = Math.floor(n / 3);
      return { 'Order No': order, 'Customer ID': `C${order % 5}`, Customer: `Shop ${order % 5}`, Amount: n + 0.5 };
    });
  const db = await loaded({ 'sales.json': sheet(0, 50), 'later.json': sheet(20, 90) }, ' --split');
  const count = (table: string) => `(SELECT count(*)::int FROM ${table}) AS ${table}`;
  expect(
    await db.rows(`SELECT ${['sales', 'orders', 'customers'].map(count)}, (SELECT sum("Amount") FROM sales) AS amount`),
  ).toEqual([{ sales: 90, orders: 30, customers: 5, amount: 4050 }]);
});

test('rows with a key may stand elsewhere in the next file', async () => {
  const db = await loaded({ 'sales.csv': 'id,qty\n1,5\n2,6\n', 'later.csv': 'id,qty\n3,7\n1,5\n2,6\n' });
  expect(await db.rows('SELECT count(*)::int AS rows, sum(qty)::int AS qty FROM sales')).toEqual([
    { rows: 3, qty: 18 },
  ]);
});

test('documents that differ only in a list keep their own lists', async () => {
  const [first, second, third] = [[1, 2], [3], [4]].map((sizes) => ({ kind: 1.5, sizes }));
  const db = await loaded({ 'kits.json': [first, second], 'later.json': [third, second, first] });
  const lists = await db.rows(
    `SELECT string_agg(size::text, ',' ORDER BY position) AS list FROM sizes GROUP BY sizes_of`,
  );
  expect(lists.map(({ list }) => list).sort()).toEqual(['1,2', '3', '4']);
});

test('replacing a row empties what the later one lacks', async () => {
  const db = await newDatabase();
  const mapping = {
    table: 'homes',
    idType: 'attr',
    idAttr: 'id',
    conflictPolicy: 'replace',
    map: ['id', 'street', 'flat'],
  };
  const space = workspace({
    'spec.json': specOf([{ op: 'tablemap', mapping }]),
    'old.json': [{ id: 1, street: 'Main St', flat: '3' }],
    'new.json': [{ id: 1, street: 'New Ave' }],
  });
  for (const file of ['old.json', 'new.json']) await space.attempt(`run spec.json --input ${file} --out ${db.url}`);
  expect(await db.rows('SELECT street, flat FROM homes')).toEqual([{ street: 'New Ave', flat: null }]);
});
