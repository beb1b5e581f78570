import { sampleEvenly } from './sample.ts';

// Gives any range of the visible lines of a collapsible tree, without building the lines before it.

export interface Children<Node> {
  count: number;
  at(index: number): Node;
  /** True when none of them has children. */
  areLeaves?: boolean;
}

export interface Tree<Node> {
  top: Children<Node>;
  childrenOf(node: Node): Children<Node> | undefined;
}

/** The path to a node, as the index among its siblings at each level. */
export type Address = readonly number[];

/** Nodes above `depth` are open and the rest closed, except those that the user has toggled. */
export interface Folding {
  depth: number;
  toggled: readonly Address[];
}

export interface Line<Node> {
  node: Node;
  address: Address;
  /** With `hasEnds`, an `end` line follows the children of an open node. */
  state: 'leaf' | 'open' | 'closed' | 'end';
  isLast: boolean;
}

export interface Lines<Node> {
  count: number;
  slice(from: number, to: number): Line<Node>[];
}

interface Toggles {
  isToggled: boolean;
  below: Map<number, Toggles>;
}

/** The lines that a list of nodes takes. With no `starts`, each node is one line. */
interface Extent {
  lines: number;
  starts?: number[];
  cached?: Map<number, Extent>;
}

/** An extent of fewer lines than this is quicker to measure again than to cache. */
const MIN_CACHED_LINES = 200;
const SAMPLE = 100;

function togglesOf(addresses: readonly Address[]): Toggles {
  const top: Toggles = { isToggled: false, below: new Map() };
  for (const address of addresses) {
    let at = top;
    for (const index of address) {
      if (!at.below.has(index)) at.below.set(index, { isToggled: false, below: new Map() });
      at = at.below.get(index) as Toggles;
    }
    at.isToggled = true;
  }
  return top;
}

function childAtLine({ starts }: Extent, line: number): number {
  if (!starts) return Math.max(line, 0);
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= line) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function fold<Node>({ top, childrenOf }: Tree<Node>, folding: Folding, hasEnds = false): Lines<Node> {
  const isOpen = (depth: number, toggles?: Toggles): boolean => depth < folding.depth !== Boolean(toggles?.isToggled);

  const measure = (parts: Children<Node>, depth: number, toggles?: Toggles): Extent => {
    if (parts.areLeaves || (!isOpen(depth) && !toggles?.below.size)) return { lines: parts.count };
    const starts: number[] = [];
    const extent: Extent = { lines: 0, starts };
    for (let i = 0; i < parts.count; i++) {
      starts.push(extent.lines++);
      const own = toggles?.below.get(i);
      const inner = isOpen(depth, own) ? childrenOf(parts.at(i)) : undefined;
      if (!inner) continue;
      const below = measure(inner, depth + 1, own);
      extent.lines += below.lines + Number(hasEnds);
      if (below.lines >= MIN_CACHED_LINES) (extent.cached ??= new Map()).set(i, below);
    }
    return extent;
  };

  const topToggles = togglesOf(folding.toggled);
  const whole = measure(top, 0, topToggles);

  const slice = (from: number, to: number): Line<Node>[] => {
    const lines: Line<Node>[] = [];
    const visit = (parts: Children<Node>, extent: Extent, first: number, above: Address, toggles?: Toggles): void => {
      for (let i = childAtLine(extent, from - first); i < parts.count; i++) {
        const at = first + (extent.starts?.[i] ?? i);
        if (at >= to) return;
        const own = toggles?.below.get(i);
        const line = { node: parts.at(i), address: [...above, i], isLast: i === parts.count - 1 };
        const inner = childrenOf(line.node);
        const state = !inner ? 'leaf' : isOpen(above.length, own) ? 'open' : 'closed';
        if (at >= from) lines.push({ ...line, state });
        if (!inner || state !== 'open') continue;
        const below = extent.cached?.get(i) ?? measure(inner, above.length + 1, own);
        visit(inner, below, at + 1, line.address, own);
        const end = at + 1 + below.lines;
        if (hasEnds && end >= from && end < to) lines.push({ ...line, state: 'end' });
      }
    };
    visit(top, whole, 0, [], topToggles);
    return lines;
  };
  return { count: whole.lines, slice };
}

export function nodesOf<Node>(parts: Children<Node> | undefined, most = Infinity): Node[] {
  const count = parts?.count ?? 0;
  const length = Math.min(count, most);
  const step = length < count ? (count - 1) / (length - 1) : 1;
  return Array.from({ length }, (_, i) => (parts as Children<Node>).at(Math.round(i * step)));
}

/** About how many lines there are with no level open, with one, and so on. It looks at a sample of each level. */
export function linesByDepth<Node>({ top, childrenOf }: Tree<Node>): number[] {
  const totals: number[] = [];
  for (let level = [top], count = top.count; level.length;) {
    totals.push((totals.at(-1) ?? 0) + count);
    const nodes = level.flatMap((parts) => nodesOf(parts, Math.max(2, Math.ceil(SAMPLE / level.length))));
    const below = nodes.flatMap((node) => childrenOf(node) ?? []);
    count *= below.reduce((sum, parts) => sum + parts.count, 0) / nodes.length;
    level = [...sampleEvenly(below, SAMPLE)];
  }
  return totals;
}

/** The depth to open a tree to, so that it has about this many lines at most. */
export function depthWithin<Node>(tree: Tree<Node>, lines: number): number {
  const tooDeep = linesByDepth(tree).findIndex((total) => total > lines);
  return tooDeep < 0 ? Infinity : Math.max(0, tooDeep - 1);
}
