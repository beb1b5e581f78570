import type { TreeNode } from '../../../../data/forest.ts';
import type { GroupClass } from './classes.ts';
import type { Name } from './names.ts';

// Working trees: the immutable form of a tree that the operations edit.

export interface EntityNode {
  readonly kind: 'entity';
  readonly name: Name;
  readonly source: TreeNode;
  /** The identity of its row, if it repeats an earlier item of a document's list. */
  readonly rowId?: string;
}

export interface WordNode {
  readonly kind: 'word';
  readonly source: TreeNode;
}

export interface BranchNode {
  readonly kind: 'root' | 'plain' | 'group' | 'relation' | 'collection';
  readonly label: string;
  readonly children: readonly WorkingNode[];
  /** The input node that this was made from, if any. */
  readonly source: TreeNode | undefined;
  /** The identity of the row that this node is, or whose entities it holds. */
  readonly id: TreeNode['id'];
  /**
   * In a raw document: the attribute that holds this node, then the first attribute on the way from the enclosing row.
   */
  readonly attributes: readonly string[] | undefined;
  /** The class of a group that was discovered. */
  readonly ofClass: GroupClass | undefined;
  /** A group made of entities that were directly under its parent, which makes it the parent's head. */
  readonly isOwn: boolean;
  /** An operation moved the children here from other nodes, so being siblings does not relate them. */
  readonly isGathered: boolean;
}

export type WorkingNode = EntityNode | WordNode | BranchNode;

/** All branches are made here so that they share one hidden class in V8, which keeps the passes fast. */
export function branch(
  kind: BranchNode['kind'],
  label: string,
  children: readonly WorkingNode[],
  { source, id, attributes, ofClass, isOwn = false, isGathered = false }: Partial<BranchNode> = {},
): BranchNode {
  return { kind, label, children, source, id, attributes, ofClass, isOwn, isGathered };
}

export function withChanges(node: BranchNode, changes: Partial<BranchNode>): BranchNode {
  return branch(node.kind, node.label, changes.children ?? node.children, { ...node, ...changes });
}

export function groupOf(
  ofClass: GroupClass,
  entities: readonly WorkingNode[],
  options: Partial<BranchNode>,
): BranchNode {
  const { id, attributes, isOwn } = options;
  return branch('group', ofClass.label, entities, { ofClass, id, attributes, isOwn });
}

/** A group of entities that stand directly under `parent`. A lone one may be a whole row of a document, with its id. */
export function ownGroupOf(ofClass: GroupClass, entities: readonly EntityNode[], parent: BranchNode): BranchNode {
  const { attributes, children } = parent;
  const id = entities[0].rowId ?? (attributes && children.length === 1 ? parent.id : undefined);
  return groupOf(ofClass, entities, { id, attributes, isOwn: true });
}

/** Copies an array to its exact size. `push` reserves 17 slots, which doubles the memory of a large forest. */
export const trimCapacity = (children: readonly WorkingNode[]): WorkingNode[] => children.slice();

export const isEntityNode = (node: WorkingNode): node is EntityNode => node.kind === 'entity';
export const isPlain = (node: WorkingNode): node is BranchNode => node.kind === 'plain';
export const isGroupNode = (node: WorkingNode): node is BranchNode => node.kind === 'group';

/** The node with these children, or the same node if they are unchanged. */
export function replaceChildren(node: BranchNode, children: readonly WorkingNode[]): BranchNode {
  let same = children.length === node.children.length;
  for (let i = 0; same && i < children.length; i++) same = children[i] === node.children[i];
  return same ? node : branch(node.kind, node.label, trimCapacity(children), node);
}

/** Edits take an argument and not a closure, since garbage collection dominates on a large forest. */
type NodeEdit<Argument> = (node: BranchNode, argument: Argument) => WorkingNode;

/** Applies `edit` to each plain child. With `isDeep`, to every plain descendant, bottom-up. */
function editChildren<Argument>(
  node: BranchNode,
  edit: NodeEdit<Argument>,
  argument: Argument,
  isDeep: boolean,
): BranchNode {
  let children: WorkingNode[] | undefined;
  for (let i = 0; i < node.children.length; i++) {
    const child = node.children[i];
    if (child.kind !== 'plain') continue;
    const edited = edit(isDeep ? editChildren(child, edit, argument, true) : child, argument);
    if (edited !== child) (children ??= node.children.slice())[i] = edited;
  }
  return children ? branch(node.kind, node.label, children, node) : node;
}

export function editPlainChildren<Argument>(
  node: BranchNode,
  edit: NodeEdit<Argument>,
  argument: Argument,
): BranchNode {
  return editChildren(node, edit, argument, false);
}

/** Edits every plain node below the top, bottom-up. */
export function editBelow<Argument>(top: BranchNode, edit: NodeEdit<Argument>, argument: Argument): BranchNode {
  return editChildren(top, edit, argument, true);
}

const MAX_COMPARED = 16;

/** Whether two of the nodes may have the same label. The check is quadratic, so a long list is assumed to. */
export function mayRepeatLabel(
  nodes: readonly WorkingNode[],
  labelOf: (node: WorkingNode) => string | undefined,
): boolean {
  if (nodes.length > MAX_COMPARED) return true;
  for (let i = 1; i < nodes.length; i++) {
    const label = labelOf(nodes[i]);
    if (label !== undefined) for (let j = 0; j < i; j++) if (labelOf(nodes[j]) === label) return true;
  }
  return false;
}

/** Clears `isOwn` on a group that replaces its parent, since it is not the head of its new parent. */
export function lifted(node: WorkingNode): WorkingNode {
  return node.kind === 'group' && node.isOwn ? withChanges(node, { isOwn: false }) : node;
}
