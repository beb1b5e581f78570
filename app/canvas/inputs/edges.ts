import type { Edge } from '@xyflow/react';
import { inputOf, inputWiresOf, otherInputsOf, shownEndOf, type Graph, type Point } from '../../graph/index.ts';
import { nameOfNode } from '../../steps/views.ts';
import type { Box } from '../layout.ts';
import { handleOfInput, placeOfPort } from './handles.ts';
import { labelPoint, pathThrough, routeWires } from './route.ts';

export type InputEdge = Edge<{ path: string; label?: Point }, 'input'>;

/** The room above a node for the count on its main wire. A wire may run along its edge, but a label needs more. */
const COUNT = { height: 28, halfWidth: 40, top: 38 };

/** The wires of other inputs as React Flow's edges, routed round the nodes. */
export function inputEdges(graph: Graph, boxes: ReadonlyMap<string, Box>): InputEdge[] {
  const wires = inputWiresOf(graph).flatMap((wire) => {
    const shown = shownEndOf(graph, wire.to);
    const [from, to] = [boxes.get(wire.from.id), boxes.get(shown.id)];
    if (!from || !to) return [];
    const isOwn = shown === wire.to;
    const { side, inset } = placeOfPort(isOwn ? otherInputsOf(shown.type).findIndex(({ key }) => key === wire.key) : 0);
    const start = { x: from.x + from.width / 2, y: from.y + from.height };
    const end = { x: to.x + (side === 'left' ? inset : to.width - inset), y: to.y };
    return [{ ...wire, start, end, target: shown.id, targetHandle: isOwn ? handleOfInput(wire.key) : 'in' }];
  });
  if (!wires.length) return [];

  const obstacles = (height: number): Box[] =>
    graph.nodes.flatMap((node) => {
      const [box, link] = [boxes.get(node.id), inputOf(node)];
      if (!box || !link || link.port !== undefined) return box ?? [];
      const { halfWidth } = COUNT;
      return [box, { x: box.x + box.width / 2 - halfWidth, y: box.y - height, width: 2 * halfWidth, height }];
    });
  const routes = routeWires(wires, obstacles(COUNT.height));
  const crowded = obstacles(COUNT.top);
  return wires.map(({ id, from, to, target, targetHandle }, i) => ({
    id,
    type: 'input',
    source: from.id,
    sourceHandle: 'out',
    target,
    targetHandle,
    ariaLabel: `Wire from ${nameOfNode(graph, from.id)} into ${nameOfNode(graph, to.id)}`,
    data: { path: pathThrough(routes[i]), label: labelPoint(routes[i], crowded) },
  }));
}
