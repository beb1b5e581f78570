import { pushTo } from '../classes/names.ts';
import {
  branch,
  editBelow,
  isGroupNode,
  lifted,
  mayRepeatLabel,
  replaceChildren,
  type BranchNode,
  type WorkingNode,
} from '../classes/working-tree.ts';
import { nameOf } from '../labels.ts';
import type { Operation, OperationContext } from './operation.ts';
import { isSelfLink } from './self-links.ts';

/** `(X p p)` → `(COLL::p p p)`, and `(X p q p)` → `(X (COLL::p p p) q)`. */
export const findCollections: Operation = (top, context) => {
  const edited = editBelow(top, gatherBelowTop, { top, context });
  const isOpen = edited.kind === 'root' || edited.kind === 'plain';
  return isOpen && mayRepeatLabel(edited.children, memberLabel) ? gather(edited) : edited;
};

function gatherBelowTop(
  node: BranchNode,
  { top, context }: { top: BranchNode; context: OperationContext },
): WorkingNode {
  if (!mayRepeatLabel(node.children, memberLabel) || (context.isRewriting && isSelfLink(node, top))) return node;
  const gathered = gather(node, context);
  return gathered !== node && gathered.children.length === 1 ? gathered.children[0] : gathered;
}

/** The label of a group or relation, or of a collection's members. */
function memberLabel(node: WorkingNode): string | undefined {
  if (node.kind === 'group' || node.kind === 'relation') return node.label;
  return node.kind === 'collection' && node.children.length ? memberLabel(node.children[0]) : undefined;
}

function gather(node: BranchNode, context?: OperationContext): BranchNode {
  const byLabel = new Map<string, number[]>();
  node.children.forEach((child, place) => {
    const label = memberLabel(child);
    if (label !== undefined) pushTo(byLabel, label, place);
  });

  let children: (WorkingNode | undefined)[] | undefined;
  for (const [label, all] of byLabel) {
    // Keep the node's own group out, so that a comment's author is related to the comment and not to its replies.
    const owners = all.filter((place) => isGroupNode(node.children[place]) && node.children[place].isOwn);
    const isKeptOut =
      context?.isRewriting && owners.length === 1 && (context.areDocuments || all.length < node.children.length);
    const places = isKeptOut ? all.filter((place) => place !== owners[0]) : all;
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
    ? replaceChildren(
        node,
        children.filter((child) => child !== undefined),
      )
    : node;
}
