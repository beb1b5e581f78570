import { inputOf, isStepOrPart, type Graph, type GraphNode, type Point } from '../graph/graph.ts';
import { codecOf } from '../graph/node-types.ts';
import { inputWiresOf, isCircular, shownEndOf } from '../graph/other-inputs.ts';
import { EXTENSIONS_PORT } from '../graph/own-map.ts';
import { childrenOf, descendantsOf, childrenAt, parentOf } from '../graph/walk.ts';

export interface Size {
  width: number;
  height: number;
}

export type Box = Point & Size;

/** The room for a wire and its label. */
const BELOW = 52;
const BESIDE_STEP = 44;
const BESIDE_PART = 104;
/** The spacing between unconnected nodes, and the minimum between nodes that the user placed. */
const APART = 28;
const TOUCHING = 6;

export function boundsOf(boxes: readonly Box[]): Box {
  const x = Math.min(...boxes.map((box) => box.x));
  const y = Math.min(...boxes.map((box) => box.y));
  const right = Math.max(...boxes.map((box) => box.x + box.width));
  const bottom = Math.max(...boxes.map((box) => box.y + box.height));
  return { x, y, width: right - x, height: bottom - y };
}

function overlaps(a: Box, b: Box, margin: number): boolean {
  const isAcross = a.x < b.x + b.width + TOUCHING && b.x < a.x + a.width + TOUCHING;
  return isAcross && a.y < b.y + b.height + margin && b.y < a.y + a.height + margin;
}

function isInnerGroup(node: GraphNode): boolean {
  return node.kind === 'step' && node.type === 'groupby' && node.input?.port !== undefined;
}

function isSplitTable(node: GraphNode | undefined): boolean {
  return node?.kind === 'part' && node.input?.port === EXTENSIONS_PORT;
}

/** The nodes attached to a node's side ports, in the order of its rows. */
export function sidesOf(graph: Graph, node: GraphNode): GraphNode[] {
  if (!isStepOrPart(node)) return [];
  const ports: (string | undefined)[] = [];
  const note = (port: string): [] => (ports.push(port), []);
  codecOf(node.type).join(node.config, { steps: note, parts: note });
  const rank = (side: GraphNode): number => ports.indexOf(inputOf(side)?.port) + 1 || ports.length + 1;
  const sides = childrenOf(graph, node.id).filter(({ input }) => input?.port !== undefined);
  return sides.sort((a, b) => rank(a) - rank(b));
}

/**
 * A box for each node that shows, in reading order. Data flows down and nesting goes right. A node stays where the
 * user put it, but moves down as far as needed to avoid overlapping earlier nodes.
 */
export function layOut(graph: Graph, sizeOf: (node: GraphNode) => Size): Map<string, Box> {
  const feeds = inputWiresOf(graph)
    .filter((wire) => !isCircular(graph, wire))
    .map(({ from, to }): Feed => ({ from, to: shownEndOf(graph, to) }));
  // A step stands below its other inputs. Sinking one may sink what another reads, so it takes a pass for each.
  const tops = new Map<string, number>();
  for (let passes = feeds.length; ; passes--) {
    const boxes = arrange(graph, sizeOf, feeds, tops);
    const high = feeds.flatMap(({ from, to }) => {
      const [above, box] = [boxes.get(from.id), boxes.get(to.id)];
      const top = above && above.y + above.height + BELOW;
      return top !== undefined && box && !to.at && !from.at && box.y < top - 1 ? [{ id: to.id, top }] : [];
    });
    if (!high.length || !passes) return boxes;
    for (const { id, top } of high) tops.set(id, Math.max(top, tops.get(id) ?? top));
  }
}

/** The wire of another input, between the nodes that show. */
interface Feed {
  from: GraphNode;
  to: GraphNode;
}

