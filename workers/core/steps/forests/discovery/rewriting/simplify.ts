import {
  editBelow,
  isEntityNode,
  lifted,
  replaceChildren,
  type BranchNode,
  type EntityNode,
  type WorkingNode,
} from '../classes/working-tree.ts';
import type { OperationContext } from '../operations/operation.ts';

/** Replaces each plain node that has one child with that child. A document's object with one value is kept. */
export function removeWrappers(top: BranchNode): BranchNode {
  return editBelow(top, unwrapped, undefined);
}

function unwrapped(node: BranchNode): WorkingNode {
  const only = node.children[0];
  return node.children.length === 1 && !(node.attributes && isEntityNode(only)) ? lifted(only) : node;
}

/** Removes the entities of no class, which would keep their nodes from becoming groups and relations. */
export function removeStrays(node: BranchNode, context: OperationContext, strays: EntityNode[]): BranchNode {
  const { classes, vocabulary } = context;
  // An object is one row, so a value that its class lacks is a stray even if another class has that name.
  const ownClass = node.attributes && classes.classOf(vocabulary.setOf(node.children));

  let children: WorkingNode[] | undefined;
  for (let i = 0; i < node.children.length; i++) {
    const child = node.children[i];
    const kept = child.kind === 'plain' ? removeStrays(child, context, strays) : child;
    const isStray =
      kept.kind === 'entity' &&
      (node.attributes ? !ownClass?.names.has(kept.name) : !classes.withName(kept.name).length);
    const isGone = isStray || (kept.kind === 'plain' && !kept.children.length);
    if (isGone || kept !== child) children ??= node.children.slice(0, i);
    if (isStray) strays.push(kept);
    else if (!isGone) children?.push(kept);
  }
  return children ? replaceChildren(node, children) : node;
}

/** The top's children, with every plain node replaced by its own children. */
export function withoutPlainNodes(node: BranchNode, found: WorkingNode[] = []): WorkingNode[] {
  for (const child of node.children) {
    if (child.kind === 'plain') withoutPlainNodes(child, found);
    else found.push(child);
  }
  return found;
}
