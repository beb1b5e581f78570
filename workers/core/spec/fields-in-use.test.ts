import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EspalierError } from '../data/problem.ts';
import { withContract } from '../export/contract.ts';
import { PARAMS } from '../export/testing/random-calls.ts';
import { Dice, randomSteps, randomValue, TABLES } from '../export/testing/random-spec.ts';
import { runSpec } from './run.ts';

const specOf = (steps) => ({
  espalier: 1,
  inputs: { sales: {}, people: {} },
  params: PARAMS,
  flows: [{ name: 'out', from: 'sales', steps }],
});
const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]));
const datasetsOf = (inputs) => mapValues(inputs, (data) => ({ kind: 'value', data }));
const resultOf = async (spec, inputs) => (await runSpec(spec, datasetsOf(inputs))).dataset.data;

function declaredColumns(spec, inputs) {
  const samples = new Map(Object.entries(mapValues(datasetsOf(inputs), (dataset) => ({ dataset }))));
  return mapValues(withContract(spec, samples).inputs, ({ columns = {} }) => Object.keys(columns));
}

test('a figure of the children in a hierarchy is a column of the input', () => {
  const sales = [{ id: 1, boss: 0, pay: 5, town: 'Oslo' }];
  const declared = (expr) =>
    declaredColumns(
      specOf([
        { op: 'hierarchy', id: 'id', parent: 'boss', children: 'kids' },
        { op: 'map', expr },
      ]),
      { sales },
    ).sales;
  expect(declared('sum(kids.pay)')).toEqual(['id', 'boss', 'pay']);
  expect(declared('sum(kids.kids.pay)')).toEqual(['id', 'boss', 'pay']);
  expect(declared('kids[0].town')).toEqual(['id', 'boss', 'pay', 'town']);
});

const NESTED = { op: 'hierarchy', id: 'no', parent: 'up', children: 'kids' };
const withKids = (columns) => ({ ...TABLES.sales, kids: { items: { fields: columns } } });

function randomMapping(dice) {
  const names = () => [...new Set(dice.some(1, 2, () => dice.pick(['i', 'j', 'f', 't', 'b', 'd'])))];
  const cases = dice.some(0, 1, () => ({ when: `${names()[0]} = null`, map: names() }));
  const extMaps = dice.some(0, 1, () => ({ table: 'more', map: names(), joinTableMap: names() }));
  return { table: 'rows', map: names(), cases, extMaps };
}

const FLOWS = [
  (dice) => randomSteps(dice),
  (dice) => randomSteps(dice),
  (dice) => [NESTED, ...randomSteps(dice, withKids(withKids(TABLES.sales)))],
  (dice) => [{ op: 'sort', by: [] }, { op: 'limit', count: 3 }, ...randomSteps(dice)],
  (dice) => [{ op: 'tablemap', mapping: randomMapping(dice) }],
];

test('dropping the columns that an export does not declare never changes its result', async () => {
  let narrowed = 0;
  for (const seed of fc.sample(fc.noBias(fc.nat()), 600)) {
    const dice = new Dice(seed);
    // The first row has every value, so that each column has a type to be declared with.
    const rowsOf = (fields) => dice.some(6, 12, (row) => mapValues(fields, (type) => randomValue(dice, type, row > 0)));
    const inputs = {
      sales: rowsOf(TABLES.sales).map((row, no) => ({ ...row, no, up: dice.below(no + 1) - 1 })),
      people: rowsOf(TABLES.people),
    };
    const spec = specOf(dice.pick(FLOWS)(dice));
    const expected = await resultOf(spec, inputs).catch((error) => error);
    if (expected instanceof EspalierError) continue;
    const declared = declaredColumns(spec, inputs);
    // A list is no column, and cannot be declared.
    const isKept = (input, name) => name === 'lines' || declared[input].includes(name);
    const cut = mapValues(inputs, (rows, input) =>
      rows.map((row) => Object.fromEntries(Object.entries(row).filter(([name]) => isKept(input, name)))),
    );
    if (Object.keys(cut.sales[0]).length < Object.keys(inputs.sales[0]).length) narrowed++;
    expect(await resultOf(spec, cut), JSON.stringify(spec.flows[0].steps)).toEqual(expected);
  }
  expect(narrowed).toBeGreaterThan(200);
});
