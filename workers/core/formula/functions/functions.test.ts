import { describe, expect, test } from 'vitest';
import { runSteps } from '../../spec/run.ts';
import { evaluate, faultOf, resultOf, traceOf } from '../../testing/run.ts';
import { loadPatterns } from './patterns.ts';

const gives = (cases) =>
  test.each(cases)('%s is %j', (formula, expected) => expect(evaluate(formula)).toEqual(expected));

describe('patterns', () => {
  test('are loaded by a run, which then finds a broken one in the spec, even with no rows', async () => {
    const run = runSteps([{ op: 'map', expr: 'matches(s, "(a")' }], { kind: 'value', data: [] });
    await expect(run).rejects.toMatchObject({
      fault: 'spec',
      problems: [{ spec: ['steps', 0, 'expr'], range: [11, 15], message: expect.stringContaining('missing closing') }],
    });
  });

  test.each([
    [`matches("${'a'.repeat(200)}!", "^(a+)+$")`, false],
    ['extract("a1", "(b)?1")', null],
    ['extract("x😀y", "x(.)")', '😀'],
    ['replacePattern("abc", "b*", "-")', '-a-c-'],
    ['replacePattern("😀😀", "", "-")', '-😀-😀-'],
    ['replacePattern("aaa", "^a", "")', 'aa'],
    ['replacePattern("ab", "(a)", "$1$$1 $5 $&\\$0")', 'a$1 $5 $&\\ab'],
  ])('%s is %j', async (formula, expected) => {
    await loadPatterns();
    expect(evaluate(formula)).toEqual(expected);
  });
});

describe('text', () =>
  gives([
    ['[left("😀ab", 2), right("a😀", 1), right("ab", 0), right("ab", 9)]', ['😀a', '😀', '', 'ab']],
    ['[padStart(7, 4, "😀-"), padStart("long", 2, "0"), padStart("a", 3, "")]', ['😀-😀7', 'long', 'a']],
    ['[before("a--b--c", "--", -1), after("a--b--c", "--"), after("a-", "-")]', ['a--b', 'b--c', '']],
    ['proper("éCOLE d\'e\u0301TE 3rd ΩΣ")', "École D'E\u0301te 3Rd Ως"],
    ['squeeze("\u00a0a \t\n b ")', 'a b'],
  ]));

describe('format', () =>
  gives([
    ['format("2026-03-01T00:05:09.5", "h:mm:ss.SSS a")', '12:05:09.500 AM'],
    ['format("12:00", "hh a")', '12 PM'],
    [`format("2026-09-30", "EEE, EEEE d MMM MMMM ''yy QQQ")`, "Wed, Wednesday 30 Sep September '26 Q3"],
    [`format("2026-03-01 14:00-05:30", "H 'o''clock' XXX")`, "14 o'clock -05:30"],
    ['format("2026-03-17", "yyyy-MM-01 HH:00")', '2026-03-01 00:00'],
    ['format(-1234567.005, "#,##0.00")', '-1,234,567.01'],
    ['format(1.005, "0.00")', '1.01'],
    ['format(-0.004, "0.00")', '0.00'],
    ['format(-1234, "$#,##0;($#,##0)")', '($1,234)'],
    ['[format(2, "0.##"), format(0.126, "#.0#"), format(5e-7, "0.000000")]', ['2', '0.13', '0.000001']],
    [`[format(0.07, "0%"), format(7, "0'%'"), format(7, "'#'000 kg")]`, ['7%', '7%', '#007 kg']],
    ['format(12345678901234567890, "#,##0")', '12,345,678,901,234,567,890'],
    ['format(1e21, "0")', '1000000000000000000000'],
  ]));

describe('dates', () =>
  gives([
    ['addMonths("2024-03-31T08:00+01:00", -13)', '2023-02-28T08:00+01:00'],
    ['addDays("0099-12-31", 1)', '0100-01-01'],
    ['[startOf("2021-01-03", "week"), endOf("2024-12-30", "week")]', ['2020-12-28', '2025-01-05']],
    ['[endOf("2024-02-03", "month"), startOf("2024-12-31", "quarter")]', ['2024-02-29', '2024-10-01']],
    ['[week("2024-12-30"), weekYear("2024-12-30"), week("2026-12-31")]', [1, 2025, 53]],
    ['[hour("9:05"), minute("9:05"), hour("2024-01-01")]', [9, 5, 0]],
    ['[monthsBetween("2024-01-31", "2024-02-29"), monthsBetween("2024-03-14", "2024-01-15")]', [1, -1]],
    ['secondsBetween("2024-01-01T00:00:00.1+01:00", "2024-01-01T00:00:00.3Z")', 3600.2],
    ['[secondsBetween("9:00", "8:59:30"), seconds("-0:01:00.1")]', [-30, -60.1]],
  ]));

