import type { ShownTree } from '../../../../workers/core/descriptions.ts';
import { drawnNodesOf, levelsOf, type DrawnNode } from './drawn-nodes.ts';

/** `down` has the words along the bottom; `sideways` has them in a list at the right. */
export type Direction = 'down' | 'sideways';

export type TextStyle = 'label' | 'word' | 'note';
export type TextMeasurer = (text: string, style: TextStyle) => number;

export interface TreePoint {
  x: number;
  y: number;
}

/** `x` and `y` are the middle of the label. */
export interface PlacedNode extends DrawnNode, TreePoint {
  width: number;
  /** The edge from the parent, as the points at which it turns. Empty at the top. */
  edge: TreePoint[];
  edgeLabelAt: TreePoint;
  /** Where its word goes: the middle when `down`, else the start. */
  textAt: TreePoint;
}

export interface Layout {
  nodes: PlacedNode[];
  width: number;
  height: number;
}

export const LABEL_HEIGHT = 18;
export const NOTE_HEIGHT = 13;
const MARGIN = 12;
const GAP = 10;
const STEM = 7;
const ROW = 23;

export function layOut(
  tree: ShownTree,
  folded: ReadonlySet<number>,
  direction: Direction,
  measure: TextMeasurer,
): Layout {
  const { figures, leaves } = drawnNodesOf(tree, folded);
  const labelWidth = ({ caption }: DrawnNode): number => (caption ? measure(caption, 'label') + 12 : 0);
  const edgeWidth = ({ node }: DrawnNode): number => (node.edge ? measure(node.edge, 'note') + 6 : 0);
  const parts = { figures, leaves, levels: levelsOf(figures), labelWidth, edgeWidth, measure };
  return direction === 'down' ? layOutDown(parts) : layOutSideways(parts);
}

interface LayoutParts {
  figures: DrawnNode[];
  leaves: DrawnNode[];
  levels: Map<DrawnNode, number>;
  labelWidth(figure: DrawnNode): number;
  edgeWidth(figure: DrawnNode): number;
  measure: TextMeasurer;
}

const largest = (numbers: number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);

/** The start of each length when they are laid end to end after the margin, then the end of the last. */
function starts(lengths: number[]): number[] {
  let end = MARGIN;
  return [end, ...lengths.map((length) => (end += length))];
}

/** Each node's position along the sentence. `room` is the space that it needs. */
function middlesOf(
  figures: DrawnNode[],
  bounds: number[],
  room: (figure: DrawnNode) => number,
): Map<DrawnNode, number> {
  const middles = new Map<DrawnNode, number>();
  for (const figure of figures.toReversed()) {
    const { first, last, size } = figure;
    const [start, end] = [bounds[first], bounds[last + 1]];
    const below = figure.children.map((child) => middles.get(child) ?? 0).sort((a, b) => a - b);
    const halfway = below.length ? (below[0] + below[below.length - 1]) / 2 : (start + end) / 2;
    // An almost vertical edge would show a kink.
    const middle = below.find((child) => Math.abs(child - halfway) < GAP) ?? halfway;
    // The middle of a phrase with a gap may be in the gap, where another phrase's edge comes down.
    if (last - first + 1 > size) middles.set(figure, below[(below.length - 1) >> 1]);
    else middles.set(figure, Math.min(Math.max(middle, start + room(figure) / 2), end - room(figure) / 2));
  }
  return middles;
}

function layOutDown({ figures, leaves, levels, labelWidth, edgeWidth, measure }: LayoutParts): Layout {
  const room = (figure: DrawnNode): number => Math.max(labelWidth(figure), edgeWidth(figure)) + GAP / 2;
  const columns = leaves.map(
    ({ text, notes }) => GAP + largest([measure(text, 'word'), ...notes.map((note) => measure(note, 'note'))]),
  );
  for (const figure of figures.toReversed()) {
    const { first, last } = figure;
    const lacking = room(figure) - columns.slice(first, last + 1).reduce((sum, width) => sum + width);
    for (let i = first; i <= last && lacking > 0; i++) columns[i] += lacking / (last - first + 1);
  }
  const bounds = starts(columns);
  const middles = middlesOf(figures, bounds, room);
  const levelHeight = figures.some(({ node }) => node.edge) ? 50 : 36;
  const top = levels.get(figures[0]) ?? 0;
  const at = (figure: DrawnNode): TreePoint => ({
    x: middles.get(figure) ?? 0,
    y: MARGIN + LABEL_HEIGHT / 2 + (top - (levels.get(figure) ?? 0)) * levelHeight,
  });
  const wordsY = at(leaves[0]).y + (leaves.some(({ isFolded }) => isFolded) ? 30 : 22);

  const nodes = figures.map((figure): PlacedNode => {
    const { x, y } = at(figure);
    const from = at(figure.parent ?? figure);
    const [stem, bar] = [from.y + LABEL_HEIGHT / 2, from.y + LABEL_HEIGHT / 2 + STEM];
    const end = figure.caption || figure.children.length ? y - LABEL_HEIGHT / 2 : wordsY - LABEL_HEIGHT / 2;
    const edge = figure.parent
      ? [
          { x: from.x, y: stem },
          { x: from.x, y: bar },
          { x, y: bar },
          { x, y: end },
        ]
      : [];
    return {
      ...figure,
      x,
      y,
      width: labelWidth(figure),
      edge,
      edgeLabelAt: { x, y: bar + 12 },
      textAt: { x, y: wordsY },
    };
  });
  const height = wordsY + LABEL_HEIGHT / 2 + NOTE_HEIGHT * largest(leaves.map(({ notes }) => notes.length)) + MARGIN;
  return { nodes, width: bounds[leaves.length] + MARGIN, height };
}

function layOutSideways({ figures, leaves, levels, labelWidth, edgeWidth, measure }: LayoutParts): Layout {
  const bounds = starts(leaves.map(() => ROW));
  const middles = middlesOf(figures, bounds, () => 0);
  const top = levels.get(figures[0]) ?? 0;
  const columnOf = (figure: DrawnNode): number => top - (levels.get(figure) ?? 0);
  const link = 2 * STEM + largest(figures.map(edgeWidth));
  const columns = new Array<number>(top + 1).fill(0);
  for (const figure of figures) columns[columnOf(figure)] = Math.max(columns[columnOf(figure)], labelWidth(figure));
  const lefts = starts(columns.map((width) => width + link));
  const wordsX = lefts[top] + columns[top] + GAP;

  const nodes = figures.map((figure): PlacedNode => {
    const { parent = figure } = figure;
    const [left, width, y] = [lefts[columnOf(figure)], labelWidth(figure), middles.get(figure) ?? 0];
    const from = { x: lefts[columnOf(parent)] + labelWidth(parent), y: middles.get(parent) ?? 0 };
    const bar = lefts[columnOf(parent) + 1] - link + STEM;
    const edge = figure.parent ? [from, { x: bar, y: from.y }, { x: bar, y }, { x: left, y }] : [];
    const edgeLabelAt = { x: bar + (link - STEM) / 2, y };
    return { ...figure, x: left + width / 2, y, width, edge, edgeLabelAt, textAt: { x: wordsX, y } };
  });
  const textWidth = ({ text, notes }: DrawnNode): number =>
    measure(text, 'word') + measure(notes.join(' · '), 'note') + GAP;
  return { nodes, width: wordsX + largest(leaves.map(textWidth)) + MARGIN, height: bounds[leaves.length] + MARGIN };
}
