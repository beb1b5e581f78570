import { expect, test } from 'vitest';
import { evaluate, faultOf } from '../../testing/run.ts';

test.each([
  ['due 5th of March, 2021.', '2021-03-05'],
  ['Sept. 3 99 at 4:05 p.m.', '1999-09-03T16:05:00'],
  ['Mon Jan 6 14:22:07 UTC 2020', '2020-01-06T14:22:07'],
  ['IMG_20180203_101500', '2018-02-03T10:15:00'],
  ['25/12/2020', '2020-12-25'],
  ['May 2020', '2020-05-01'],
  ['31 Feb 2020', null],
  ['the mayor, 2020', null],
])('findDate reads %s', (text, date) => expect(evaluate('findDate(text)', { text })).toBe(date));

test('findDate does not guess the order of day and month', () => {
  expect(faultOf(() => evaluate('findDate("3/4/2020")')).message).toContain('"dmy"');
  expect(evaluate('[findDate("3/4/20", "dmy"), findDate("3/4/20", "mdy"), findDate("25/4/20", "mdy")]')).toEqual([
    '2020-04-03',
    '2020-03-04',
    null,
  ]);
});

test('times are found, moved and rounded, past midnight too', () => {
  expect(evaluate('[findTime("at 12am"), findTime("9h30"), findTime("25:00"), addMinutes("23:50", 20)]')).toEqual([
    '00:00:00',
    '09:30:00',
    null,
    '00:10:00',
  ]);
  expect(
    evaluate('[roundTime(t, 15), roundTime(t, 15, "down"), addMinutes(t, -1440)]', { t: '2024-12-31T23:53:10+01:00' }),
  ).toEqual(['2025-01-01T00:00:00+01:00', '2024-12-31T23:45:00+01:00', '2024-12-30T23:53:10+01:00']);
});
