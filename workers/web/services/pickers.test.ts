import { expect, test } from 'vitest';
import { setInput } from '../inputs.ts';
import { pickers } from './pickers.ts';

test('offers a field’s values, the commonest first, from all the data', () => {
  const rare = Array.from({ length: 100 }, (_, i) => ({ at: { city: `Town ${i}` } }));
  const data = [...rare, { at: [{ city: 'Oslo' }, { city: 'Oslo' }] }, { at: 'nowhere' }, {}];
  const handle = setInput('places', { kind: 'value', data });
  const all = pickers.values(handle, ['at', 'city'], '');
  expect([all.values[0], all.values.length + all.more]).toEqual(['Oslo', 101]);
  expect(pickers.values(handle, ['at', 'city'], 'town 99')).toEqual({ values: ['Town 99'], more: 0 });
});

test('finds the dates that have a time, however few', () => {
  const data = [
    { a: '2024-01-31', b: '2024-01-31' },
    { a: null, b: '2024-01-31T09:30:00' },
  ];
  expect(pickers.timed(setInput('dates', { kind: 'value', data }), [['a'], ['b']])).toEqual([['b']]);
});

test('finds the dates that stay within a year', () => {
  const items = [{ a: null, b: '2023-12-31' }, { a: '2024-01-31', b: '2024-01-01' }, { a: '2024-12-01' }];
  const handle = setInput('years', { kind: 'value', data: { items } });
  expect(pickers.inOneYear(handle, ['items'], [['a'], ['b']])).toEqual([['a']]);
});

test('tells a record that rows share from records that are merely alike', () => {
  const invoice = { total: 5 };
  const data = [{ invoice, size: { kg: 1 } }, { invoice, size: { kg: 1 } }, { invoice: null }];
  const handle = setInput('lines', { kind: 'value', data });
  expect(pickers.firstRepeated(handle, [['size', 'kg']])).toBeUndefined();
  const path = ['invoice', 'total'];
  expect(pickers.firstRepeated(handle, [['size', 'kg'], path])).toEqual({ path, rows: 2, records: 1 });
});

test('counts the rows with no match, and names a key', () => {
  const data = [
    { at: 'North', boss: {} },
    { at: null, boss: null },
    { at: 'West', boss: [] },
  ];
  expect(pickers.unmatched(setInput('joined', { kind: 'value', data }), 'boss', ['at'])).toEqual({
    count: 2,
    example: '"West"',
  });
});
