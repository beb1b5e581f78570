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
