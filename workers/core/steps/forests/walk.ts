import type { TreeNode } from '../../data/forest.ts';

export type Terminal = TreeNode & { readonly text: string };

export function isTerminal(node: TreeNode): node is Terminal {
  return node.children === undefined;
}

/** Visits each node before its children. */
export function walk(tree: TreeNode, visit: (node: TreeNode, parent: TreeNode | null, depth: number) => void): void {
  const descend = (node: TreeNode, parent: TreeNode | null, depth: number): void => {
    visit(node, parent, depth);
    if (node.children) for (const child of node.children) descend(child, node, depth + 1);
  };
  descend(tree, null, 0);
}

/** The terminals in the order of the nodes, which is the sentence's unless there are gaps. */
export function terminalsOf(tree: TreeNode, found: Terminal[] = []): Terminal[] {
  if (isTerminal(tree)) found.push(tree);
  else for (const child of tree.children ?? []) terminalsOf(child, found);
  return found;
}

/** The node with these children: the node itself if they are the ones it has, so that unchanged parts stay shared. */
export function withChildren(node: TreeNode, children: readonly TreeNode[]): TreeNode {
  const same = node.children?.length === children.length && node.children.every((child, i) => child === children[i]);
  return same ? node : { ...node, children };
}

/** The tree with each terminal replaced. `position` counts the terminals in the order of the nodes. */
export function mapTerminals(tree: TreeNode, change: (terminal: Terminal, position: number) => TreeNode): TreeNode {
  let position = 0;
  const map = (node: TreeNode): TreeNode =>
    isTerminal(node) ? change(node, position++) : withChildren(node, (node.children ?? []).map(map));
  return map(tree);
}

/** The identity of a terminal: its own, else one made of its tree's number and its place in that tree. */
export function terminalId(terminal: TreeNode, treeNumber: number, position: number): string | number {
  return terminal.id ?? `${treeNumber}:${terminal.index ?? position}`;
}

/** The number of the tree in which `terminalId` gave this terminal its id, if it did. */
export function treeOfTerminal({ id }: TreeNode): number | undefined {
  const number = /^(\d+):\d+($|\/)/.exec(String(id))?.[1];
  return number === undefined ? undefined : Number(number);
}

/** The tree with an `id` in place of each terminal's `index`, for steps that move or copy entities. */
export function withIds(tree: TreeNode, treeNumber: number): TreeNode {
  return mapTerminals(tree, (terminal, position) => {
    const { index, ...rest } = terminal;
    if (index === undefined && terminal.id !== undefined) return terminal;
    return { ...rest, id: terminalId(terminal, treeNumber, position) };
  });
}