describe('numbers', () => {
  gives([
    ['[power(1.1, 2), power(1.05, 3), power(0.2, -3), power(0, 0)]', [1.21, 1.157625, 125, 1]],
    ['[power(-8, 0.5), power(0, -1), sqrt(-1)]', [null, null, null]],
    ['power(3, 40) = 12157665459056928801', true],
    ['[percentile([0.1, 0.2, 0.4], 0.75), percentile([5], 0.3), percentile([], 0.3)]', [0.3, 5, null]],
    ['[stdev([1000000000.1, 1000000000.2, 1000000000.3]), stdev([1]), stdev([1 / 3, 1 / 3])]', [0.1, null, 0]],
    ['[least(null, 2, 1), greatest(null, null)]', [1, null]],
    ['least("2024-01-01T05:00+05:00", "2024-01-01T01:00Z")', '2024-01-01T05:00+05:00'],
    ['[case(false, number("x"), 1, "b"), case(false, 1), ifError(null, 1), ifError("a" * 2, 0)]', ['b', null, null, 0]],
  ]);

  test('stdev of long numbers keeps its digits', () =>
    expect(evaluate('stdev([1e6 + 1 / 3, 1e6 + 4 / 3, 1e6 + 7 / 3])')).toBeCloseTo(1, 9));
});

test.each([
  ['format(d, "dd/mm/yyyy")', '"dd/mm/yyyy"', 'minutes but no hour'],
  ['format(d, "YYYY")', '"YYYY"', 'stands for nothing'],
  ['format(n, "000-0000")', '"000-0000"', 'no pattern for a number'],
  ['format(n, "#,##0,")', '"#,##0,"', 'no pattern for a number'],
  ['startOf(d, "weeks")', '"weeks"', '"quarter"'],
  ['after(s, "-", -2)', '-2', '-1 for the last'],
  ['percentile(n, 90)', '90', 'from 0 to 1'],
  ['ifError(date(s, "dd/mm/yyyy"))', '"dd/mm/yyyy"', 'has no month'],
])('%s is a fault of the spec, at %s', (expr, part, message) => {
  const fault = faultOf(() => resultOf([], { op: 'map', expr }));
  expect(fault.message).toContain(message);
  expect(expr.slice(...fault.range)).toBe(part);
});

test.each([
  ['format("12", "0.00")', 'number(…)'],
  ['format("9:00", "yyyy")', 'only a time'],
  ['addDays("9999-12-31", 1)', 'outside the years'],
  ['addMonths("2024-01-01", 1e15)', 'outside the years'],
  ['addDays("2024-01-01", 0.5)', 'whole number'],
  ['hour("25:00")', 'needs a date or a time'],
  ['secondsBetween("9:00", "2024-01-01")', 'two dates or two times'],
  ['seconds("1:75")', 'needs a duration'],
  ['left("a", -1)', 'number of characters'],
  ['padStart("a", 1e9, "0")', 'up to 1000'],
  ['power(10, 400)', 'too large'],
  ['least(1, "a")', 'no order'],
])('%s fails', (formula, message) => expect(faultOf(() => evaluate(formula)).message).toContain(message));

test('lineage leads to what was tested and chosen, and to what failed', () => {
  const data = [{ a: 0, b: 1, c: 'x', d: 4, e: 5 }];
  const fields = (expr) => traceOf({ data }, [{ op: 'map', expr }], [0]).data.map((place) => place[1]);
  expect(fields('case(a, e, b, d, c)')).toEqual(['a', 'b', 'd']);
  expect(fields('ifError(number(c) + b, e)')).toEqual(['c', 'b', 'e']);
  expect(fields('ifError(d, e)')).toEqual(['d']);
});

test('grand sees the rows of the outermost group, and leads to them', () => {
  const data = [1, 2, 3].map((v) => ({ v }));
  const inner = { op: 'groupby', key: 'v', each: [{ op: 'apply', expr: 'grand(sum(v))' }] };
  const steps = [{ op: 'groupby', key: 'v > 1', each: [inner] }];
  expect(resultOf(data, ...steps)).toEqual([[6], [6, 6]]);
  expect(traceOf({ data }, steps, [0, 0]).data.map(String)).toEqual(['0,v', '1,v', '2,v']);
});
