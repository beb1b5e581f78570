import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { tableDataset } from '../../data/dataset.ts';
import { EspalierError } from '../../data/problem.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import { PARAMS } from '../../export/testing/random-calls.ts';
import { Dice, randomSteps, randomValue, TABLES } from '../../export/testing/random-spec.ts';
import { loadPatterns } from '../../formula/functions/patterns.ts';
import { ColumnCache } from '../../formula/runtime/column-cache.ts';
import { settleParams } from '../../spec/params.ts';
import { runStepsNow } from '../../spec/run.ts';
import { faultOf } from '../../testing/run.ts';
import { tableOf } from '../../testing/tables.ts';

const { constants } = settleParams(PARAMS);
beforeAll(loadPatterns);

/** The result, or the first fault with its place. */
function outcomeOf(steps, { sales, people }, least) {
  try {
    const { dataset } = runStepsNow(steps, sales, { others: { people }, columns: new ColumnCache(least), constants });
    // A table with no rows still has columns to add to others, which a list of no records has not.
    const addsColumns = /"op":"(append|join)"/.test(JSON.stringify(steps));
    return addsColumns
      ? JSON.parse(stringifyJson(dataset.data), (_, value) => value ?? undefined)
      : stringifyJson(dataset.data);
  } catch (error) {
    if (!(error instanceof EspalierError)) throw error;
    return error.problems[0];
  }
}

test('every step and function gives on columns what it gives on records', () => {
  for (const seed of fc.sample(fc.noBias(fc.nat()), Number(process.env.RUNS ?? 700))) {
    const dice = new Dice(seed);
    const rowsOf = (table) => dice.some(1, 30, () => randomValue(dice, { fields: TABLES[table] }, false));
    const rows = { sales: rowsOf('sales'), people: rowsOf('people') };
    const inputs = (make) => ({ sales: make(rows.sales), people: make(rows.people) });
    const asRecords = (data) => ({ kind: 'value', data });
    const asEither = (data) => (dice.below(4) ? tableDataset(tableOf(data, !dice.below(2))) : asRecords(data));
    const steps = randomSteps(dice);
    expect(outcomeOf(steps, inputs(asEither), 0), JSON.stringify(steps)).toEqual(
      outcomeOf(steps, inputs(asRecords), Infinity),
    );
  }
});

const rows = Array.from({ length: 3000 }, (_, id) => ({
  id,
  kind: id % 2 ? 'odd' : 'even',
  size: id % 3 ? `${id % 7}` : 'n/a',
}));
const run = (steps, others) => runStepsNow(steps, tableDataset(tableOf(rows)), { others });

test('steps on a table give a table, and make no records', () => {
  const kinds = tableDataset(tableOf([{ kind: 'odd', rate: 0.1 }]));
  const { dataset } = run(
    [
      { op: 'filter', expr: 'id >= 1000' },
      { op: 'lookup', from: 'kinds', key: 'kind', on: 'kind', as: 'found' },
      { op: 'compute', fields: [{ name: 'due', expr: 'if(size != "n/a", number(size) * found.rate)' }] },
      { op: 'sort', by: [{ expr: 'due', desc: true }] },
      { op: 'map', steps: [{ op: 'dict', fields: ['id', 'due'].map((name) => ({ name, expr: name })) }] },
      { op: 'distinct' },
    ],
    { kinds },
  );
  expect(dataset.table.length).toBe(2000);
  expect(dataset.table.at(0)).toEqual({ id: 1007, due: 0.6 });
});

test('a field that a table lacks is pointed out, with a suggestion', () => {
  const { warnings } = run([{ op: 'filter', expr: 'kimd = "odd" or id > 5' }]);
  expect(warnings).toMatchObject([{ message: expect.stringMatching(/"kimd".*"kind"/), range: [0, 4] }]);
});

test('a fault on columns names its row', () => {
  expect(
    faultOf(() =>
      run([
        { op: 'filter', expr: 'id > 0' },
        { op: 'apply', expr: 'sum(number(size))' },
      ]),
    ),
  ).toMatchObject({
    data: { path: [2], record: expect.stringContaining('n/a') },
  });
});

test.each(['records', 'columns'])('steps that would explode are refused before they build, on %s', (form) => {
  const data = Array.from({ length: 20_000 }, (_, id) => ({ side: id % 2, all: rows }));
  const input = form === 'records' ? { kind: 'value', data } : tableDataset(tableOf(data));
  const faultIn = (step) => faultOf(() => runStepsNow([step], input, { others: { same: input } }));
  expect(faultIn({ op: 'lookup', from: 'same', key: 'side', on: 'side', as: 'found', many: true })).toMatchObject({
    message: expect.stringContaining('200,000,000 rows, which is over the limit of 20,000,000'),
    spec: ['steps', 0],
  });
  expect(faultIn({ op: 'unnest', field: 'all' }).message).toContain('60,000,000 rows');
});
