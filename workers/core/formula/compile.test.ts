import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runStepsNow } from '../spec/run.ts';
import { evaluate, faultOf, resultOf } from '../testing/run.ts';

const order = {
  no: 7,
  note: null,
  prices: { EUR: 3 },
  lines: [
    { qty: 2, parts: [{ g: 1 }, { g: 2 }] },
    { qty: null, parts: [] },
    { qty: 5, parts: [{ g: 4 }] },
  ],
};

describe('values', () => {
  test.each([
    ['lines.qty', [2, null, 5]],
    ['[lines[-1].qty, lines[9].qty, prices["EUR"], note.a, lines.length]', [5, null, 3, null, [null, null, null]]],
    ['[sum(lines.parts.g), count(lines.qty), count(), count(lines)]', [7, 2, 1, 3]],
    ['[7 % -3, -7 % 3, 5.5 % 2, 1 % 0, 0 / 0, -0, 0 * -1]', [-2, 2, 1.5, null, null, 0, 0]],
    [
      '[9007199254740991 + 2, 9007199254740993 - 2, 4294967297 * 4294967297]',
      [9007199254740993n, 9007199254740991, 18446744082299486209n],
    ],
    [
      '[-18446744073709551617 % 10, 18446744073709551618 / 2, abs(-9007199254740993)]',
      [3, 9223372036854775809n, 9007199254740993n],
    ],
    [
      '[sum([9007199254740991, 2, 1]), sum([1e100, 1.5, -1e100]), median([1, 2]), avg([1, 2])]',
      [9007199254740994n, 1.5, 1.5, 1.5],
    ],
    [
      '[round(1.005, 2), round(-0.5), round(-0.4), round(1250, -2), round(0.00005, 4), round(2.5e-7, 7)]',
      [1.01, -1, 0, 1300, 0.0001, 3e-7],
    ],
    [
      '[round(12345678901234567895, -1), round(1.5, 400), round(5, -400), round(99.5), ceil(-0.5)]',
      [12345678901234567900n, 1.5, 0, 100, 0],
    ],
    [
      '[number(" 007 "), number("-1.5e2"), number("12345678901234567890"), number(null)]',
      [7, -150, 12345678901234567890n, null],
    ],
    [
      '["￿" < "😀", [1, 2] < [1, 3], false < true, null >= null, 1 in null, null in [null]]',
      [true, true, true, false, false, true],
    ],
    ['[false and "x" * 1, 1 or "x" * 1, coalesce(1, "x" * 1), if([], 1)]', [false, true, 1, null]],
    [
      '[substring("a😀bc", 1, 2), substring("abc", 5), split("a😀", ""), replace("aa", "", "x")]',
      ['😀b', '', ['a', '😀'], 'aa'],
    ],
    [
      '[text(prices), no & true & note, contains(lines.qty, 5), startsWith(no, 7), length(lines)]',
      ['{"EUR":3}', '7true', true, true, 3],
    ],
    [
      '[min(["b", "a"]), first([null, 0]), join([], "-"), join([1, "a"]), countDistinct([1, "1", 1])]',
      ['a', 0, null, '1, a', 2],
    ],
    ['[weekday("1969-12-28"), weekday("0001-01-01"), daysBetween("2024-03-01T01:00", "2024-02-28")]', [7, 1, -2]],
    ['date("1/2/2024 8:05", "dd/MM/yyyy HH:mm")', '2024-02-01T08:05:00'],
    ['date("3 sept 24 12:05 AM", "d MMM yy h:mm a")', '2024-09-03T00:05:00'],
    ['date("20240310T0230+0530", "yyyyMMdd\'T\'HHmmXX")', '2024-03-10T02:30:00+05:30'],
    ['[date(20240229, "yyyyMMdd"), date("1.1.69", "d.M.yy"), date(null, "yyyy")]', ['2024-02-29', '1969-01-01', null]],
  ])('%s', (formula, value) => expect(evaluate(formula, order)).toEqual(value));

  test('rounding goes by the decimal digits', () => {
    fc.assert(
      fc.property(fc.integer({ min: -1e9, max: 1e9 }), fc.nat(5), (units, places) => {
        const rounded = Math.sign(units) * Math.floor((Math.abs(units) + 5) / 10);
        expect(evaluate(`round($, ${places})`, Number(`${units}e-${places + 1}`))).toBe(
          Number(`${rounded}e-${places}`) + 0,
        );
      }),
      { numRuns: 1000 },
    );
  });
});

describe('faults', () => {
  test.each([
    ['"a" + "b"', 'use &'],
    ['"3" * null', 'number(…)'],
    ['lines.qty * 2', 'a list of 3 items'],
    ['"a" < 1', 'no order between the text "a" and the number 1'],
    ['max([1, "a"])', 'no order'],
    ['1e308 * 10', 'too large'],
    ['number("1,5")', 'the text "1,5"'],
    ['number("")', 'cannot read'],
    ['"a" in "abc"', 'contains'],
    ['year("2023-02-29")', '"2023-02-29"'],
    ['date("31/02/2024", "dd/MM/yyyy")', '"31/02/2024"'],
    ['date("01/02/2024", "dd/mm/yyyy")', 'MM is the month'],
    ['date("2024111", "yyyyMMdd")', '"2024111"'],
    ['date("2024", "YYYY")', '"YYYY"'],
    ['substring("abc", -1)', 'counts from 0'],
    ['upper(prices)', 'needs text'],
  ])('%s', (formula, words) => expect(faultOf(() => evaluate(formula, order)).message).toContain(words));

  test('a fault names the part of the formula, the item and the value', () => {
    expect(faultOf(() => resultOf([{ v: 1 }, { v: 'x' }], { op: 'map', expr: '1 + v * 2' }))).toEqual({
      severity: 'error',
      message: '* needs a number, but got the text "x".',
      spec: ['steps', 0, 'expr'],
      range: [4, 9],
      data: { path: [1], record: '{"v": "x"}' },
    });
  });
});

describe('warnings', () => {
  const warningsOf = (data, expr) =>
    runStepsNow([{ op: 'map', expr }], { kind: 'value', data }).warnings.map((w) => w.message);

  test('a field that no item has gets the nearest name', () => {
    expect(warningsOf([order], 'prices.EURO')).toEqual([
      'No item has a field "EURO", so it is empty. Did you mean "EUR"?',
    ]);
  });

  test('a field that some item has, or that stands under null, does not', () => {
    expect(warningsOf([{}, { a: null }], 'a.b')).toEqual([]);
  });

  test('outer outside a group is told once', () => expect(warningsOf([1, 2], 'outer($)')).toHaveLength(1));
});
