import { editBelow, groupOf, isEntityNode, type Branch } from '../rewriting/nodes.ts';
import type { Operation } from './operation.ts';

/** `(X a b)` → `p[a b]`, if the node's class has the support. */
export const findGroups: Operation = (top, { vocabulary, classes, isRewriting }) => {
  function asGroup(node: Branch): Branch {
    const { children } = node;
    if (children.length < 2 || !children.every(isEntityNode)) return node;
    const set = vocabulary.setOf(children);
    if (set.length < children.length) return node;
    const found = isRewriting ? classes.closestTo(set) : classes.homeOf(set);
    if (!found || (isRewriting && !set.every((name) => found.names.has(name)))) return node;
    return groupOf(found, children, node);
  }

  const edited = editBelow(top, asGroup);
  return edited.kind === 'plain' ? asGroup(edited) : edited;
};
