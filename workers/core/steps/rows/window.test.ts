import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate, faultOf, resultOf, traceOf } from '../../testing/run.ts';

const step = (expr, keys = {}) => ({ op: 'window', ...keys, fields: [{ name: 'it', expr }] });
const column = (values, expr, keys) =>
  resultOf(
    values.map((v) => ({ v })),
    step(expr, keys),
  ).map(({ it }) => it);

test('numbers follow the order, and rows keep theirs', () => {
  const numbers = (expr) => column([5, 9, 5, null, 7], expr, { order: [{ expr: 'v', desc: true }] });
  expect(numbers('rowNumber()')).toEqual([3, 1, 4, 5, 2]);
  expect(numbers('rank()')).toEqual([3, 1, 3, 5, 2]);
  expect(numbers('denseRank()')).toEqual([3, 1, 3, 4, 2]);
  expect(numbers('tile(3)')).toEqual([2, 1, 2, 3, 1]);
  expect(numbers('tile(9)')).toEqual([3, 1, 4, 5, 2]);
});

test('nothing reaches across a division', () => {
  const rows = [
    { by: 1, v: 'a' },
    { by: 2, v: null },
    { by: 1, v: null },
    { by: 2, v: 'b' },
  ];
  expect(
    resultOf(rows, step('[previous(v), next(v), fillDown(v), fillUp(v)]', { by: 'by' })).map(({ it }) => it),
  ).toEqual([
    [null, null, 'a', 'a'],
    [null, 'b', null, 'b'],
    ['a', null, 'a', null],
    [null, null, 'b', 'b'],
  ]);
});

test('an aggregate over a frame is that aggregate over those rows', () => {
  const values = fc.array(fc.option(fc.integer({ min: -999, max: 999 }).map((cents) => cents / 100)), {
    maxLength: 12,
  });
  const name = fc.constantFrom('sum', 'avg', 'count', 'min', 'median', 'list', 'countDistinct', 'last');
  fc.assert(
    fc.property(
      values,
      name,
      fc.integer({ min: 1, max: 4 }),
      fc.constantFrom('v', 'v / 3'),
      (list, name, width, value) => {
        const figure = `${name}(${value})`;
        const over = (from, to) =>
          evaluate(
            figure,
            list.slice(Math.max(0, from), to).map((v) => ({ v })),
          );
        expect(column(list, `[running(${figure}), moving(${figure}, ${width}), across(${figure})]`)).toEqual(
          list.map((_, at) => [over(0, at + 1), over(at + 1 - width, at + 1), over(0)]),
        );
      },
    ),
    { numRuns: 400 },
  );
});

test('calls may hold calls', () => {
  expect(column([1, 4, 9], 'running(sum(v - previous(v)))')).toEqual([0, 3, 8]);
});

test('faults name their place', () => {
  expect(faultOf(() => evaluate('1 + rank()'))).toMatchObject({
    message: expect.stringContaining('Window'),
    range: [4, 10],
  });
  expect(faultOf(() => column([1], 'running(v)')).message).toContain('running(sum(sales))');
  expect(faultOf(() => column([1, 'x'], 'running(sum(v))'))).toMatchObject({
    spec: ['steps', 0, 'fields', 0, 'expr'],
    data: { path: [1] },
  });
  expect(faultOf(() => column([1], 'moving(sum(v), 0)')).message).toContain('at least 1');
});

test('a running total leads to its rows', () => {
  const data = [
    { by: 1, v: 1 },
    { by: 2, v: 2 },
    { by: 1, v: 3 },
    { by: 1, v: 4 },
  ];
  const trace = (expr) => traceOf({ data }, [step(expr, { by: 'by' })], [2, 'it']).data;
  expect(trace('running(sum(v))')).toEqual([
    [0, 'v'],
    [2, 'v'],
  ]);
  expect(trace('v - next(v)')).toEqual([
    [2, 'v'],
    [3, 'v'],
  ]);
});

test('a running median or percentile takes a long list', () => {
  const values = Array.from({ length: 60_000 }, (_, at) => (at * 7919) % 60_013);
  const figures = column(values, '[running(median(v)), running(percentile(v, 0.9))]');
  for (const count of [1, 2, 17, 1000, values.length])
    expect(figures[count - 1]).toEqual(evaluate('[median($), percentile($, 0.9)]', values.slice(0, count)));
});

test.each(['list', 'join'])('a running %s that would fill the memory is refused', (name) => {
  const values = Array.from({ length: 7000 }, (_, at) => at);
  expect(faultOf(() => column(values, `running(${name}(v))`)).message).toContain('24,503,500 rows');
  expect(column(values, `length(across(${name}(v)))`)[0]).toBeGreaterThanOrEqual(7000);
});

test('$ is the row, without the results of the calls beside it', () => {
  expect(column([5, 6], '[rowNumber(), $, previous($), $["v"]]')).toEqual([
    [1, { v: 5 }, null, 5],
    [2, { v: 6 }, { v: 5 }, 6],
  ]);
  expect(column([5, 5, 6], '[rank(), across(countDistinct($))]')[0]).toEqual([1, 2]);
});
