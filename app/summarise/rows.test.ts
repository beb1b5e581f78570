import { expect, test } from 'vitest';
import { idsLast, rowsOf } from './rows.ts';

const text = (name) => ({ name, type: 'text' });
const list = (name, ...fields) => ({ name, type: 'list', itemType: 'record', fields });
const document = (...fields) => ({ kind: 'value', shape: 'record', fields });

test('the rows of a document are its richest list, and not a list inside that', () => {
  const orders = list('orders', text('no'), list('lines', text('sku'), text('unit')));
  const found = rowsOf(document(list('links', text('href')), { name: 'data', type: 'record', fields: [orders] }));
  expect(found).toEqual({ path: ['data', 'orders'], fields: orders.fields });
});

test('a document with no list of records has no rows', () => {
  expect(rowsOf(document(text('a'), { name: 'tags', type: 'list', itemType: 'text' }))).toBeUndefined();
});

test('ids come last, and words that end like one do not', () => {
  const fields = ['TrackId', 'Paid', 'order_id', 'VALID', 'ID', 'Price'].map((name) => ({ path: [name] }));
  expect(idsLast(fields).map(({ path }) => path[0])).toEqual(['Paid', 'VALID', 'Price', 'TrackId', 'order_id', 'ID']);
});
