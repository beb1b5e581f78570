import { expect, test } from 'vitest';
import { resultOf } from '../../../../workers/core/testing/run.ts';
import { expandPivot } from '../../../../workers/core/steps/rows/pivot-steps.ts';
import { graphToSpec, specToGraph } from '../../../graph/index.ts';
import { bandsAt } from '../../../pickers/changes/numbers.ts';
import { withChanges } from '../../../pickers/recipes.ts';
import { addEntry, changeEntry, moveEntry, removeEntry, swapped } from './edits.ts';
import { editWells, replaceWithSteps } from './graph-edits.ts';
import { groupingFormula, PERIOD_NAMES, readGrouping } from './groupings.ts';

const pivot = {
  op: 'pivot',
  rows: [{ name: 'shop', expr: 'shop', sortBy: 'sum( net )', desc: true, top: 5 }],
  columns: [{ name: 'Year', expr: 'year(day)' }],
  values: [{ name: 'net', expr: 'sum(net)' }],
};
const euros = { style: 'currency', symbol: '€' };
const [row, value] = ['rows', 'values'].map((well) => ({ well, index: 0 }));
const graphOf = (step, report = undefined) =>
  specToGraph({ espalier: 1, inputs: { data: {} }, flows: [{ name: 'out', from: 'data', steps: [step], report }] });
const idOf = (graph) => graph.nodes.find(({ type }) => type === 'pivot').id;

function edited(edit, report = undefined, step = pivot) {
  const graph = graphOf(step, report);
  const [flow] = graphToSpec(editWells(graph, idOf(graph), edit)).flows;
  return { ...flow.steps[0], report: flow.report };
}

test('the order, the format and the chart follow a value that changes', () => {
  const report = { formats: { net: euros }, chart: { measure: 'net by Year.*' } };
  expect(edited((wells) => changeEntry(wells, value, { expr: 'avg(net)' }), report)).toMatchObject({
    rows: [{ sortBy: 'avg(net)', desc: true, top: 5 }],
    values: [{ name: 'average net' }],
    report: { formats: { 'average net': euros }, chart: { measure: 'average net by Year.*' } },
  });
  expect(edited((wells) => changeEntry(wells, value, { name: 'Takings' }), report).report.formats).toEqual({
    Takings: euros,
  });
  expect(edited(swapped, report).report.chart.measure).toBe('net by shop.*');
});

test('a currency is not kept for a count or a share', () => {
  const after = (patch) => edited((wells) => changeEntry(wells, value, patch), { formats: { net: euros } }).report;
  expect(after({ expr: 'count()' })).toBeUndefined();
  expect(after({ share: 'row' }).formats).toEqual({ 'net, % of row': { style: 'percent' } });
});

test('with its last value gone, it counts rows and keeps its top', () => {
  expect(edited((wells) => removeEntry(wells, value))).toMatchObject({
    rows: [{ sortBy: 'count()', top: 5 }],
    values: [{ expr: 'count()' }],
  });
});

test('an entry moves between wells, and a value becomes its column', () => {
  const items = { fields: [{ name: 'shop', type: 'text' }] };
  const moved = (from, well) => edited((wells) => moveEntry(wells, from, { well, index: 1 }, items));
  expect(moved(row, 'columns').columns).toEqual([...pivot.columns, { ...pivot.rows[0], sortBy: 'sum(net)' }]);
  expect(moved(row, 'values').values[1].expr).toBe('count(shop)');
  expect(moved(value, 'rows').rows[1]).toEqual({ name: 'net', expr: 'net' });
});

const rows = [
  { shop: 'Elm', day: '2024-12-30', net: 100 },
  { shop: 'Ash', day: '2023-04-02', net: 5 },
  { shop: 'Ash', day: null, net: null },
  { shop: 'Elm', day: '2024-02-29', net: 20 },
];

function keysBy(expr) {
  const wells = addEntry({ rows: [], columns: [], values: pivot.values }, row, expr);
  return resultOf(rows, { op: 'pivot', ...wells }).map((group) => group[wells.rows[0].name]);
}

test.each([
  ['quarter', ['Q1', 'Q2', 'Q4']],
  ['month', ['Feb', 'Apr', 'Dec']],
  ['yearQuarter', ['2023 Q2', '2024 Q1', '2024 Q4']],
  ['week', ['2023-W13', '2024-W09', '2025-W01']],
  ['weekday', ['Monday', 'Thursday', 'Sunday']],
])('each %s has a name, and its own order', (period, names) => {
  expect(keysBy(groupingFormula({ path: ['day'], period }))).toEqual([...names, null]);
});

test.each(PERIOD_NAMES)('%s reopens as itself', (period) => {
  expect(readGrouping(groupingFormula({ path: ['the day'], period }))).toEqual({ path: ['the day'], period });
});

test('bands stand in the order of their limits', () => {
  const bands = withChanges('net', { is: 'bands', settings: bandsAt([10, 50]) });
  expect(keysBy(bands)).toEqual(['under 10', '10 to under 50', '50 and over', null]);
});

test.each(['outline', 'flat'])('the nodes that replace it hold its steps whole: %s', (layout) => {
  const step = { ...pivot, columns: [{ ...pivot.columns[0], desc: true }], layout };
  const graph = graphOf(step);
  const { steps } = graphToSpec(replaceWithSteps(graph, idOf(graph), expandPivot(step)).graph).flows[0];
  expect(steps).toEqual(expandPivot(step));
  expect(JSON.stringify(steps)).toContain('keysFrom');
});
