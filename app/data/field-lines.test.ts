import { expect, test } from 'vitest';
import { fieldLines } from './field-lines.ts';

const text = (name) => ({ name, type: 'text' });
const record = (name, fields) => ({ name, type: 'record', fields });
const paths = (...args) => fieldLines(...args).map(({ path }) => path.join('/'));

const order = [text('no'), record('customer', [text('name'), record('address', [text('city')])])];

test('a small tree starts open, and stays as the user leaves it', () => {
  expect(paths(order, new Map())).toEqual([
    'no',
    'customer',
    'customer/name',
    'customer/address',
    'customer/address/city',
  ]);
  expect(paths(order, new Map([['["customer"]', false]]))).toEqual(['no', 'customer']);
});

test('a level that would flood the list starts closed', () => {
  const rates = record(
    'rates',
    Array.from({ length: 100 }, (_, i) => text(`c${i}`)),
  );
  expect(fieldLines([rates], new Map())).toMatchObject([{ path: ['rates'], isOpen: false }]);
});

test('a search finds fields inside closed ones', () => {
  expect(paths(order, new Map([['["customer"]', false]]), ' CIT')).toEqual([
    'customer',
    'customer/address',
    'customer/address/city',
  ]);
});
