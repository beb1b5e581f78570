import { findNode, type Gap, type Graph, type Point } from '../graph/index.ts';

// Hit testing, in screen coordinates.

export function pointerOf(event: { clientX: number; clientY: number } | TouchEvent): Point {
  const { clientX, clientY } = 'changedTouches' in event ? event.changedTouches[0] : event;
  return { x: clientX, y: clientY };
}

function closestAt({ x, y }: Point, selector: string): HTMLElement | undefined {
  return document
    .elementsFromPoint(x, y)
    .map((element) => element.closest<HTMLElement>(selector) ?? undefined)
    .find(Boolean);
}

export function nodeAt(point: Point): string | undefined {
  return closestAt(point, '.react-flow__node')?.dataset.id;
}

export function wireAt(point: Point): string | undefined {
  const { wire, id } = closestAt(point, '[data-wire], .react-flow__edge')?.dataset ?? {};
  return wire ?? id;
}

export function elementOfNode(id: string): HTMLElement | null {
  return document.querySelector(`.react-flow__node[data-id="${CSS.escape(id)}"]`);
}

/** Undefined for the wire between a part and its step, where no step can be inserted. */
export function gapOfWire(graph: Graph, id: string): Gap | undefined {
  const node = findNode(graph, id);
  return (node?.kind === 'step' || node?.kind === 'result') && node.input
    ? { link: node.input, before: [id] }
    : undefined;
}
