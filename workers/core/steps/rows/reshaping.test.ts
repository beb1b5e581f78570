import { describe, expect, test } from 'vitest';
import { runSpec, runStepsNow } from '../../spec/run.ts';
import { runInBatches, streamingPlanOf } from '../../spec/run-in-batches.ts';
import { faultOf, resultOf, traceOf } from '../../testing/run.ts';

const asDataset = (data) => ({ kind: 'value', data });
const specOf = (steps) => ({
  espalier: 1,
  inputs: { data: {}, more: {} },
  flows: [{ name: 'out', from: 'data', steps }],
});

describe('select', () => {
  const rows = [{ a: 1, b: 2, c: 3 }];
  const entries = (keys) => Object.entries(resultOf(rows, { op: 'select', ...keys })[0]).join(' ');

  test('orders, drops and renames in place, and can swap names', () => {
    expect(entries({ keep: ['c', 'a'], rename: { a: 'z' } })).toBe('c,3 z,1');
    expect(entries({ drop: ['b', 'gone'], rename: { a: 'b' } })).toBe('b,1 c,3');
    expect(entries({ rename: { a: 'b', b: 'a' } })).toBe('b,1 a,2 c,3');
  });

  test('refuses to give two columns one name', () => {
    for (const keys of [{ keep: ['a', 'b'] }, {}])
      expect(faultOf(() => entries({ ...keys, rename: { a: 'b' } })).message).toContain('"b"');
  });

  test('points out a column that is not there', () => {
    const { warnings } = runStepsNow([{ op: 'select', keep: ['a', 'cc'] }], asDataset(rows));
    expect(warnings).toMatchObject([{ severity: 'warning', spec: ['steps', 0, 'keep', 1] }]);
  });
});

const unpivot = { op: 'unpivot', keep: ['dept'], names: 'month', values: 'plan' };
const budget = [
  { dept: 'Parts', Jan: 10, Feb: null },
  { dept: 'Bikes', Jan: 1, Feb: 2 },
];

test('an unpivoted cell leads to its column, under any later name', () => {
  const steps = [unpivot, { op: 'select', rename: { plan: 'Plan' } }];
  expect(resultOf(budget, ...steps)[2]).toEqual({ dept: 'Bikes', month: 'Feb', Plan: 2 });
  expect(traceOf({ data: budget }, steps, [2, 'Plan']).data).toEqual([[1, 'Feb']]);
});

test('unpivot does not write over a column that stays', () => {
  expect(
    faultOf(() => resultOf(budget, { op: 'unpivot', columns: ['Jan'], names: 'dept', values: 'plan' })).message,
  ).toContain('"dept"');
});

test('an appended row leads to its own input', () => {
  expect(traceOf({ data: budget, more: budget }, [{ op: 'append', from: ['more'] }], [3, 'Jan'])).toEqual({
    data: [],
    more: [[1, 'Jan']],
  });
});

test('append, select and unpivot give in batches what they give whole', async () => {
  const data = [...budget, { dept: 'Late', Mar: 5 }];
  const more = asDataset([{ owner: 'Kim', dept: 'New' }]);
  const spec = specOf([
    { op: 'append', from: ['more'] },
    { op: 'select', drop: ['Jan'] },
    { ...unpivot, keepEmpty: true },
    { op: 'limit', count: 11 },
  ]);
  expect(streamingPlanOf(spec, 'out').rest).toEqual([]);
  const streamed = [];
  for await (const batch of runInBatches(
    spec,
    'out',
    () => data.map((row) => [row]),
    { more },
    () => {},
  ))
    streamed.push(...batch);
  expect(streamed).toHaveLength(11);
  expect(streamed).toEqual((await runSpec(spec, { data: asDataset(data), more })).dataset.data);
});

test('append notes a column that its inputs spell differently, whole and streamed', async () => {
  const spec = specOf([{ op: 'append', from: ['more'] }]);
  const [data, more] = [[{ 'Net pay': 1, id: 1, ID: 2 }], asDataset([{ net_pay: 2, id: 3 }])];
  const expected = [{ severity: 'note', message: expect.stringContaining('"Net pay" and "net_pay"') }];
  expect((await runSpec(spec, { data: asDataset(data), more })).warnings).toMatchObject(expected);
  const said = [];
  const warn = (problem) => said.push(problem);
  for await (const batch of runInBatches(spec, 'out', () => [data], { more }, warn)) expect(batch).toHaveLength(1);
  expect(said).toMatchObject(expected);
});
