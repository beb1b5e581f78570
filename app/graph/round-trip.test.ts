import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseJson } from '../../workers/core/data/parse-json.ts';
import { recordOf } from '../../workers/core/data/record.ts';
import { stringifyJson } from '../../workers/core/data/stringify-json.ts';
import { checkSpec } from '../../workers/core/spec/check.ts';
import { compileGraph, graphSchema, graphToSpec, insertStep, patchNode, specToGraph } from './index.ts';
import { layOut, pin } from '../canvas/layout.ts';

const name = fc.oneof(
  fc.constantFrom('a', 'b', 'field', '__proto__', '2024', '7', 'each', 'a/b'),
  fc.string({ minLength: 1 }),
);
const expr = fc.constantFrom('a', 'sum(b)', '`Unit Price` * 2', '$', '[a, b]', 'a  >  1');
const constant = fc.constantFrom(
  null,
  'v',
  12345678901234567890n,
  [1],
  recordOf([
    ['b', 1],
    ['2024', 2],
  ]),
);
const shape = (keys, requiredKeys = Object.keys(keys)) => fc.record(keys, { requiredKeys, noNullPrototype: true });
const step = (op, keys, required = Object.keys(keys)) => shape({ op: fc.constant(op), ...keys }, ['op', ...required]);

const { steps } = fc.letrec((tie) => {
  const field = fc.oneof(shape({ name, expr }), shape({ name, value: constant }), shape({ name, steps: tie('steps') }));
  const fields = fc.uniqueArray(field, { selector: (made) => made.name, maxLength: 3 });
  return {
    steps: fc.array(tie('step'), { maxLength: 3 }),
    step: fc.oneof(
      { maxDepth: 3 },
      step('filter', { expr }),
      step('map', { expr }),
      step('apply', { expr }),
      step('sort', { by: fc.array(shape({ expr, desc: fc.boolean() }, ['expr']), { minLength: 1, maxLength: 2 }) }, []),
      step('distinct', { key: expr }, []),
      step('groupkey', { level: fc.nat(2) }, []),
      step('limit', { count: fc.nat(9) }),
      step('unnest', { field: name, keepEmpty: fc.boolean() }, ['field']),
      step('lookup', { from: fc.constant('data'), key: expr, on: expr, as: name }),
      step('hierarchy', { id: expr, parent: expr, children: name }),
      step('map', { steps: tie('steps') }),
      step('groupby', { key: expr, each: tie('steps'), as: fc.constant('object') }, ['key']),
      step('dict', { fields }),
      step('compute', { fields }),
    ),
  };
});

/** Each flow starts from an input or from a flow made before it, and then they are shuffled. */
const specs = fc
  .array(shape({ from: fc.nat(), order: fc.nat(), steps }, ['from', 'order']), { maxLength: 4 })
  .map((drawn) => {
    const names = ['data', '2024', ...drawn.map((_, i) => `flow ${i}`)];
    const flows = drawn.map(({ from, order, ...rest }, i) => ({
      order,
      name: names[i + 2],
      from: names[from % (i + 2)],
      ...rest,
    }));
    return {
      espalier: 1,
      name: 'Report',
      inputs: recordOf([
        ['data', { delimiter: ';' }],
        ['2024', {}],
      ]),
      flows: flows.sort((a, b) => a.order - b.order).map(({ order: _order, ...flow }) => flow),
    };
  });

const textOf = (graph) => stringifyJson(graphToSpec(graph, 'Report'));

describe('spec → graph → spec', () => {
  test('changes nothing, also after the graph is stored', () => {
    fc.assert(
      fc.property(specs, (spec) => {
        expect(checkSpec(spec).filter(({ severity }) => severity === 'error')).toEqual([]);
        const graph = specToGraph(spec);
        expect(textOf(graph)).toBe(stringifyJson(spec));
        expect(textOf(graphSchema.parse(parseJson(stringifyJson(graph))))).toBe(stringifyJson(spec));
      }),
    );
  });

  test('changes nothing when the spec is laid over any other graph', () => {
    fc.assert(
      fc.property(specs, specs, (spec, other) => {
        const graph = specToGraph(spec, specToGraph(other));
        expect(graphSchema.safeParse(graph).error).toBeUndefined();
        expect(textOf(graph)).toBe(stringifyJson(spec));
      }),
    );
  });

  test('keeps every node where it was', () => {
    fc.assert(
      fc.property(specs, (spec) => {
        const loose = specToGraph(spec);
        const graph = pin(
          loose,
          layOut(loose, () => ({ width: 200, height: 80 })),
        );
        const places = ({ nodes }) => new Map(nodes.map(({ id, at }) => [id, at]));
        expect(places(specToGraph(spec, graph))).toEqual(places(graph));
      }),
    );
  });

  test('lays out with no two nodes on one another', () => {
    fc.assert(
      fc.property(specs, (spec) => {
        const graph = specToGraph(spec);
        const sizeOf = (node) => (node.type === 'dict' ? { width: 248, height: 190 } : { width: 208, height: 70 });
        const boxes = [...layOut(graph, sizeOf).values()];
        const apart = (a, b) =>
          a.x + a.width <= b.x || b.x + b.width <= a.x || a.y + a.height <= b.y || b.y + b.height <= a.y;
        expect(boxes).toHaveLength(graph.nodes.length);
        expect(boxes.every((a, i) => boxes.slice(0, i).every((b) => apart(a, b)))).toBe(true);
      }),
    );
  });
});

describe('drafts', () => {
  const spec = {
    espalier: 1,
    inputs: { data: {} },
    flows: [{ name: 'top', from: 'data', steps: [{ op: 'limit', count: 3 }] }],
  };
  const graph = specToGraph(spec);
  const [source, limit] = graph.nodes;

  test('a loose step and an unfinished one are in no spec, and outlast an edit of it', () => {
    const loose = insertStep(graph, undefined, { op: 'sort' });
    const unfinished = insertStep(loose.graph, { link: { node: source.id }, before: [limit.id] }, { op: 'filter' });
    expect(graphToSpec(unfinished.graph)).toEqual(spec);

    const edited = { ...spec, flows: [{ ...spec.flows[0], steps: [{ op: 'limit', count: 5 }] }] };
    const after = specToGraph(edited, unfinished.graph);
    const finished = patchNode(after, unfinished.id, { config: { expr: 'a' } });
    expect(after.nodes.map(({ id }) => id)).toContain(loose.id);
    expect(graphToSpec(finished).flows[0].steps).toEqual([
      { op: 'filter', expr: 'a' },
      { op: 'limit', count: 5 },
    ]);
  });

  test('a branch with no result is previewed but not exported', () => {
    const branch = insertStep(graph, { link: { node: source.id }, before: [] }, { op: 'sort' });
    expect(graphToSpec(branch.graph)).toEqual(spec);
    expect(compileGraph(branch.graph).targets[branch.id]).toEqual({ list: ['flows', 1, 'steps'], after: 1 });
  });
});
