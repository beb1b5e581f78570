import { describe, expect, test } from 'vitest';
import * as graphs from '../../graph/index.ts';
import { layOut } from '../layout.ts';

const lookup = (from) => ({ op: 'lookup', from, key: 'a', on: 'a', as: 'match' });
const graphOf = (...flows) => graphs.specToGraph({ espalier: 1, inputs: { sales: {}, shops: {}, trees: {} }, flows });
const flow = (name, from, ...steps) => ({ name, from, steps });
const idOf = (graph, name) => graphs.findNamed(graph, name).id;
const stepOf = (graph, type) => graph.nodes.find((node) => node.type === type);

describe('the layout of other inputs', () => {
  const boxesOf = (graph) => layOut(graph, () => ({ width: 200, height: 80 }));
  const distinct = { op: 'distinct' };

  test('puts a source that is only read just above its reader, at the right', () => {
    const graph = graphOf(flow('out', 'sales', distinct, distinct, lookup('shops')));
    const boxes = boxesOf(graph);
    const { x, y } = boxes.get(stepOf(graph, 'lookup').id);
    expect(boxes.get(idOf(graph, 'shops'))).toMatchObject({ x: x + 244, y: y - 132 });
  });

  test('sinks a step below the result that it reads, and so in turn its readers', () => {
    const graph = graphOf(
      flow('out', 'sales', lookup('middle')),
      flow('middle', 'shops', lookup('long')),
      flow('long', 'sales', distinct, distinct, distinct),
    );
    const boxes = boxesOf(graph);
    const gaps = graphs.inputWiresOf(graph).map(({ from, to }) => boxes.get(to.id).y - boxes.get(from.id).y);
    expect(gaps).toEqual([132, 132]);
  });

  test('leaves a circle from a spec as it is', () => {
    const graph = graphOf(flow('out', 'sales', lookup('out')));
    expect(boxesOf(graph).get(stepOf(graph, 'lookup').id).y).toBe(132);
  });
});
