import type { TreeNode } from '../../data/forest.ts';
import { terminalsOf, withChildren, type Terminal } from './walk.ts';

/** The terminals in the order of the sentence. */
export function wordsOf(tree: TreeNode): Terminal[] {
  return terminalsOf(tree).sort((a, b) => (a.index ?? 0) - (b.index ?? 0));
}

/** The words of the sentence, with a space between them. */
export function textOf(tree: TreeNode): string {
  return (
    tree.text ??
    wordsOf(tree)
      .map((word) => word.text)
      .join(' ')
  );
}

export function hasGaps(tree: TreeNode): boolean {
  // Children stand in the order of their first word, so only a gap puts a word before an earlier one.
  return terminalsOf(tree).some((word, i, words) => i > 0 && (word.index ?? 0) < (words[i - 1].index ?? 0));
}

/** The tree with each node's children in the order of their first word. A child with no word keeps its place. */
export function inWordOrder(tree: TreeNode): TreeNode {
  return ordered(tree).node;
}

function ordered(node: TreeNode): { node: TreeNode; first: number } {
  if (!node.children) return { node, first: node.index ?? Infinity };
  const children = node.children.map(ordered);
  const worded = children.filter(({ first }) => first < Infinity).sort((a, b) => a.first - b.first);
  let next = 0;
  const sorted = children.map((child) => (child.first < Infinity ? worded[next++] : child).node);
  return { node: withChildren(node, sorted), first: worded[0]?.first ?? Infinity };
}
