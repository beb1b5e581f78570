import type { TreeNode } from '../../../data/forest.ts';
import { equalValues } from '../../../data/keys.ts';
import { terminalId } from '../walk.ts';
import { showTree, type ShownNode, type ShownTree } from './shown-tree.ts';

type NodeContent = Pick<TreeNode, 'label' | 'text' | 'edge' | 'features'>;

function haveSameContent(a: NodeContent, b: NodeContent): boolean {
  return (
    a.label === b.label && a.text === b.text && a.edge === b.edge && equalValues(a.features ?? {}, b.features ?? {})
  );
}

/** Whether two trees are drawn the same. */
export function areDrawnAlike(a: TreeNode, b: TreeNode): boolean {
  if (a === b) return true;
  const [left, right] = [a.children ?? [], b.children ?? []];
  return (
    haveSameContent(a, b) && left.length === right.length && left.every((child, i) => areDrawnAlike(child, right[i]))
  );
}

/** One of the two trees. `partners` has the index of each node's match in the other tree, or -1. */
interface Side {
  nodes: ShownTree;
  partners: number[];
}

/** A tree before and after an edit, with the changes marked on the nodes. `treeNumber` is its index in the input. */
export function showChange(
  before: TreeNode,
  after: TreeNode,
  treeNumber: number,
): { before: ShownTree; after: ShownTree } {
  const [was, is] = [before, after].map(showTree).map((nodes): Side => ({ nodes, partners: nodes.map(() => -1) }));
  pair(was, is, 0, 0);
  pairBy(was, is, ({ nodes }) => {
    let position = 0;
    return nodes.map((node) =>
      node.text === undefined ? undefined : String(terminalId(node, treeNumber, position++)),
    );
  });
  const spans = new Map([
    [was, spansOf(was, (place) => place)],
    [is, spansOf(is, (place) => is.partners[place])],
  ]);
  const bySpan = (name: (node: ShownNode) => string) => (side: Side) =>
    side.nodes.map((node, i) => (node.text === undefined ? `${spans.get(side)?.[i]} ${name(node)}` : undefined));
  pairBy(
    was,
    is,
    bySpan(({ label }) => label),
  );
  pairByChildren(was, is);
  pairBy(
    was,
    is,
    bySpan(() => ''),
  );
  mark(was, is);
  return { before: was.nodes, after: is.nodes };
}

function pair(was: Side, is: Side, from: number, to: number): void {
  was.partners[from] = to;
  is.partners[to] = from;
}

/** Pairs the unmatched nodes that have the same key, in order. */
function pairBy(was: Side, is: Side, keysOf: (side: Side) => (string | undefined)[]): void {
  const waiting = new Map<string | undefined, number[]>();
  const keys = keysOf(was);
  for (let from = keys.length - 1; from >= 0; from--) {
    if (keys[from] === undefined || was.partners[from] >= 0) continue;
    if (!waiting.get(keys[from])?.push(from)) waiting.set(keys[from], [from]);
  }
  keysOf(is).forEach((key, to) => {
    const from = is.partners[to] < 0 ? waiting.get(key)?.pop() : undefined;
    if (from !== undefined) pair(was, is, from, to);
  });
}

/** For each node, a hash of the matched words below it. */
function spansOf({ nodes, partners }: Side, wordNumber: (place: number) => number): number[] {
  const spans = nodes.map(() => 0);
  for (let i = nodes.length - 1; i > 0; i--) {
    if (nodes[i].text !== undefined && partners[i] >= 0)
      spans[i] = Math.floor(Math.abs(Math.sin(wordNumber(i) + 1)) * 2 ** 32);
    spans[nodes[i].parent] += spans[i];
  }
  return spans;
}

/** Pairs a phrase that gained or lost words with the old phrase of its label that had most of its children. */
function pairByChildren(was: Side, is: Side): void {
  const votes = is.nodes.map(() => new Map<number, number>());
  for (let to = is.nodes.length - 1; to > 0; to--) {
    const { label, parent } = is.nodes[to];
    const candidates = [...votes[to]].filter(([from]) => was.partners[from] < 0 && was.nodes[from].label === label);
    const [best] = candidates.sort((a, b) => b[1] - a[1] || b[0] - a[0]);
    if (is.partners[to] < 0 && best) pair(was, is, best[0], to);
    const oldParent = was.nodes[is.partners[to]]?.parent ?? -1;
    if (oldParent >= 0) votes[parent].set(oldParent, (votes[parent].get(oldParent) ?? 0) + 1);
  }
}

function mark(was: Side, is: Side): void {
  const matchedAncestor = ({ nodes, partners }: Side, place: number): number => {
    let above = nodes[place].parent;
    while (above >= 0 && partners[above] < 0) above = nodes[above].parent;
    return above;
  };
  was.nodes.forEach((node, from) => {
    const to = was.partners[from];
    if (to < 0) node.change = 'removed';
    else if (!haveSameContent(node, is.nodes[to])) node.change = is.nodes[to].change = 'changed';
    else if (from > 0 && was.partners[matchedAncestor(was, from)] !== matchedAncestor(is, to)) {
      node.change = is.nodes[to].change = 'moved';
    }
  });
  is.nodes.forEach((node, to) => {
    if (is.partners[to] < 0) node.change = 'added';
  });
}