/** `tops` has the highest place that some nodes may take. */
function arrange(
  graph: Graph,
  sizeOf: (node: GraphNode) => Size,
  feeds: readonly Feed[],
  tops: ReadonlyMap<string, number>,
): Map<string, Box> {
  const boxes = new Map<string, Box>();
  /** The room above nodes that sank, where their wires run. */
  const drops: Box[] = [];
  const shownSides = (node: GraphNode): GraphNode[] =>
    isStepOrPart(node) && node.collapsed ? [] : sidesOf(graph, node);
  const below = (node: GraphNode): GraphNode[] => childrenAt(graph, { node: node.id });
  const shown = (node: GraphNode): GraphNode[] => [node, ...[...shownSides(node), ...below(node)].flatMap(shown)];
  const roots = graph.nodes.filter((node) => !inputOf(node));
  const order = [...roots.filter(({ kind }) => kind === 'source'), ...roots.filter(({ kind }) => kind !== 'source')];
  const all = order.flatMap(shown);
  const pinned = all.flatMap((node) => (node.at ? [{ node, box: { ...node.at, ...sizeOf(node) } }] : []));

  function put(node: GraphNode, wanted: Point): Box {
    const box = { ...(node.at ?? wanted), ...sizeOf(node) };
    const drop = (tops.get(node.id) ?? box.y) - box.y;
    if (drop > 0) {
      if (inputOf(node)?.port === undefined) drops.push({ ...box, height: drop });
      box.y += drop;
    }
    const parent = boxes.get(inputOf(node)?.node ?? '');
    // A new node's descendants move to make room for it, so only other nodes are obstacles.
    const following = new Set(node.at || !pinned.length ? [] : descendantsOf(graph, node.id));
    const ahead = node.at ? [] : pinned.filter((other) => !boxes.has(other.node.id) && !following.has(other.node));
    const obstacles = [...boxes.values(), ...ahead.map((other) => other.box)].sort((a, b) => a.y - b.y);
    for (const other of obstacles) {
      const margin = other === parent ? BELOW : APART;
      if (overlaps(box, other, node.at ? (other === parent ? APART : TOUCHING) : APART)) {
        box.y = Math.max(box.y, other.y + other.height + margin);
      }
    }
    boxes.set(node.id, box);
    return box;
  }

  const rightOf = (nodes: GraphNode[]): number =>
    Math.max(...nodes.flatMap(({ id }) => boxes.get(id) ?? []).map(({ x, width }) => x + width + BESIDE_STEP));

  /** The main chain is placed first, so that nested nodes never stretch it. */
  function place(first: GraphNode, wanted: Point): void {
    const line = [first];
    let above = put(first, wanted);
    for (let [next] = below(first); next; [next] = below(next)) {
      line.push(next);
      above = put(next, { x: above.x + (above.width - sizeOf(next).width) / 2, y: above.y + above.height + BELOW });
    }
    const spine = boundsOf(line.map(({ id }) => boxes.get(id) as Box));
    for (const node of line) placeSides(node, line.some(({ at }) => at) ? undefined : spine);
    for (const node of line.toReversed()) {
      const { y, height } = boxes.get(node.id) as Box;
      for (const branch of below(node).slice(1)) {
        place(branch, { x: rightOf(shown(node).slice(1)), y: y + height + BELOW });
        if (!pinned.length) slideLeft(shown(branch));
      }
    }
  }

  /** A short branch moves into the free space above the wide part of the neighbouring chain. */
  function slideLeft(nodes: GraphNode[]): void {
    const own = new Set(nodes.map(({ id }) => boxes.get(id) as Box));
    const { x, y, height } = boundsOf([...own]);
    const beside = [...boxes.values(), ...drops].filter(
      (box) => !own.has(box) && box.y < y + height + TOUCHING && y < box.y + box.height + TOUCHING,
    );
    const room = x - Math.max(...beside.map((box) => box.x + box.width + BESIDE_STEP));
    if (room > 0 && beside.length) for (const box of own) box.x -= room;
  }

  function placeSides(node: GraphNode, spine: Box | undefined): void {
    const box = boxes.get(node.id) as Box;
    const sides = shownSides(node);
    // So that a level of a report takes one column, an inner Group by with nothing after it has its Record beneath it,
    // and one with steps after it goes beneath the Record that it is attached to.
    const isInner = isInnerGroup(node) || (sides.length === 1 && isInnerGroup(sides[0]) && below(sides[0]).length > 0);
    const { x, width } = spine ?? box;
    // A flat sheet gives long chains of tables, which would run off to the right.
    const isDeep = sides.length === 1 && [sides[0], node, parentOf(graph, node)].every(isSplitTable);
    for (const side of sides) {
      if ((isInner || isDeep) && !below(node).length) place(side, { x: box.x, y: box.y + box.height + BELOW });
      else place(side, { x: x + width + (side.kind === 'part' ? BESIDE_PART : BESIDE_STEP), y: box.y });
    }
  }

  /** Just above the first step that reads it, in the nearest free place to the right. */
  function placeByReader(source: GraphNode): void {
    const [reader] = readersOf(source).sort((a, b) => (boxes.get(a.id) as Box).y - (boxes.get(b.id) as Box).y);
    const { x, y, width } = boxes.get(reader.id) as Box;
    const size = sizeOf(source);
    const isAtSide = inputOf(reader)?.port !== undefined;
    const box = {
      ...size,
      x: isAtSide ? x : x + width + BESIDE_STEP,
      y: Math.max(Math.min(0, y), y - BELOW - size.height),
    };
    for (const other of [...boxes.values(), ...drops].sort((a, b) => a.x - b.x)) {
      if (overlaps(box, other, APART)) box.x = other.x + other.width + BESIDE_STEP;
    }
    put(source, box);
  }

  const readersOf = (node: GraphNode): GraphNode[] => feeds.filter(({ from }) => from === node).map(({ to }) => to);

  function placeRoot(root: GraphNode): void {
    // A lone node need only be clear of the top row.
    const depth = childrenOf(graph, root.id).length ? Infinity : sizeOf(root).height + APART;
    const inTheWay = all.filter(({ id }) => (boxes.get(id)?.y ?? Infinity) < depth);
    place(root, { x: inTheWay.length ? rightOf(inTheWay) : 0, y: 0 });
    if (!pinned.length && shown(root).some((node) => readersOf(node).length)) slideLeft(shown(root));
  }

  // A source with no line of its own goes where there is room, and one that is read has first choice.
  const lone = order.filter((root) => feeds.length && root.kind === 'source' && !root.at && !below(root).length);
  order.filter((root) => !lone.includes(root)).forEach(placeRoot);
  lone.filter((source) => readersOf(source).length).forEach(placeByReader);
  lone.filter((source) => !readersOf(source).length).forEach(placeRoot);
  return new Map(all.map(({ id }) => [id, boxes.get(id) as Box]));
}

/** Fixes nodes at these points. */
export function pin(graph: Graph, points: ReadonlyMap<string, Point>): Graph {
  const nodes = graph.nodes.map((node) => {
    const point = points.get(node.id);
    return point ? { ...node, at: { x: Math.round(point.x), y: Math.round(point.y) } } : node;
  });
  return { ...graph, nodes };
}

/** Clears the positions set by the user, so that the automatic layout applies. */
export function tidy(graph: Graph): Graph {
  return graph.nodes.some(({ at }) => at)
    ? { ...graph, nodes: graph.nodes.map(({ at: _at, ...node }) => node) }
    : graph;
}
