import { expect, test } from 'vitest';
import { graphToSpec, specToGraph } from '../../graph/index.ts';
import { withGroupRenamed } from './renaming.ts';

function renamed(steps, at, ...renamings) {
  let graph = specToGraph({ espalier: 1, inputs: { data: {} }, flows: [{ name: 'out', from: 'data', steps }] });
  const { id } = graph.nodes.find((node) => node.type === at || node.kind === at);
  for (const [shown, name] of renamings) graph = withGroupRenamed(graph, id, shown, name);
  return graphToSpec(graph).flows[0].steps;
}

const [REWRITE, DATASETS] = [{ op: 'rewrite' }, { op: 'datasets' }];

test('names given in the diagram gather in one step after the node', () => {
  const steps = renamed([REWRITE, DATASETS], 'rewrite', ['a_b', 'p'], ['c_d', 'q'], ['p', 'person']);
  expect(steps).toEqual([REWRITE, { op: 'rename', names: { a_b: 'person', c_d: 'q' } }, DATASETS]);
});

test('at a result the step goes before it, and a group given its old name is no longer renamed', () => {
  expect(renamed([REWRITE], 'result', ['a_b', 'p'], ['p', 'a_b'])).toEqual([REWRITE, { op: 'rename', names: {} }]);
});
