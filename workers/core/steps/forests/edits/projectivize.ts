import { z } from 'zod';
import type { TreeNode } from '../../../data/forest.ts';
import { defineStep } from '../../definition/dataset-step.ts';
import { eachTree } from '../edit.ts';
import { withChildren } from '../walk.ts';
import { hasGaps, inWordOrder } from '../word-order.ts';

const schema = z
  .strictObject({ op: z.literal('projectivize') })
  .meta({ title: 'Close gaps', description: 'Moves what interrupts a phrase into it, so that no edges cross.' });

export const projectivize = defineStep({
  schema,
  takes: 'forest',
  gives: 'forest',
  otherInputs: {},
  compile: () => eachTree(() => (tree) => (hasGaps(tree) ? closeGaps(tree) : tree)),
});

/** A node that can be moved. */
interface Movable {
  node: TreeNode;
  parent?: Movable;
  children: Set<Movable>;
  /** A word's place in the sentence. */
  rank?: number;
}

function closeGaps(tree: TreeNode): TreeNode {
  const words: Movable[] = [];
  const bottomUp: Movable[] = [];
  const toMovable = (node: TreeNode, parent?: Movable): Movable => {
    const movable: Movable = { node, parent, children: new Set() };
    for (const child of node.children ?? []) movable.children.add(toMovable(child, movable));
    (node.children ? bottomUp : words).push(movable);
    return movable;
  };
  const toTreeNode = ({ node, children }: Movable): TreeNode =>
    node.children ? withChildren(node, [...children].map(toTreeNode)) : node;

  const top = toMovable(tree);
  words.sort((a, b) => (a.node.index ?? 0) - (b.node.index ?? 0)).forEach((word, rank) => (word.rank = rank));
  for (const phrase of bottomUp) fillGaps(phrase, words);
  return inWordOrder(toTreeNode(top));
}

function fillGaps(phrase: Movable, words: readonly Movable[]): void {
  const covered = new Set<number>();
  let [next, last] = [Infinity, -Infinity];
  const cover = ({ rank, children }: Movable): void => {
    if (rank === undefined) return children.forEach(cover);
    covered.add(rank);
    [next, last] = [Math.min(next, rank), Math.max(last, rank)];
  };
  cover(phrase);
  if (covered.size === last - next + 1) return;

  const above = new Set<Movable>();
  for (let at = phrase.parent; at; at = at.parent) above.add(at);
  for (; next < last; next++) {
    if (covered.has(next)) continue;
    let moved = words[next];
    while (moved.parent && !above.has(moved.parent)) moved = moved.parent;
    moved.parent?.children.delete(moved);
    moved.parent = phrase;
    phrase.children.add(moved);
    // The moved node may widen the phrase on either side, so `cover` also resets `next` and `last`.
    cover(moved);
  }
}
