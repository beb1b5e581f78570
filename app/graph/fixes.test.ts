import { expect, test } from 'vitest';
import { fixesInGraph, fixesOfSource, graphToSpec, sourcesOf, specToGraph, withFix } from './index.ts';

const specWith = (options, key, expr) => ({
  espalier: 1,
  inputs: { sales: options },
  flows: [
    {
      name: 'result',
      from: 'sales',
      steps: [{ op: 'groupby', key, each: [{ op: 'dict', fields: [{ name: 'n', expr }] }] }],
    },
  ],
});
const graph = specToGraph(specWith({ footerRows: 1 }, 'city', 'max(n)'));

test('a fix edits steps, nested steps and inputs at once', () => {
  const step = ['flows', 0, 'steps', 0];
  const edits = [
    { path: [...step, 'key'], value: 'trim(city)' },
    { path: [...step, 'each', 0, 'fields', 0, 'expr'], value: 'max(number(n))' },
    { path: ['inputs', 'sales', 'footerRows'] },
  ];
  const [fix] = fixesInGraph(graph, [{ label: 'Mend', edits }]);
  expect(graphToSpec(withFix(graph, fix))).toEqual(specWith({}, 'trim(city)', 'max(number(n))'));
});

test('steps that a fix brings become nodes', () => {
  const field = ['flows', 0, 'steps', 0, 'each', 0, 'fields', 0];
  const steps = [{ op: 'distinct' }, { op: 'apply', expr: 'max(n)' }];
  const edits = [{ path: [...field, 'expr'] }, { path: [...field, 'steps'], value: steps }];
  const fixed = withFix(graph, fixesInGraph(graph, [{ label: 'Mend', edits }])[0]);
  expect(fixed.nodes).toHaveLength(graph.nodes.length + 2);
  expect(graphToSpec(fixed).flows[0].steps[0].each[0].fields).toEqual([{ name: 'n', steps }]);
});

test("a reader's fix edits its input's options", () => {
  const edits = [{ path: ['columns', 'day'], value: 'date' }, { path: ['rename', 'day'] }];
  const [fix] = fixesOfSource(sourcesOf(graph)[0].nodeId, [{ label: 'Mend', edits }]);
  expect(sourcesOf(withFix(graph, fix))[0].options).toStrictEqual({ footerRows: 1, columns: { day: 'date' } });
});
