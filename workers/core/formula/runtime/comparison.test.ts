import { expect, test } from 'vitest';
import { looseKey } from '../../data/loose-text.ts';
import { evaluate, faultOf, resultOf } from '../../testing/run.ts';

test('a date with a time compares with a plain day as its day', () => {
  const tests = '[t <= d, t = d, t > d, t != d, d >= t, t in [d], d < t]';
  expect(evaluate(tests, { t: '2024-01-31T14:30:00', d: '2024-01-31' })).toEqual([
    true,
    true,
    false,
    false,
    true,
    true,
    false,
  ]);
  expect(evaluate(tests, { t: '2024-02-01T00:00:00', d: '2024-01-31' })).toEqual([
    false,
    false,
    true,
    true,
    false,
    false,
    true,
  ]);
  expect(evaluate('"2024-01-31 report" = "2024-01-31"')).toBe(false);
});

test('a time is the same however it is spelt', () => {
  expect(evaluate('["2024-01-31T14:30" = "2024-01-31T14:30:00", "2024-01-31T09:00:00" < "2024-01-31 10:00"]')).toEqual([
    true,
    true,
  ]);
});

test('times with offsets order by instant', () => {
  const times = ['2024-10-27T02:10:00+01:00', '2024-10-27T02:30:00+02:00', '2024-10-27T00:30:00.5Z'];
  expect(evaluate('[min($), max($), $[0] > $[1]]', times)).toEqual([times[1], times[0], true]);
  expect(evaluate('"2024-01-01T10:00+01:00" = "2024-01-01T09:00:00.000Z"')).toBe(true);
  for (const natural of [false, true]) {
    expect(resultOf(times, { op: 'sort', by: [{ expr: '$', natural }] })).toEqual([times[1], times[2], times[0]]);
  }
});

test.each(['01.02.2024', '1/2/24', '2024/02/01', '2024-2-1', '1 Feb 2024', 'Feb 1, 2024'])(
  'a date is not ordered against %s',
  (local) => {
    expect(faultOf(() => evaluate(`"2024-01-30" >= "${local}"`)).message).toContain(local);
  },
);

test('natural order ignores case and accents, and reads digits as numbers', () => {
  const sorted = [
    '2',
    '10',
    'Apple',
    'apple',
    'apple pie',
    'Égypte',
    'Item 02',
    'Item 2',
    'item 10',
    'Øl',
    'Zebra',
    null,
  ];
  const by = (desc) => resultOf(sorted.toReversed(), { op: 'sort', by: [{ expr: '$', natural: true, desc }] });
  expect(by(false)).toEqual(sorted);
  expect(by(true)).toEqual([...sorted.slice(0, -1).reverse(), null]);
});

test('loose keys differ only where more than case, accents, form or spaces do', () => {
  const kinds = (...values) => new Set(values.map(looseKey)).size;
  expect(kinds('Café  Noir', ' cafe noir', 'CAFE\u0301\u00a0NOIR')).toBe(1);
  expect(kinds(7, '7', '007', ' 7')).toBe(1);
  expect(kinds('cafe noir', 'cafenoir', '', null, 0, 'क', 'कि')).toBe(7);
});
