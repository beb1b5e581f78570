import { editBelow, groupOf, isEntityNode, type BranchNode } from '../classes/working-tree.ts';
import type { OperationContext, Operation } from './operation.ts';

/** `(X a b)` → `p[a b]`, if the node's class has the support. */
export const findGroups: Operation = (top, context) => {
  const edited = editBelow(top, asGroup, context);
  return edited.kind === 'plain' ? asGroup(edited, context) : edited;
};

function asGroup(node: BranchNode, { vocabulary, classes, isRewriting }: OperationContext): BranchNode {
  const { children } = node;
  if (children.length < 2 || !children.every(isEntityNode)) return node;
  const set = vocabulary.setOf(children);
  if (set.length < children.length) return node;
  const found = isRewriting ? classes.closestTo(set) : classes.classOf(set);
  if (!found) return node;
  if (isRewriting) for (const name of set) if (!found.names.has(name)) return node;
  return groupOf(found, children, node);
}
