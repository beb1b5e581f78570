import { useEffect, useEffectEvent, type RefObject } from 'react';
import { excerpt, nodesFromText, nodesToText } from '../graph/clipboard.ts';
import {
  findNode,
  childrenAt,
  isStepOrPart,
  parentOf,
  type Graph,
  type GraphNode,
  type Point,
} from '../graph/index.ts';
import { editGraph, select, useProject } from '../project/store.ts';
import { isForControl } from '../ui/index.ts';
import { deleteNodes, disconnect, duplicate, moveNodes, paste, setCollapsed } from './actions.ts';
import { elementOfNode } from './hit-test.ts';
import { sidesOf, tidy, type Box } from './layout.ts';
import { useCanvas } from './state.ts';
import type { Camera } from './use-camera.ts';

const ARROWS: Record<string, Point | undefined> = {
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
};
const NUDGE = 16;

/** The next node in a direction: a connected one if possible, else the nearest. */
function neighbour(graph: Graph, node: GraphNode, way: Point): string | undefined {
  const { boxes } = useCanvas.getState();
  const isAtSide = node.kind !== 'source' && node.input?.port !== undefined;
  const back = (isAtSide ? way.x : way.y) < 0 ? parentOf(graph, node) : undefined;
  const wired = way.y > 0 ? childrenAt(graph, { node: node.id })[0] : way.x > 0 ? sidesOf(graph, node)[0] : back;
  const from = boxes.get(node.id);
  if ((wired && boxes.has(wired.id)) || !from) return wired?.id;
  const distance = ({ x, y }: Box): number => {
    const along = (x - from.x) * way.x + (y - from.y) * way.y;
    return along > 40 ? along + 3 * Math.abs((x - from.x) * way.y + (y - from.y) * way.x) : Infinity;
  };
  return [...boxes]
    .filter(([, box]) => distance(box) < Infinity)
    .sort(([, a], [, b]) => distance(a) - distance(b))[0]?.[0];
}

function arrowAction(way: Point, moves: boolean): void {
  const { graph, selection } = useProject.getState();
  const { boxes } = useCanvas.getState();
  if (moves) {
    const chosen = [...boxes].filter(([id]) => selection.includes(id));
    const points = chosen.map(([id, { x, y }]) => [id, { x: x + way.x * NUDGE, y: y + way.y * NUDGE }] as const);
    return void (points.length && moveNodes(new Map(points), undefined, 'nudge'));
  }
  const node = findNode(graph, selection.at(-1));
  const id = node ? neighbour(graph, node, way) : [...boxes.keys()][0];
  if (id === undefined) return;
  select([id]);
  elementOfNode(id)?.focus({ preventScroll: true });
}

function actionFor(event: KeyboardEvent, camera: Camera): (() => void) | undefined {
  const { graph, selection } = useProject.getState();
  const { boxes, selectedWire } = useCanvas.getState();
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  if (event.altKey) return undefined;
  if (event.ctrlKey || event.metaKey) {
    return {
      a: () => select([...boxes.keys()]),
      d: () => duplicate(selection),
      f: () => useCanvas.setState({ isFinding: true }),
    }[key];
  }
  const way = ARROWS[key];
  if (way) return () => arrowAction(way, event.shiftKey);
  const isOpen = (id: string): boolean =>
    graph.nodes.some((node) => node.id === id && isStepOrPart(node) && !node.collapsed);
  const remove = (): void => {
    useCanvas.setState({ selectedWire: undefined });
    if (selectedWire && !selection.length) disconnect(selectedWire);
    else deleteNodes(selection);
  };
  const enter = (): void => {
    const controls = elementOfNode(selection[0] ?? '')?.querySelectorAll<HTMLElement>('button, input, [role=button]');
    [...(controls ?? [])].find((control) => !control.matches('[data-menu]'))?.focus({ preventScroll: true });
  };
  return {
    Delete: remove,
    Backspace: remove,
    Enter: enter,
    Escape: () => select([]),
    c: () => setCollapsed(selection, selection.some(isOpen)),
    t: () => editGraph(tidy),
    f: camera.fit,
  }[key];
}

/** Shortcuts apply when the focus is on the canvas, on a node or nowhere, but never in a control. */
export function useKeys(canvas: RefObject<HTMLElement | null>, camera: Camera): void {
  const isOurs = (event: Event): boolean => {
    const focused = document.activeElement;
    if (event.defaultPrevented || isForControl({ target: focused })) return false;
    if (focused === document.body) return true;
    return Boolean(canvas.current?.contains(focused)) && !focused?.closest('.react-flow__node .nodrag, [data-wire]');
  };

  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const target = event.target as HTMLElement;
    const node = target.closest<HTMLElement>('.react-flow__node');
    // A text box must restore its text first, or losing the focus would commit the change.
    if (event.key === 'Escape' && node && node !== target)
      return void setTimeout(() => node.focus({ preventScroll: true }));
    const action = isOurs(event) && !(event.key === 'Enter' && target.closest('button, a')) && actionFor(event, camera);
    if (!action) return;
    event.preventDefault();
    action();
  });

  const onClipboard = useEffectEvent((event: ClipboardEvent) => {
    if (!isOurs(event)) return;
    const { graph, selection } = useProject.getState();
    const isPaste = event.type === 'paste';
    const nodes = isPaste ? nodesFromText(event.clipboardData?.getData('text/plain') ?? '') : excerpt(graph, selection);
    if (!nodes?.length || (!isPaste && getSelection()?.toString())) return;
    event.preventDefault();
    event.stopPropagation();
    if (isPaste) return paste(nodes);
    event.clipboardData?.setData('text/plain', nodesToText(nodes));
    if (event.type === 'cut') deleteNodes(nodes.map(({ id }) => id));
  });

  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;
    // Listens in the capture phase, because buttons stop key events from bubbling.
    document.addEventListener('keydown', (event) => onKeyDown(event), { signal, capture: true });
    for (const type of ['copy', 'cut', 'paste'] as const) {
      document.addEventListener(type, (event) => onClipboard(event), { signal, capture: true });
    }
    return () => stop.abort();
  }, []);
}
