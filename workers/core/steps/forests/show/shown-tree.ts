import type { TreeNode } from '../../../data/forest.ts';

export type Change = 'added' | 'removed' | 'changed' | 'moved';

/** A node at one place in a tree, ready to be drawn. */
export interface ShownNode extends Omit<TreeNode, 'children' | 'value'> {
  /** Its parent's place in the list; -1 at the top. */
  parent: number;
  change?: Change;
  /** A search found it. */
  isFound?: boolean;
}

/** A tree as a list in pre-order, because a deep tree cannot be cloned from the worker to the page. */
export type ShownTree = ShownNode[];

export function showTree(tree: TreeNode): ShownTree {
  const nodes: ShownTree = [];
  const add = ({ children = [], value, ...own }: TreeNode, parent: number): void => {
    const place = nodes.push({ ...own, parent }) - 1;
    for (const child of children) add(child, place);
  };
  add(tree, -1);
  return nodes;
}
