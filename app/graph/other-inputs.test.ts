import { describe, expect, test, vi } from 'vitest';
import { addCopies, excerpt } from './clipboard.ts';
import * as graphs from './index.ts';

// No step takes a list of inputs yet, or two keys of them.
vi.mock('./node-types.ts', async (original) => {
  const types = await original<typeof import('./node-types.ts')>();
  const stack = [
    { key: 'with', kind: 'value', isList: true },
    { key: 'except', kind: 'value', isList: false },
  ];
  return { ...types, otherInputsOf: (op) => (op === 'stack' ? stack : types.otherInputsOf(op)) };
});

const lookup = (from) => ({ op: 'lookup', from, key: 'a', on: 'a', as: 'match' });
const graphOf = (...flows) => graphs.specToGraph({ espalier: 1, inputs: { sales: {}, shops: {}, trees: {} }, flows });
const flow = (name, from, ...steps) => ({ name, from, steps });
const idOf = (graph, name) => graphs.findNamed(graph, name).id;
const stepOf = (graph, type) => graph.nodes.find((node) => node.type === type);
const portOf = (graph, type = 'lookup', key = 'from') => ({ step: stepOf(graph, type), key });
const wiresOf = (graph) => graphs.inputWiresOf(graph).map(({ from, to, key }) => `${from.name} ${to.type}.${key}`);
const factsOf = (graph) => ({
  kindOfSource: (id) => (id === idOf(graph, 'trees') ? 'forest' : 'value'),
  titleOf: (type) => type,
  holdsParts: () => false,
});

const nested = { op: 'groupby', key: 'a', each: [{ op: 'dict', fields: [{ name: 'x', steps: [lookup('shops')] }] }] };
const stacked = graphOf(flow('out', 'sales', { op: 'stack', with: ['shops', 'sales'], except: 'shops' }, nested));

describe('the wires of other inputs', () => {
  test('come from every name in every key, at any depth', () => {
    expect(wiresOf(stacked)).toEqual([
      'shops stack.with',
      'sales stack.with',
      'shops stack.except',
      'shops lookup.from',
    ]);
  });

  test('all follow a rename', () => {
    const renamed = graphs.renameNode(stacked, idOf(stacked, 'shops'), 'stores');
    expect(stepOf(renamed, 'stack').config).toEqual({ with: ['stores', 'sales'], except: 'stores' });
    expect(stepOf(renamed, 'lookup').config.from).toBe('stores');
  });

  test('follow a rename in the spec into a draft', () => {
    const { graph } = graphs.insertStep(graphOf(), undefined, lookup('shops'));
    const spec = { espalier: 1, inputs: { sales: {}, stores: {}, trees: {} }, flows: [] };
    expect(wiresOf(graphs.specToGraph(spec, graph))).toEqual(['stores lookup.from']);
  });

  test('are copied with both their ends', () => {
    const copied = excerpt(stacked, [idOf(stacked, 'shops'), stepOf(stacked, 'stack').id]);
    const { graph } = addCopies(stacked, copied);
    expect(graph.nodes.at(-1).config).toEqual({ with: ['shops_2', 'sales'], except: 'shops_2' });
    expect(stepOf(graph, 'stack')).toBe(stepOf(stacked, 'stack'));
  });

  test('add to a list, replace one name, and take the key with the last', () => {
    const port = portOf(stacked, 'stack', 'with');
    const listIn = (graph) => stepOf(graph, 'stack').config.with;
    expect(listIn(graphs.attachInput(stacked, port, 'trees'))).toEqual(['shops', 'sales', 'trees']);
    expect(listIn(graphs.attachInput(stacked, port, 'trees', 'shops'))).toEqual(['trees', 'sales']);
    expect(listIn(graphs.detachInput(stacked, port, 'shops'))).toEqual(['sales']);
    expect(stepOf(graphs.attachInput(stacked, portOf(stacked), 'sales'), 'lookup').config.from).toBe('sales');
    expect(stepOf(graphs.detachInput(stacked, portOf(stacked), 'shops'), 'lookup').config).not.toHaveProperty('from');
  });

  test('leave the name of a deleted source, for the run to report', () => {
    const graph = graphs.removeNodes(stacked, [idOf(stacked, 'shops')]);
    expect(wiresOf(graph)).toEqual(['sales stack.with']);
    expect(stepOf(graph, 'lookup').config.from).toBe('shops');
  });

  test('keep a result that is read from giving way to a new flow', () => {
    const before = graphOf(flow('all', 'shops'), flow('out', 'sales', lookup('all')));
    const { graph } = graphs.addSteps(before, idOf(before, 'shops'), [{ op: 'distinct' }], 'few');
    expect(graphs.graphToSpec(graph).flows.slice(0, 2)).toEqual(graphs.graphToSpec(before).flows);
  });
});

describe('refusals', () => {
  const graph = graphOf(
    flow('out', 'sales', nested),
    flow('next', 'shops', { op: 'stack', with: ['out'] }),
    flow('free', 'shops'),
  );
  const refusalOf = (id) => graphs.inputRefusal(graph, id, portOf(graph), factsOf(graph));

  test.each([
    ['trees', 'lookup needs rows or documents here, but “trees” holds trees.'],
    ['out', '“out” is made with this lookup, so the data would go round in a circle.'],
    ['next', '“next” is made with this lookup, so the data would go round in a circle.'],
    ['free', undefined],
    ['sales', undefined],
  ])('of a wire from %s', (name, reason) => {
    expect(refusalOf(idOf(graph, name))).toBe(reason);
  });

  test('of a wire from a step', () => {
    expect(refusalOf(stepOf(graph, 'stack').id)).toContain('a source or a result');
  });

  test('of a main wire that closes a circle through another input', () => {
    const hang = (name) =>
      graphs.wireRefusal(graph, { node: idOf(graph, name) }, stepOf(graph, 'groupby').id, factsOf(graph));
    expect(hang('next')).toContain('circle');
    expect(hang('free')).toBeUndefined();
  });
});
