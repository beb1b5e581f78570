import { describe, expect, test } from 'vitest';
import { addCopies, excerpt, nodesFromText, nodesToText } from './clipboard.ts';
import * as graphs from './index.ts';
import { layOut, pin } from '../canvas/layout.ts';

const group = {
  op: 'groupby',
  key: 'a',
  each: [{ op: 'dict', fields: [{ name: '2024', value: 12345678901234567890n }] }],
};
const graph = graphs.specToGraph({
  espalier: 1,
  inputs: { data: {} },
  flows: [{ name: 'out', from: 'data', steps: [group, { op: 'sort' }] }],
});
const [source, groupby, dict, sort, result] = graph.nodes.map(({ id }) => id);
const context = { kindOfSource: () => 'value', titleOf: (type) => type, holdsParts: () => false };
const stepsOf = (changed, flow = 0) => graphs.graphToSpec(changed).flows[flow].steps;

describe('wiring', () => {
  test.each([
    ['a circle', { node: sort }, groupby, 'circle'],
    ['a wire into a source', { node: sort }, source, 'Nothing goes into it'],
    ['a result inside a step', { node: dict }, result, 'cannot be inside'],
  ])('refuses %s', (_, link, id, reason) => {
    expect(graphs.wireRefusal(graph, link, id, context)).toContain(reason);
  });

  test('refuses a step that takes or gives the wrong kind of data', () => {
    const beforeSort = { link: { node: groupby }, before: [sort] };
    expect(graphs.gapRefusal(graph, beforeSort, ['table'], context)).toBe(
      'table works on tables, but would get rows or documents here. Add tablemap first.',
    );
    expect(graphs.gapRefusal(graph, beforeSort, ['tablemap'], context)).toBe(
      'sort works on rows or documents, but would get tables here.',
    );
    expect(graphs.gapRefusal(graph, beforeSort, ['tablemap', 'table'], context)).toBeUndefined();
    expect(graphs.gapRefusal(graph, graphs.lastGap(graph), ['tablemap'], context)).toBeUndefined();
  });

  test('splices a step into a wire, and closes the gap when it is removed', () => {
    const limit = { op: 'limit', count: 1 };
    const added = graphs.insertStep(graph, graphs.gapAt(graph, { node: groupby, port: 'each' }), limit);
    expect(stepsOf(added.graph)[0].each).toEqual([limit, ...group.each]);
    expect(stepsOf(graphs.removeNodes(added.graph, [added.id]))).toEqual(stepsOf(graph));
  });

  test('lets a bottom port feed several results', () => {
    const added = graphs.insertStep(graph, { link: { node: groupby }, before: [] }, { op: 'distinct' });
    const branched = graphs.ensureResult(added.graph, added.id, 'out');
    expect(graphs.graphToSpec(branched).flows.map(({ name }) => name)).toEqual(['out', 'out_2']);
    expect(stepsOf(branched, 1)).toEqual([group, { op: 'distinct' }]);
  });

  test('puts a short branch in the room above a wide step', () => {
    const lower = graphs.insertStep(graph, graphs.gapAt(graph, { node: source }), { op: 'distinct' });
    const branched = graphs.addResult(lower.graph, { node: source }, 'plain');
    const boxes = layOut(branched.graph, () => ({ width: 200, height: 80 }));
    expect(boxes.get(branched.id)).toMatchObject({ x: boxes.get(dict).x, y: boxes.get(lower.id).y });
  });

  test('gives each sorted level of a report one column', () => {
    const sorted = { op: 'sort', by: [{ expr: 'n' }] };
    const level = (...fields) => [{ op: 'groupby', key: 'a', each: [{ op: 'dict', fields }] }, sorted];
    const steps = level({ name: 'inner', steps: level({ name: 'n', expr: 'count()' }) });
    const report = graphs.specToGraph({
      espalier: 1,
      inputs: { data: {} },
      flows: [{ name: 'out', from: 'data', steps }],
    });
    const boxes = layOut(report, () => ({ width: 200, height: 80 }));
    expect(new Set([...boxes.values()].map(({ x }) => x)).size).toBe(3);
  });

  test('makes room for a spliced step among nodes that the user placed', () => {
    const sizeOf = () => ({ width: 200, height: 80 });
    const placed = pin(graph, layOut(graph, sizeOf));
    const added = graphs.insertStep(placed, graphs.gapAt(placed, { node: groupby }), { op: 'distinct' });
    const boxes = layOut(added.graph, sizeOf);
    const tops = [source, groupby, added.id, sort, result].map((id) => boxes.get(id).y);
    expect(tops.slice(1).every((top, i) => top >= tops[i] + 100)).toBe(true);
  });
});

describe('the clipboard', () => {
  test('carries a step with all that is inside it, exactly', () => {
    const { graph: pasted, ids } = addCopies(graph, nodesFromText(nodesToText(excerpt(graph, [groupby]))));
    expect(pasted.nodes).toHaveLength(graph.nodes.length + 2);
    expect(graphs.nodeToJson(pasted, graphs.findNode(pasted, ids.get(groupby)))).toEqual(group);
    expect(graphs.graphToSpec(pasted)).toEqual(graphs.graphToSpec(graph));
  });

  test.each(['name,sales', '{"espalierNodes":[{"id":1}]}', '{"espalierNodes":'])('leaves %s alone', (text) => {
    expect(nodesFromText(text)).toBeUndefined();
  });
});
