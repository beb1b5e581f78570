import type { TreeNode } from '../../../../data/forest.ts';
import type { Class } from '../classes/classes.ts';
import type { Name } from '../classes/names.ts';

// Trees as the operations see them. Like the forest's own nodes, these never change.

export interface Entity {
  readonly kind: 'entity';
  readonly name: Name;
  readonly source: TreeNode;
}

export interface Word {
  readonly kind: 'word';
  readonly source: TreeNode;
}

export interface Branch {
  readonly kind: 'root' | 'plain' | 'group' | 'relation' | 'collection';
  readonly label: string;
  readonly children: readonly Node[];
  /** The input's node, as long as this is still that node. */
  readonly source: TreeNode | undefined;
  /** The identity of the row that this node is, or whose entities it holds. */
  readonly id: TreeNode['id'];
  /** In a raw document, the attribute that holds this node, then the one that leads to it from the nearest row above. */
  readonly attributes: readonly string[] | undefined;
  /** The class of a group that was discovered. */
  readonly ofClass: Class | undefined;
  /** A group made of entities that stood directly under its parent, and so is what the parent is about. */
  readonly isOwn: boolean;
  /** An operation brought the children here from other nodes, so their being siblings means nothing. */
  readonly isGathered: boolean;
}

export type Node = Entity | Word | Branch;

/** Every branch is made here, so that all have one layout, which keeps the passes over them fast. */
export function branch(
  kind: Branch['kind'],
  label: string,
  children: readonly Node[],
  { source, id, attributes, ofClass, isOwn = false, isGathered = false }: Partial<Branch> = {},
): Branch {
  return { kind, label, children, source, id, attributes, ofClass, isOwn, isGathered };
}

export function changed(node: Branch, changes: Partial<Branch>): Branch {
  return branch(node.kind, node.label, changes.children ?? node.children, { ...node, ...changes });
}

export function groupOf(ofClass: Class, entities: readonly Node[], traits: Partial<Branch>): Branch {
  const { id, attributes, isOwn } = traits;
  return branch('group', ofClass.label, entities, { ofClass, id, attributes, isOwn });
}

/** An array that grew by `push` has room for seventeen, which over a whole forest doubles the memory. */
export const fitted = (children: readonly Node[]): Node[] => children.slice();

export const isEntityNode = (node: Node): node is Entity => node.kind === 'entity';
export const isPlain = (node: Node): node is Branch => node.kind === 'plain';
export const isGroupNode = (node: Node): node is Branch => node.kind === 'group';

/** The node with these children: itself, if they are the ones that it has. */
export function over(node: Branch, children: readonly Node[]): Branch {
  let same = children.length === node.children.length;
  for (let i = 0; same && i < children.length; i++) same = children[i] === node.children[i];
  return same ? node : branch(node.kind, node.label, fitted(children), node);
}

/** An edit is handed what it needs: garbage, closures included, costs more the larger the forest is. */
type Edit<Given> = (node: Branch, given: Given) => Node;

/** The node with each plain child edited: with `isDeep`, after the plain nodes below that child. */
function editChildren<Given>(node: Branch, edit: Edit<Given>, given: Given, isDeep: boolean): Branch {
  let children: Node[] | undefined;
  for (let i = 0; i < node.children.length; i++) {
    const child = node.children[i];
    if (child.kind !== 'plain') continue;
    const edited = edit(isDeep ? editChildren(child, edit, given, true) : child, given);
    if (edited !== child) (children ??= node.children.slice())[i] = edited;
  }
  return children ? branch(node.kind, node.label, children, node) : node;
}

/** The node with each plain child replaced. */
export function mapPlain<Given>(node: Branch, edit: Edit<Given>, given: Given): Branch {
  return editChildren(node, edit, given, false);
}

/** Edits each plain node below the top, after its children. */
export function editBelow<Given>(top: Branch, edit: Edit<Given>, given: Given): Branch {
  return editChildren(top, edit, given, true);
}

const FEW = 16;

/** Whether two of the nodes have one label, by this reckoning. Of many nodes it is just assumed. */
export function mayHaveTwins(nodes: readonly Node[], labelOf: (node: Node) => string | undefined): boolean {
  if (nodes.length > FEW) return true;
  for (let i = 1; i < nodes.length; i++) {
    const label = labelOf(nodes[i]);
    if (label !== undefined) for (let j = 0; j < i; j++) if (labelOf(nodes[j]) === label) return true;
  }
  return false;
}

/** A node that takes its parent's place. */
export function lifted(node: Node): Node {
  return node.kind === 'group' && node.isOwn ? changed(node, { isOwn: false }) : node;
}
