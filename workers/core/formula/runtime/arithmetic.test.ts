import Decimal from 'decimal.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../../testing/run.ts';
import { OPERATIONS } from './operators.ts';

const Exact = Decimal.clone({ precision: 400, modulo: Decimal.ROUND_FLOOR });
const decimals = (most, exponents) =>
  fc
    .tuple(fc.bigInt({ min: -most, max: most }), fc.integer(exponents))
    .map(([digits, power]) => Number(`${digits}e${power}`));
const amounts = fc.oneof(
  decimals(99n, { min: -3, max: 1 }),
  decimals(10n ** 7n, { min: -4, max: 0 }),
  decimals(10n ** 15n - 1n, { min: -16, max: 0 }),
  decimals(9999n, { min: -40, max: 30 }),
  fc.constantFrom(0.5, 0.25, 0.125, 0.0625, 6.4, 102.4, 0.0002, 9999999999999.99),
);
const isShort = (exact) => exact.sd() <= 15;
const sameNumber = (result, exact) => expect(String(new Exact(String(result)))).toBe(String(exact.plus(0)));
const METHODS = { '+': 'plus', '-': 'minus', '*': 'times', '/': 'div', '%': 'mod' };
const DOUBLES = { '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b, '/': (a, b) => a / b };

test.each(Object.keys(METHODS))('%s is exact up to 15 digits, and a double beyond', (sign) => {
  fc.assert(
    fc.property(amounts, amounts, (a, b) => {
      const result = OPERATIONS[sign](a, b);
      const exact = new Exact(a)[METHODS[sign]](b);
      if (!exact.isFinite()) expect(result).toBe(null);
      else if (isShort(exact) || (Number.isSafeInteger(a) && Number.isSafeInteger(b) && exact.isInt()))
        sameNumber(result, exact);
      else if (DOUBLES[sign]) expect(result).toBe(DOUBLES[sign](a, b));
    }),
    { numRuns: 4000 },
  );
});

test('sums, averages and medians are exact up to 15 digits', () => {
  fc.assert(
    fc.property(fc.array(amounts, { minLength: 1, maxLength: 8 }), (values) => {
      const sum = Exact.sum(...values);
      const sorted = values.toSorted((a, b) => a - b);
      const middle = Exact.sum(sorted[(values.length - 1) >> 1], sorted[values.length >> 1]).div(2);
      const results = evaluate('[sum($), avg($), median($)]', values);
      [sum, sum.div(values.length), middle].forEach((exact, at) => {
        if (isShort(exact)) sameNumber(results[at], exact);
        else expect(exact.minus(String(results[at])).div(exact).abs().toNumber()).toBeLessThan(1e-15);
      });
    }),
    { numRuns: 2000 },
  );
});

test('many amounts add up to the cent, by rows and by columns', () => {
  const rows = Array.from({ length: 100_000 }, (_, row) => ({ paid: ((row * 7919) % 100_000) / 100 }));
  expect(evaluate('sum(paid)', rows)).toBe(49_999_500);
  expect(evaluate('sum(paid * 0.19)', rows.slice(0, 3))).toBe(45.1383);
  expect(evaluate('round(33.3 * 0.15, 2)')).toBe(5);
});

test('a long fraction stays a double', () => {
  expect(evaluate('[1 / 3 * 3, 1 / 3 - 0.3, sum([1 / 3, 0.1])]')).toEqual([1, 1 / 3 - 0.3, 1 / 3 + 0.1]);
});
