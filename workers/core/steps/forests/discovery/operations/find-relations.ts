import { relationName } from '../../relation-name.ts';
import {
  branch,
  editBelow,
  editPlainChildren,
  isEntityNode,
  isGroupNode,
  isPlain,
  replaceChildren,
  withChanges,
  type BranchNode,
  type WorkingNode,
} from '../classes/working-tree.ts';
import { nameOf } from '../labels.ts';
import type { Operation, OperationContext } from './operation.ts';
import { isSelfLink } from './self-links.ts';

/** `(X q p)` → `(REL::p<->q q p)`, and a group beside a collection is related to each member. */
export const findRelations: Operation = (top, context) =>
  context.isRewriting ? editPlainChildren(top, relateUnderTop, { top, context }) : editBelow(top, relatePair, context);

function relateUnderTop(
  node: BranchNode,
  { top, context }: { top: BranchNode; context: OperationContext },
): WorkingNode {
  if (!isSelfLink(node, top)) return relateWhereGrouped(node, context);
  const [first, second] = node.children.filter(isGroupNode);
  return relation(first, second, context);
}

function relateWhereGrouped(node: BranchNode, context: OperationContext): WorkingNode {
  if (node.isGathered) return node;
  return hasEntities(node) ? editPlainChildren(node, relateWhereGrouped, context) : relateAtEveryLevel(node, context);
}

function relation(first: BranchNode, second: BranchNode, { vocabulary }: OperationContext, name?: string): BranchNode {
  const label = name ? `REL::${name}` : vocabulary.relationLabel(first.label, second.label);
  return branch('relation', label, [first, second]);
}

/** The group itself, or the members of a collection of groups. */
function groupsIn(node: WorkingNode): readonly BranchNode[] {
  if (node.kind === 'group') return [node];
  return node.kind === 'collection' && node.children.every(isGroupNode) ? node.children : [];
}

function relatePair(node: BranchNode, context: OperationContext): BranchNode {
  if (node.children.length !== 2 || !node.children.some(isGroupNode)) return node;
  const [firsts, seconds] = node.children.map(groupsIn);
  if (!firsts.length || !seconds.length || firsts[0].label === seconds[0].label) return node;
  const relations = firsts.flatMap((first) => seconds.map((second) => relation(first, second, context)));
  return node.children.every(isGroupNode) ? relations[0] : replaceChildren(node, relations);
}

function roleOf(group: BranchNode): string | undefined {
  const level = group.ofClass?.roleLevel;
  const role = level === undefined ? undefined : group.attributes?.[level];
  return role && role !== nameOf(group) ? role : undefined;
}

type Heads = readonly BranchNode[];

const hasEntities = (node: WorkingNode): boolean =>
  isEntityNode(node) || (isPlain(node) && node.children.some(hasEntities));

const isOwnGroup = (node: WorkingNode): node is BranchNode => isGroupNode(node) && node.isOwn;

/**
 * `relatePair` for any number of children and any depth. Each node has a head, the group that it is about. The head is
 * related to the heads of the other children, and then represents the node in its parent.
 */
function relateAtEveryLevel(top: BranchNode, context: OperationContext): BranchNode {
  const parts: WorkingNode[] = [];
  const related = new Set<WorkingNode>();

  function relate(head: BranchNode, other: BranchNode, isOtherFirst: boolean): void {
    const role = roleOf(other);
    // A role is named like a second foreign key to the same table, starting from the row that holds it.
    const name = role && relationName(nameOf(head), nameOf(other), role);
    parts.push(isOtherFirst ? relation(other, head, context, name) : relation(head, other, context, name));
    related.add(head).add(other);
  }

  function headsOf(node: WorkingNode, hasOwnerAbove: boolean): Heads {
    if (!isPlain(node) || node.isGathered) {
      const groups = groupsIn(node);
      if (groups.length) for (const group of groups) parts.push(group);
      else parts.push(node);
      return groups;
    }
    const isOwner = node.children.some(isOwnGroup);
    const branches = node.children.map(hasOwnerAbove || isOwner ? headsUnderOwner : headsUnderNone);
    // In a document, the contents of a list, or of an object with no scalars, belong to the enclosing object.
    const at = context.areDocuments && hasOwnerAbove && !isOwner ? undefined : headIndex(node, branches, context);
    if (at === undefined) return branches.flat();

    const own = node.children[at];
    // The group made of a row's own entities takes that row's id.
    const row = isOwnGroup(own) && node.id !== undefined ? withChanges(own, { id: node.id }) : undefined;
    if (row) {
      related.add(own);
      parts.push(row);
    }
    const leads = row ? [row] : branches[at];
    let heads: BranchNode[] | undefined;
    for (let place = 0; place < branches.length; place++) {
      if (place === at) continue;
      // Two lists are not related, since nothing says which member goes with which.
      const areLists = leads.length > 1 && branches[place].length > 1;
      // In a document, an object owns those nested in it, even of its own kind.
      const ownsItsKind = context.areDocuments && isOwnGroup(own) && !isOwnGroup(node.children[place]);
      for (const other of branches[place]) {
        if (areLists || (other.label === leads[0].label && !ownsItsKind)) (heads ??= [...leads]).push(other);
        else for (const lead of leads) relate(lead, other, place < at);
      }
    }
    return heads ?? leads;
  }

  const headsUnderOwner = (node: WorkingNode): Heads => headsOf(node, true);
  const headsUnderNone = (node: WorkingNode): Heads => headsOf(node, false);

  headsOf(top, false);
  if (!related.size) return top;
  const children = parts.filter((part) => !related.has(part));
  const [only] = children;
  return children.length === 1 && only.kind === 'relation' ? only : withChanges(top, { children, isGathered: true });
}

/**
 * The index of the head child: the group made of the node's own entities, else the best supported one whose label no
 * sibling has. Position is not used first, so that word order does not change the relations.
 */
export function headIndex(
  { children }: BranchNode,
  branches: readonly Heads[],
  context: OperationContext,
): number | undefined {
  const { classes, areDocuments } = context;
  let found: number | undefined;
  let [topRank, topSupport] = [-1, 0];
  for (let place = 0; place < children.length; place++) {
    const child = children[place];
    const heads = branches[place];
    if (!heads.length) continue;
    // In a sentence, a lone entity may be directly under a node by chance, so it does not count as its own group.
    const isOwn = isOwnGroup(child) && (areDocuments || child.children.length > 1);
    const rank = 2 * Number(isOwn) + Number(areDocuments && heads.length === 1);
    const support = classes.withLabel(heads[0].label)?.support ?? 0;
    if ((rank - topRank || support - topSupport) <= 0 || !(isOwn || hasUniqueLabel(branches, place))) continue;
    found = place;
    topRank = rank;
    topSupport = support;
  }
  return found;
}

/** Whether the heads of this child all have one label, which no other child's heads have. */
function hasUniqueLabel(branches: readonly Heads[], place: number): boolean {
  const { label } = branches[place][0];
  for (let at = 0; at < branches.length; at++) {
    for (const head of branches[at]) if ((head.label === label) !== (at === place)) return false;
  }
  return true;
}
