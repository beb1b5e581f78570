import { isEntityNode, isGroupNode, type BranchNode, type WorkingNode } from '../classes/working-tree.ts';

/**
 * Whether this child of the top links a group to its own kind, as an employee to a manager. Such a pair refers to two
 * rows that also stand by themselves in the tree, whereas a list of two introduces its members.
 */
export function isSelfLink(node: BranchNode, top: BranchNode): boolean {
  const { children } = node;
  if (children.length !== 2 || !children.every(isGroupNode) || children[0].label !== children[1].label) return false;
  return top.children.includes(node) && children.every((end) => top.children.some((other) => states(other, end)));
}

function states(node: WorkingNode, row: BranchNode): boolean {
  if (node.kind === 'collection') return node.children.some((member) => states(member, row));
  if (!isGroupNode(node) || node.label !== row.label) return false;
  if (node.id !== undefined || row.id !== undefined) return node.id === row.id;
  // Brackets keep no ids. One equal value may be a word said twice, so it takes several.
  const { length } = row.children;
  return length > 1 && length === node.children.length && row.children.every((a, i) => isSame(a, node.children[i]));
}

const isSame = (a: WorkingNode, b: WorkingNode): boolean =>
  isEntityNode(a) && isEntityNode(b) && a.name === b.name && a.source.text === b.source.text;
