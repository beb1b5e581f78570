import { relationName } from '../../relation-name.ts';
import { nameOf } from '../labels.ts';
import {
  branch,
  changed,
  editBelow,
  isEntityNode,
  isGroupNode,
  isPlain,
  mapPlain,
  over,
  type Branch,
  type Node,
} from '../rewriting/nodes.ts';
import type { Context, Operation } from './operation.ts';

/** `(X q p)` → `(REL::p<->q q p)`, and a group beside a collection is related to each member. */
export const findRelations: Operation = (top, context) =>
  context.isRewriting ? mapPlain(top, relateWhereGrouped, context) : editBelow(top, relatePair, context);

function relateWhereGrouped(node: Branch, context: Context): Node {
  if (node.isGathered) return node;
  return hasEntities(node) ? mapPlain(node, relateWhereGrouped, context) : relateAtEveryLevel(node, context);
}

function relation(first: Branch, second: Branch, { vocabulary }: Context, name?: string): Branch {
  const label = name ? `REL::${name}` : vocabulary.relationLabel(first.label, second.label);
  return branch('relation', label, [first, second]);
}

/** The groups that this is, or is a collection of. */
function groupsIn(node: Node): readonly Branch[] {
  if (node.kind === 'group') return [node];
  return node.kind === 'collection' && node.children.every(isGroupNode) ? node.children : [];
}

function relatePair(node: Branch, context: Context): Branch {
  if (node.children.length !== 2 || !node.children.some(isGroupNode)) return node;
  const [firsts, seconds] = node.children.map(groupsIn);
  if (!firsts.length || !seconds.length || firsts[0].label === seconds[0].label) return node;
  const relations = firsts.flatMap((first) => seconds.map((second) => relation(first, second, context)));
  return node.children.every(isGroupNode) ? relations[0] : over(node, relations);
}

function roleOf(group: Branch): string | undefined {
  const level = group.ofClass?.roleLevel;
  const role = level === undefined ? undefined : group.attributes?.[level];
  return role && role !== nameOf(group) ? role : undefined;
}

type Heads = readonly Branch[];

const hasEntities = (node: Node): boolean => isEntityNode(node) || (isPlain(node) && node.children.some(hasEntities));

const isOwnGroup = (node: Node): node is Branch => isGroupNode(node) && node.isOwn;

/**
 * The same rule for any number of children, and through any depth. Each node has a head, the group that it is about.
 * The head is related to the heads of the other children, and then stands for the node one level up.
 */
function relateAtEveryLevel(top: Branch, context: Context): Branch {
  const parts: Node[] = [];
  const related = new Set<Node>();

  function relate(head: Branch, other: Branch, isOtherFirst: boolean): void {
    const role = roleOf(other);
    // A role is named as a database's second key to one table is: from the row that holds it.
    const name = role && relationName(nameOf(head), nameOf(other), role);
    parts.push(isOtherFirst ? relation(other, head, context, name) : relation(head, other, context, name));
    related.add(head).add(other);
  }

  function headsOf(node: Node, hasOwnerAbove: boolean): Heads {
    if (!isPlain(node) || node.isGathered) {
      const groups = groupsIn(node);
      if (groups.length) for (const group of groups) parts.push(group);
      else parts.push(node);
      return groups;
    }
    const isOwner = node.children.some(isOwnGroup);
    const branches = node.children.map(hasOwnerAbove || isOwner ? headsUnderOwner : headsUnderNone);
    // In a document, what a list or an object with no values of its own holds belongs to the object above it.
    const at = context.areDocuments && hasOwnerAbove && !isOwner ? undefined : headPlace(node, branches, context);
    if (at === undefined) return branches.flat();

    const own = node.children[at];
    // The group made of a row's own entities is that row.
    const row = isOwnGroup(own) && node.id !== undefined ? changed(own, { id: node.id }) : undefined;
    if (row) {
      related.add(own);
      parts.push(row);
    }
    const leads = row ? [row] : branches[at];
    let heads: Branch[] | undefined;
    for (let place = 0; place < branches.length; place++) {
      if (place === at) continue;
      // Of two lists, there is no telling which member goes with which.
      const areLists = leads.length > 1 && branches[place].length > 1;
      for (const other of branches[place]) {
        if (areLists || other.label === leads[0].label) (heads ??= [...leads]).push(other);
        else for (const lead of leads) relate(lead, other, place < at);
      }
    }
    return heads ?? leads;
  }

  const headsUnderOwner = (node: Node): Heads => headsOf(node, true);
  const headsUnderNone = (node: Node): Heads => headsOf(node, false);

  headsOf(top, false);
  if (!related.size) return top;
  const children = parts.filter((part) => !related.has(part));
  const [only] = children;
  return children.length === 1 && only.kind === 'relation' ? only : changed(top, { children, isGathered: true });
}

/**
 * The child that the node is about: the group made of its own entities, else the best supported one of a kind that
 * no other child has, so that sentences which say the same in different orders give the same relations.
 */
export function headPlace({ children }: Branch, branches: readonly Heads[], context: Context): number | undefined {
  const { classes, areDocuments } = context;
  let found: number | undefined;
  let [topRank, topSupport] = [-1, 0];
  for (let place = 0; place < children.length; place++) {
    const child = children[place];
    const heads = branches[place];
    if (!heads.length) continue;
    // In a sentence, a single entity stands directly under a node by the chance of what was around it.
    const isOwn = isOwnGroup(child) && (areDocuments || child.children.length > 1);
    const rank = 2 * Number(isOwn) + Number(areDocuments && heads.length === 1);
    const support = classes.labelled(heads[0].label)?.support ?? 0;
    if ((rank - topRank || support - topSupport) <= 0 || !(isOwn || isOneKind(branches, place))) continue;
    found = place;
    topRank = rank;
    topSupport = support;
  }
  return found;
}

/** Whether the heads at this place have one label, which those at no other place have. */
function isOneKind(branches: readonly Heads[], place: number): boolean {
  const { label } = branches[place][0];
  for (let at = 0; at < branches.length; at++) {
    for (const head of branches[at]) if ((head.label === label) !== (at === place)) return false;
  }
  return true;
}
