import { pushTo } from '../classes/names.ts';
import { nameOf } from '../labels.ts';
import {
  branch,
  editBelow,
  isGroupNode,
  lifted,
  mayHaveTwins,
  over,
  type Branch,
  type Node,
} from '../rewriting/nodes.ts';
import type { Operation } from './operation.ts';

/** `(X p p)` → `(COLL::p p p)`, and `(X p q p)` → `(X (COLL::p p p) q)`. */
export const findCollections: Operation = (top, { isRewriting }) => {
  const edited = editBelow(top, gatherBelowTop, isRewriting);
  const isOpen = edited.kind === 'root' || edited.kind === 'plain';
  return isOpen && mayHaveTwins(edited.children, memberLabel) ? gather(edited, false) : edited;
};

function gatherBelowTop(node: Branch, sparesOwner: boolean): Node {
  const gathered = mayHaveTwins(node.children, memberLabel) ? gather(node, sparesOwner) : node;
  return gathered !== node && gathered.children.length === 1 ? gathered.children[0] : gathered;
}

/** The label of the groups or relations that this is one of, or a collection of. */
function memberLabel(node: Node): string | undefined {
  if (node.kind === 'group' || node.kind === 'relation') return node.label;
  return node.kind === 'collection' && node.children.length ? memberLabel(node.children[0]) : undefined;
}

function gather(node: Branch, sparesOwner: boolean): Branch {
  const byLabel = new Map<string, number[]>();
  node.children.forEach((child, place) => {
    const label = memberLabel(child);
    if (label !== undefined) pushTo(byLabel, label, place);
  });

  let children: (Node | undefined)[] | undefined;
  for (const [label, all] of byLabel) {
    // A comment stays apart from its replies, so that its author is related to it and not to them.
    const owners = all.filter((place) => isGroupNode(node.children[place]) && node.children[place].isOwn);
    const isSpared = sparesOwner && owners.length === 1 && all.length < node.children.length;
    const places = isSpared ? all.filter((place) => place !== owners[0]) : all;
    if (places.length < 2) continue;
    const members = places.flatMap((place) => {
      const child = node.children[place];
      return child.kind === 'collection' ? child.children : lifted(child);
    });
    children ??= [...node.children];
    for (const place of places) children[place] = undefined;
    children[places[0]] = branch('collection', `COLL::${nameOf({ label })}`, members);
  }
  return children
    ? over(
        node,
        children.filter((child) => child !== undefined),
      )
    : node;
}
