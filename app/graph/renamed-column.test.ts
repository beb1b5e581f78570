import { expect, test } from 'vitest';
import { followRename, graphToSpec, specToGraph } from './index.ts';

const fields = (formulas) => Object.entries(formulas).map(([name, expr]) => ({ name, expr }));
const compute = (formulas) => ({ op: 'compute', fields: fields(formulas) });
const record = (formulas) => ({ op: 'dict', fields: fields(formulas) });
const sort = (expr) => ({ op: 'sort', by: [{ expr }] });

/** The flow, after the first field of its first step of that op has become `Net pay`, from `net`. */
function followed(op, flow) {
  const graph = specToGraph({ espalier: 1, inputs: { a: {}, b: {} }, flows: [{ name: 'out', from: 'a', ...flow }] });
  const { id } = graph.nodes.find((node) => node.type === op);
  const { name: _name, from: _from, ...rest } = graphToSpec(followRename(graph, id, 'net', 'Net pay', 1)).flows[0];
  return rest;
}

test('later fields and steps read the column by its new name, and what only looks like it stays', () => {
  const steps = (name, read) => [
    compute({ 'Net pay': 'net * 2', twice: `${read}  + other.net & "net"` }),
    { op: 'join', from: 'b', on: [{ left: read, right: 'net' }], fields: ['net'] },
    { op: 'lookup', from: 'b', key: read, on: 'net', as: 'found' },
    { op: 'window', by: read, order: [{ expr: read }], fields: fields({ before: `previous(${read})` }) },
    { op: 'select', keep: ['shop', name] },
    { op: 'unpivot', keep: [name], names: 'n', values: 'v' },
    { op: 'groupby', key: read, each: [record({ net: `sum(${read}) / outer(sum(${read}))` }), compute({ x: 'net' })] },
    sort('net'),
  ];
  expect(followed('compute', { steps: steps('net', 'net') })).toEqual({ steps: steps('Net pay', '`Net pay`') });
});

test('a name in the record of each group is followed out of the Group by, to the formats and the chart', () => {
  const flow = (name, read) => ({
    steps: [
      {
        op: 'groupby',
        key: 'net',
        each: [record({ 'Net pay': 'sum(net)' }), compute({ x: `${read} / outer(sum(net))` })],
      },
      sort(read),
    ],
    report: { formats: { [name]: { style: 'number' } }, chart: { measure: name } },
  });
  expect(followed('dict', flow('net', 'net'))).toEqual(flow('Net pay', '`Net pay`'));
});

test.each([
  ['makes another of the old name', compute({ net: '1' })],
  ['makes another of the new name', compute({ 'Net pay': '1' })],
  ['gives another the old name', { op: 'select', rename: { gross: 'net' } }],
  ['leaves it out', { op: 'select', keep: ['shop'] }],
  ['adds rows that have the old name', { op: 'append', from: ['b'] }],
])('it is not followed past a step that %s', (_, step) => {
  const steps = [compute({ 'Net pay': '1' }), step, sort('net')];
  expect(followed('compute', { steps })).toEqual({ steps });
});
