import { withChanges, isPlain, type BranchNode } from '../classes/working-tree.ts';

/** `(R (X a b) c)` → `(R a b c)`. */
export function reduceTop(top: BranchNode): BranchNode {
  if (!top.children.some(isPlain)) return top;
  const children = top.children.flatMap((child) => (isPlain(child) ? child.children : child));
  return withChanges(top, { children, isGathered: true });
}
