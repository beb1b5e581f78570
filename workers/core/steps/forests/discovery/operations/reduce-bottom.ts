import { isEntityNode, isPlain, replaceChildren, type BranchNode } from '../classes/working-tree.ts';
import type { Operation } from './operation.ts';

/** `(X (Y a b) c)` → `(X a b c)`. */
export const reduceBottom: Operation = (top) => (top.kind === 'root' || top.kind === 'plain' ? reduce(top) : top);

function reduce(node: BranchNode): BranchNode {
  if (!node.children.some(isPlain)) return node;
  const children = node.children.flatMap((child) => {
    if (!isPlain(child)) return child;
    return child.children.length && child.children.every(isEntityNode) ? child.children : reduce(child);
  });
  return replaceChildren(node, children);
}
