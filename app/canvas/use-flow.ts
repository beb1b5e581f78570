import type { Edge, Node, NodeChangeset, OnNodeDrag } from '@xyflow/react';
import { useLayoutEffect, useMemo, useState } from 'react';
import {
  descendantsOf,
  findNode,
  inputOf,
  isStepOrPart,
  type Graph,
  type GraphNode,
  type Point,
} from '../graph/index.ts';
import { select, useProject } from '../project/store.ts';
import { handleOf } from '../steps/form/ports.tsx';
import { nameOfNode, viewOf } from '../steps/views.ts';
import { moveNodes } from './actions.ts';
import { gapOfWire, pointerOf, wireAt } from './hit-test.ts';
import { inputEdges } from './inputs/edges.ts';
import { layOut, type Box, type Size } from './layout.ts';
import { setTarget, useCanvas } from './state.ts';

const WIDTH = 208;
const UNMEASURED_HEIGHT = 68;
const NO_DATA = {};

const widthOf = (node: GraphNode): number => (isStepOrPart(node) && viewOf(node.type).width) || WIDTH;

interface FlowProps {
  nodes: Node[];
  edges: Edge[];
  boxes: ReadonlyMap<string, Box>;
  /** Whether every node has been measured, and so the boxes are final. */
  isSettled: boolean;
  onNodesChange(changes: NodeChangeset): void;
  onNodeDrag: OnNodeDrag;
  onNodeDragStop: OnNodeDrag;
}

/** The wire under the pointer, if the dragged nodes are an unconnected chain that could be spliced into it. */
function spliceTarget(graph: Graph, dragged: Node[], pointer: Point): string | undefined {
  const node = dragged.length === 1 ? findNode(graph, dragged[0].id) : undefined;
  if (node?.kind !== 'step' || node.input) return undefined;
  const own = descendantsOf(graph, node.id);
  const wire = wireAt(pointer);
  const isPlainLine = own.every(({ kind }) => kind !== 'result');
  return isPlainLine && wire && gapOfWire(graph, wire) && own.every(({ id }) => id !== wire) ? wire : undefined;
}

/** The graph as React Flow's nodes and edges. A drag changes the project only when it ends. */
export function useFlow(): FlowProps {
  const graph = useProject((state) => state.graph);
  const selection = useProject((state) => state.selection);
  const [sizes, setSizes] = useState<ReadonlyMap<string, Size>>(new Map());
  const [dragged, setDragged] = useState<ReadonlyMap<string, Point>>();

  const boxes = useMemo(
    () => layOut(graph, (node) => ({ width: widthOf(node), height: sizes.get(node.id)?.height ?? UNMEASURED_HEIGHT })),
    [graph, sizes],
  );
  useLayoutEffect(() => useCanvas.setState({ boxes }), [boxes]);

  const resting = useMemo(
    () =>
      [...boxes].map(([id, { x, y, width }]): Node => {
        const view = { type: 'card', data: NO_DATA, style: { width }, ariaLabel: nameOfNode(graph, id) };
        return { id, ...view, position: { x, y }, measured: sizes.get(id), selected: selection.includes(id) };
      }),
    [graph, boxes, sizes, selection],
  );
  const nodes = useMemo(
    () => resting.map((node) => (dragged?.has(node.id) ? { ...node, position: dragged.get(node.id) as Point } : node)),
    [resting, dragged],
  );
  const mainEdges = useMemo(
    () =>
      graph.nodes.flatMap((node): Edge[] => {
        const link = inputOf(node);
        if (!link || !boxes.has(node.id)) return [];
        const ends = { source: link.node, sourceHandle: handleOf(link.port), target: node.id, targetHandle: 'in' };
        return [{ id: node.id, type: 'wire', ...ends, ariaLabel: `Wire into ${nameOfNode(graph, node.id)}` }];
      }),
    [graph, boxes],
  );
  const edges = useMemo(() => {
    const moved = new Map([...boxes].map(([id, box]) => [id, { ...box, ...dragged?.get(id) }]));
    // First, so that where two wires leave a port together, a click finds the main one.
    return [...inputEdges(graph, moved), ...mainEdges];
  }, [graph, boxes, dragged, mainEdges]);

  return {
    nodes,
    edges,
    boxes,
    isSettled: [...boxes.keys()].every((id) => sizes.has(id)),
    onNodesChange(changes) {
      const measured = changes
        .getByType('dimensions')
        .flatMap(({ id, dimensions: size }) => (size ? [[id, size] as const] : []));
      if (measured.length) setSizes((old) => new Map([...old, ...measured]));
      const moved = changes.getByType('position').filter(({ dragging }) => dragging);
      if (moved.length) setDragged(new Map(moved.map(({ id, position }) => [id, position as Point])));
      const toggled = changes.getByType('select');
      if (!toggled.length) return;
      const kept = useProject
        .getState()
        .selection.filter((id) => boxes.has(id) && toggled.every((change) => change.id !== id));
      select([...kept, ...toggled.filter(({ selected }) => selected).map(({ id }) => id)]);
      useCanvas.setState({ selectedWire: undefined });
    },
    onNodeDrag: (event, _node, all) => setTarget({ wire: spliceTarget(graph, all, pointerOf(event)) }),
    onNodeDragStop(event, _node, all) {
      const wire = spliceTarget(graph, all, pointerOf(event));
      moveNodes(new Map(all.map(({ id, position }) => [id, position])), wire ? gapOfWire(graph, wire) : undefined);
      setDragged(undefined);
      setTarget(undefined);
    },
  };
}
