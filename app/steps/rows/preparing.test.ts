import { expect, test, vi } from 'vitest';
import { runStepsNow } from '../../../workers/core/spec/run.ts';
import { searchEntries } from '../../canvas/palette/entries.tsx';
import { graphToSpec, specToGraph } from '../../graph/index.ts';
import { differencesOf } from './append/differences.ts';
import { comparisonAt, withComparison, withCondition, withoutCondition } from './join/conditions.ts';
import { likelyOther } from './other-data.ts';
import { readChoices, withNewName, writeChoices } from './select/choice.ts';
import { newUnpivot } from './unpivot/likely-columns.ts';
import { CALCULATIONS, calculationFormula, readCalculation } from './window/calculations.ts';
import { withRank } from './window/edits.ts';

vi.mock('../../engine/client.ts', () => ({}));

/** A name that ends in # is a column of numbers. */
const fieldsOf = (text: string) =>
  text.split(',').map((name) => ({ name: name.replace('#', ''), type: name.endsWith('#') ? 'number' : 'text' }));

const graphOf = (flows) => specToGraph({ espalier: 1, inputs: { a: {}, b: {} }, flows });

test.each([
  ['Line,Jan#,Feb#,Total#', ['Line', 'Total'], 'Month'],
  ['Konto#,März 2026#,Mai 2026#', ['Konto'], 'Month'],
  ['Country,Code#,1999#,2000#', ['Country', 'Code'], 'Year'],
  ['Place,Lat#,Long#,1/22/20#,1/23/20#', ['Place', 'Lat', 'Long'], 'Date'],
  ['Shop,Q1 2026#,Q2 2026#', ['Shop'], 'Quarter'],
  ['Name,Score 1#,Score 2#,Age#', ['Name', 'Age'], 'Score'],
  ['Name,Year#,Maths#,Art#,Teacher', ['Name', 'Year', 'Teacher'], 'Column'],
  ['Name,Net#', undefined, 'Column'],
])('a new Unpivot of %s keeps %j', (fields, keep, names) => {
  expect(newUnpivot(fieldsOf(fields))).toEqual({ keep, names, values: 'Value' });
});

test('Choose columns reads back what it wrote, with a dropped column in its place', () => {
  const config = { keep: ['c', 'a'], rename: { a: '__proto__' } };
  const choices = readChoices(config, ['a', 'b', 'c']);
  expect(choices.map(({ name }) => name)).toEqual(['c', 'a', 'b']);
  expect(writeChoices(choices, true)).toEqual(config);
  expect(writeChoices(withNewName(choices, 'a', 'c'), false)).toEqual({ drop: ['b'], rename: { a: 'c_2' } });
});

test('Append tells another spelling from another column', () => {
  const differences = differencesOf([
    { name: 'x', columns: ['Unit price', 'Sales 2025', 'Shop'] },
    { name: 'y', columns: ['unit_price', 'Sales 2026', 'Shop'] },
  ]);
  expect(differences).toEqual({
    twins: [{ input: 'y', column: 'unit_price', earlier: 'Unit price' }],
    partial: [
      { inputs: ['x'], columns: ['Sales 2025'] },
      { inputs: ['y'], columns: ['Sales 2026'] },
    ],
  });
});

test('the condition of a closest match stays last, and takes the match with it when it goes', () => {
  const [day, shop, item] = ['day', 'shop', 'item'].map((name) => ({ left: name, right: name }));
  const closest = withComparison({ on: [day, shop] }, 0, 'closest >=', []);
  const config = { ...closest, ...withCondition(closest, item) };
  expect(config).toEqual({ on: [shop, item, { ...day, compare: '>=' }], match: 'closest' });
  expect(comparisonAt(config, 2)).toBe('closest >=');
  expect(withoutCondition(config, 2)).toEqual({ on: [shop, item] });
});

test('between compares with a column and the next of its type', () => {
  expect(withComparison({ on: [{ left: 'n', right: 'low' }] }, 0, 'between', fieldsOf('band,low#,high#')).on).toEqual([
    { left: 'n', right: 'low', compare: '>=' },
    { left: 'n', right: 'high', compare: '<=' },
  ]);
});

test('the other input is the end of the other line, unless that is made from this one', () => {
  const otherFor = (steps) => {
    const graph = graphOf([
      { name: 'own', from: 'a', steps: [] },
      { name: 'theirs', from: 'b', steps },
    ]);
    return likelyOther({ graph, input: { node: graph.nodes[0].id } })?.name;
  };
  expect(otherFor([])).toBe('b');
  expect(otherFor([{ op: 'distinct' }])).toBe('theirs');
  expect(otherFor([{ op: 'append', from: ['own'] }])).toBeUndefined();
});

test.each(
  Object.entries({
    rank: [1, 1, 1, 1],
    denseRank: [1, 1, 1, 1],
    rowNumber: [1, 2, 3, 4],
    running: [-4, -2, -2, 10],
    moving: [-4, -1, 2, 12],
    previous: [null, -4, 2, null],
    next: [2, null, 12, null],
    change: [null, 6, null, null],
    growth: [null, 1.5, null, null],
    share: [-0.4, 0.2, null, 1.2],
    total: [10, 10, 10, 10],
    fillDown: [-4, 2, 2, 12],
    fillUp: [-4, 2, 12, 12],
  }),
)('the calculation %s gives %j, and reads back', (is, expected) => {
  const { takes, asks } = CALCULATIONS[is];
  const calculation = { is, ...(takes && { path: ['net sum'] }), ...(asks && { count: 2 }) };
  const expr = calculationFormula(calculation);
  const data = [-4, 2, null, 12].map((value) => ({ 'net sum': value }));
  const { dataset } = runStepsNow([{ op: 'window', fields: [{ name: 'out', expr }] }], { kind: 'value', data });
  expect(dataset.data.map(({ out }) => out)).toEqual(expected);
  expect(readCalculation(expr)).toEqual(calculation);
});

test('a rank never changes the order of a running total', () => {
  const totals = {
    op: 'window',
    by: 'shop',
    order: [{ expr: 'day' }],
    fields: [{ name: 't', expr: 'running(sum(n))' }],
  };
  const graph = graphOf([{ name: 'out', from: 'a', steps: [totals] }]);
  const { id } = graph.nodes.find(({ kind }) => kind === 'step');
  expect(graphToSpec(withRank(graph, id, 1, { is: 'rank', path: ['n'], desc: true }, [])).flows[0].steps).toEqual([
    totals,
    {
      op: 'window',
      by: 'shop',
      order: [{ expr: 'n', natural: true, desc: true }],
      fields: [{ name: 'Rank', expr: 'rank()' }],
    },
  ]);
});

test.each(
  Object.entries({
    merge: 'join',
    'left join': 'join',
    union: 'append',
    stack: 'append',
    melt: 'unpivot',
    select: 'select',
    'remove columns': 'select',
    rank: 'window',
    cumulative: 'window',
    'fill down': 'window',
  }),
)('a search for %s finds %s first', (words, op) => {
  expect(searchEntries(words)[0].op).toBe(op);
});
