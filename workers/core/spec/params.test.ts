import { expect, test, vi } from 'vitest';
import { check, f, run } from '../index.ts';
import { readParam } from './params.ts';

const params = { region: { type: 'text', default: 'East' }, least: { type: 'number' }, from: { type: 'date' } };
const specOf = (expr, declared = params) => ({
  espalier: 1,
  inputs: { data: {} },
  params: declared,
  flows: [{ name: 'out', from: 'data', steps: [{ op: 'apply', expr }] }],
});
const given = { least: 1, from: '2026-01-01' };
const resultOf = async (expr, options) => (await run(specOf(expr), { data: [] }, options)).result;

test('a parameter has the given value, as data, or its default', async () => {
  expect(await resultOf('[param("region"), param("least")]', { params: given })).toEqual(['East', 1]);
  const region = '" & param("least") & "';
  expect(await resultOf('param("region")', { params: { ...given, region } })).toBe(region);
});

test.each([
  [{ params: { ...given, regoin: 'x' } }, /no parameter "regoin".*"region"/],
  [{ params: { ...given, least: '1' } }, /"least" takes a number/],
  [{ params: { ...given, least: NaN } }, /"least" takes a number.*NaN/],
  [{ params: { ...given, region: null } }, /"region" takes text/],
  [{ params: { ...given, from: '2026-02-30' } }, /"from" takes a date/],
  [{ params: { ...given, from: new Date(0) } }, /"from" takes a date.*Date object/],
  [{ params: { least: 1 } }, /"from" has no default/],
  [{ params: given, today: 'now' }, /"today" takes a day/],
])('%o is a wrong call', (options, message) =>
  expect(resultOf('1', options)).rejects.toMatchObject({ fault: 'spec', message: expect.stringMatching(message) }),
);

test('a check needs no values, and finds wrong names and defaults', () => {
  expect(check(specOf('param("least")'))).toEqual([]);
  expect(check(specOf('1 + param("lest")'))).toMatchObject([
    { range: [10, 16], message: expect.stringContaining('"least"') },
  ]);
  expect(check(specOf('param(region)'))[0].message).toContain('a name in quotes');
  expect(check(specOf('param("constructor")'))[0].message).toContain('no parameter');
  const wrong = { n: { type: 'number', default: 'five' } };
  expect(check(specOf('1', wrong))).toMatchObject([{ spec: ['params', 'n', 'default'] }]);
});

test('today is the given day, else that of the clock', async () => {
  expect(await resultOf('today()', { params: given, today: '2026-04-15' })).toBe('2026-04-15');
  vi.useFakeTimers({ now: new Date(2031, 0, 2, 23, 59), toFake: ['Date'] });
  expect(await resultOf('today()', { params: given }).finally(vi.useRealTimers)).toBe('2031-01-02');
});

test('what answers at once has patterns too', () => {
  expect(f.map('extract($, "[0-9]+")')(['a12'])).toEqual(['12']);
  expect(check(specOf('matches("a", "(")'))[0].message).toContain('cannot be read');
});

test('typed text becomes a value only if it is of the type', () => {
  const numbers = ['-1.5', '9007199254740993', '', '0x10', '1,5'].map((text) => readParam(text, 'number'));
  expect(numbers).toEqual([-1.5, 9007199254740993n, '', '0x10', '1,5']);
  expect([readParam('TRUE', 'boolean'), readParam('007', 'text')]).toEqual([true, '007']);
});
