import { labelType, type ShownNode, type ShownTree } from '../../../../workers/core/descriptions.ts';
import { captionOf, clipped, notesOf } from './captions.ts';

/** A node that is drawn. */
export interface DrawnNode {
  /** Its place in the tree's list. */
  place: number;
  node: ShownNode;
  parent?: DrawnNode;
  children: DrawnNode[];
  caption: string;
  /** Under a word or a folded phrase. */
  text: string;
  notes: string[];
  isFolded: boolean;
  /** The first and last of the columns that it spans, and how many of them are its own. */
  first: number;
  last: number;
  size: number;
}

/** The groups inside relations that the tree also shows on their own. */
export function repeatedGroups(tree: ShownTree): Set<number> {
  const isInRelation = ({ parent }: ShownNode): boolean => parent >= 0 && labelType(tree[parent].label) === 'REL';
  const isRow = ({ label, id }: ShownNode): boolean => id !== undefined && labelType(label) === 'GROUP';
  const alone = new Set(tree.filter((node) => isRow(node) && !isInRelation(node)).map(({ id }) => id));
  return new Set(tree.flatMap((node, place) => (isRow(node) && isInRelation(node) && alone.has(node.id) ? place : [])));
}

/** The nodes to draw, each before its children, and those at the bottom in the order of the sentence. */
export function drawnNodesOf(
  tree: ShownTree,
  folded: ReadonlySet<number>,
): { figures: DrawnNode[]; leaves: DrawnNode[] } {
  const figures: DrawnNode[] = [];
  const standIns: DrawnNode[] = [];
  const words = new Map<DrawnNode, ShownNode[]>();
  tree.forEach((node, place) => {
    const parent: DrawnNode | undefined = standIns[node.parent];
    let figure = parent;
    if (!parent?.isFolded) {
      const [caption, notes] = [captionOf(node), node.text === undefined ? [] : notesOf(node)];
      const isFolded = folded.has(place);
      figure = {
        place,
        node,
        parent,
        children: [],
        caption,
        text: '',
        notes,
        isFolded,
        first: Infinity,
        last: -1,
        size: 0,
      };
      figures.push(figure);
      parent?.children.push(figure);
    }
    standIns.push(figure);
    if (node.text !== undefined && !words.get(figure)?.push(node)) words.set(figure, [node]);
  });

  // A node without an index stays right after its neighbour.
  let index = -1;
  const ranked = figures
    .filter(({ children }) => !children.length)
    .map((leaf) => {
      const own = (words.get(leaf) ?? []).sort((a, b) => (a.index ?? 0) - (b.index ?? 0));
      leaf.text = clipped(
        own.map(({ text }) => text).join(labelType(leaf.node.label) ? ' · ' : ' '),
        leaf.isFolded ? 24 : 32,
      );
      return { leaf, index: (index = own[0]?.index ?? index) };
    });
  const leaves = ranked.sort((a, b) => a.index - b.index).map(({ leaf }) => leaf);
  leaves.forEach((leaf, column) => Object.assign(leaf, { first: column, last: column, size: 1 }));
  for (const { parent, first, last, size } of figures.toReversed()) {
    if (!parent) continue;
    parent.first = Math.min(parent.first, first);
    parent.last = Math.max(parent.last, last);
    parent.size += size;
  }
  return { figures, leaves };
}

/** How far above the words each node stands. Phrases that reach across each other never share a level. */
export function levelsOf(figures: readonly DrawnNode[]): Map<DrawnNode, number> {
  const levels = new Map<DrawnNode, number>();
  const occupants: DrawnNode[][] = [];
  const hasGaps = figures.some(({ first, last, size }) => last - first + 1 > size);
  for (const figure of figures.toReversed()) {
    let level = figure.children.reduce((highest, child) => Math.max(highest, (levels.get(child) ?? 0) + 1), 0);
    if (hasGaps && level > 0) {
      while (occupants[level]?.some(({ first, last }) => first <= figure.last && figure.first <= last)) level++;
      (occupants[level] ??= []).push(figure);
    }
    levels.set(figure, level);
  }
  return levels;
}
