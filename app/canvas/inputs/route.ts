import type { Point } from '../../graph/index.ts';
import type { Box } from '../layout.ts';

/** A wire that leaves a node's bottom edge and enters another's top edge. */
export interface WireEnds {
  start: Point;
  end: Point;
}

/** The least room between a wire and a node, and between two wires side by side. */
const CLEARANCE = 12;
const LANE = 10;
/** In pixels of wire: what a bend costs, and a pixel along another wire or over a node. */
const COST = { bend: 40, shared: 4, covered: 500 };

const WAYS = [
  [0, 1],
  [1, 0],
  [-1, 0],
  [0, -1],
] as const;
const DOWN = 0;

interface Visit {
  column: number;
  row: number;
  way: number;
  cost: number;
  /** The cost so far and the least that is still to come. */
  estimate: number;
  previous?: Visit;
}

const sorted = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);
const isSame = (a: Point, b: Point): boolean => a.x === b.x && a.y === b.y;

/**
 * The corners of each wire, at right angles round the boxes: an A* search over the lines that run along their edges.
 * A box is dear rather than forbidden, so that nodes piled on one another still get their wire.
 */
export function routeWires(wires: readonly WireEnds[], boxes: readonly Box[]): Point[][] {
  const xs = sorted([
    ...boxes.flatMap(({ x, width }) => [CLEARANCE, CLEARANCE + LANE].flatMap((gap) => [x - gap, x + width + gap])),
    ...wires.flatMap(({ start, end }) => [start.x, end.x]),
  ]);
  const ys = sorted([
    ...boxes.flatMap(({ y, height }) => [y - CLEARANCE, y + height + CLEARANCE]),
    ...wires.flatMap(({ start, end }) => [start.y + CLEARANCE, end.y - CLEARANCE]),
  ]);
  const pointOf = ({ column, row }: Visit): Point => ({ x: xs[column], y: ys[row] });
  // A stretch between two neighbouring crossings goes by the sums of their columns and of their rows.
  const stretchKey = (columns: number, rows: number): number => columns * 2 * ys.length + rows;
  const covered = new Uint8Array(4 * xs.length * ys.length);
  for (const { x, y, width, height } of boxes) {
    const [top, bottom] = [ys.indexOf(y - CLEARANCE), ys.indexOf(y + height + CLEARANCE)];
    const [left, right] = [xs.indexOf(x - CLEARANCE), xs.indexOf(x + width + CLEARANCE)];
    for (let columns = 2 * left + 1; columns < 2 * right; columns++) {
      covered.fill(1, stretchKey(columns, 2 * top + 1), stretchKey(columns, 2 * bottom));
    }
  }
  const stateOf = (column: number, row: number, way: number): number => (column * ys.length + row) * WAYS.length + way;
  const taken = new Map<number, WireEnds>();

  function search(wire: WireEnds): Visit {
    const goal = { x: wire.end.x, y: wire.end.y - CLEARANCE };
    const first = { column: xs.indexOf(wire.start.x), row: ys.indexOf(wire.start.y + CLEARANCE) };
    const open: Visit[] = [{ ...first, way: DOWN, cost: 0, estimate: 0 }];
    const seen = new Set<number>();
    for (;;) {
      const visit = open.pop() as Visit;
      const here = pointOf(visit);
      if (isSame(here, goal)) return visit;
      const state = stateOf(visit.column, visit.row, visit.way);
      if (seen.has(state)) continue;
      seen.add(state);
      WAYS.forEach(([across, down], way) => {
        const [column, row] = [visit.column + across, visit.row + down];
        const [x, y] = [xs[column], ys[row]];
        if (x === undefined || y === undefined || seen.has(stateOf(column, row, way))) return;
        const stretch = stretchKey(visit.column + column, visit.row + row);
        const other = taken.get(stretch);
        // Wires with an end in common may run as one: no reader can mistake them.
        const isShared = other && !isSame(other.start, wire.start) && !isSame(other.end, wire.end);
        const rate = covered[stretch] ? COST.covered : isShared ? COST.shared : 1;
        const bends = Number(way !== visit.way) + Number(way !== DOWN && isSame({ x, y }, goal));
        const cost = visit.cost + rate * (Math.abs(x - here.x) + Math.abs(y - here.y)) + bends * COST.bend;
        const estimate = cost + Math.abs(goal.x - x) + Math.abs(goal.y - y);
        insertSorted(open, { column, row, way, cost, estimate, previous: visit });
      });
    }
  }

  return wires.map((wire) => {
    const points = [wire.end];
    for (let visit: Visit | undefined = search(wire); visit; visit = visit.previous) {
      points.unshift(pointOf(visit));
      const { previous, column, row } = visit;
      if (previous) taken.set(stretchKey(previous.column + column, previous.row + row), wire);
    }
    return cornersOf([wire.start, ...points]);
  });
}

/** Keeps the most promising last. */
function insertSorted(visits: Visit[], visit: Visit): void {
  let [low, high] = [0, visits.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (visits[middle].estimate >= visit.estimate) low = middle + 1;
    else high = middle;
  }
  visits.splice(low, 0, visit);
}

function cornersOf(points: Point[]): Point[] {
  return points.filter((_, i) => {
    const [before, after] = [points[i - 1], points[i + 1]];
    return !before || !after || (before.x !== after.x && before.y !== after.y);
  });
}

const RADIUS = 12;

/** An SVG path through these corners, rounded. */
export function pathThrough(points: readonly Point[]): string {
  const commands = points.map((point, i) => {
    const [before, after] = [points[i - 1], points[i + 1]];
    if (!before || !after) return `${before ? 'L' : 'M'}${point.x} ${point.y}`;
    const radius = Math.min(RADIUS, distance(before, point) / 2, distance(point, after) / 2);
    const towards = ({ x, y }: Point): string =>
      `${point.x + Math.sign(x - point.x) * radius} ${point.y + Math.sign(y - point.y) * radius}`;
    return `L${towards(before)}Q${point.x} ${point.y} ${towards(after)}`;
  });
  return commands.join('');
}

const distance = (a: Point, b: Point): number => Math.abs(a.x - b.x) + Math.abs(a.y - b.y);

const LABEL = { halfWidth: 46, halfHeight: 10 };

/** The middle of the longest stretch that has room for a label, if any has. */
export function labelPoint(points: readonly Point[], boxes: readonly Box[]): Point | undefined {
  const isClear = ({ x, y }: Point): boolean =>
    boxes.every(
      (box) =>
        Math.abs(box.x + box.width / 2 - x) >= box.width / 2 + LABEL.halfWidth ||
        Math.abs(box.y + box.height / 2 - y) >= box.height / 2 + LABEL.halfHeight,
    );
  return points
    .slice(1)
    .map((to, i) => ({ from: points[i], to }))
    .filter(({ from, to }) => distance(from, to) > 2 * (from.y === to.y ? LABEL.halfWidth : LABEL.halfHeight + RADIUS))
    .sort((a, b) => distance(b.from, b.to) - distance(a.from, a.to))
    .map(({ from, to }) => ({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }))
    .find(isClear);
}
