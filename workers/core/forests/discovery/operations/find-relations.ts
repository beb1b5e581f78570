import { relationName } from '../../relation-name.ts';
import { addTo, best } from '../classes/names.ts';
import { nameOf } from '../labels.ts';
import { branch, changed, editBelow, isEntityNode, isGroupNode, isPlain, mapPlain, over } from '../rewriting/nodes.ts';
import type { Branch, Node } from '../rewriting/nodes.ts';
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

  function headsOf(node: Node, hasOwnerAbove: boolean): readonly Branch[] {
    if (!isPlain(node) || node.isGathered) {
      const groups = groupsIn(node);
      if (groups.length) for (const group of groups) parts.push(group);
      else parts.push(node);
      return groups;
    }
    const isOwner = node.children.some(isOwnGroup);
    const branches = node.children.map((child) => headsOf(child, hasOwnerAbove || isOwner));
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
    const heads = [...leads];
    branches.forEach((others, place) => {
      for (const other of place === at ? [] : others) {
        // Of two lists, there is no telling which member goes with which.
        if (other.label === leads[0].label || (leads.length > 1 && others.length > 1)) heads.push(other);
        else for (const lead of leads) relate(lead, other, place < at);
      }
    });
    return heads;
  }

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
function headPlace({ children }: Branch, branches: (readonly Branch[])[], context: Context): number | undefined {
  const { classes, areDocuments } = context;
  const counts = new Map<string, number>();
  for (const heads of branches) for (const { label } of heads) addTo(counts, label);
  // In a sentence, a single entity stands directly under a node by the chance of what was around it.
  const isOwn = (child: Node): boolean => isOwnGroup(child) && (areDocuments || child.children.length > 1);
  const isOneKind = (heads: readonly Branch[]): boolean =>
    heads.length > 0 &&
    counts.get(heads[0].label) === heads.length &&
    heads.every(({ label }) => label === heads[0].label);
  const candidates = [...branches.keys()].filter((place) => isOwn(children[place]) || isOneKind(branches[place]));
  return best(candidates, (place) => [
    Number(isOwn(children[place])),
    Number(areDocuments && branches[place].length === 1),
    classes.labelled(branches[place][0].label)?.support ?? 0,
  ]);
}
