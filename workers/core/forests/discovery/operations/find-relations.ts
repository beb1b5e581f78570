import { compareText } from '../../../data/order.ts';
import { relationName } from '../../relation-name.ts';
import { addTo, best } from '../classes/names.ts';
import { nameOf } from '../labels.ts';
import { branch, changed, editBelow, isEntityNode, isGroupNode, isPlain, mapPlain, over } from '../rewriting/nodes.ts';
import type { Branch, Node } from '../rewriting/nodes.ts';
import type { Context, Operation } from './operation.ts';

/** `(X q p)` → `(REL::p<->q q p)`, and a group beside a collection is related to each member. */
export const findRelations: Operation = (top, context) => {
  if (!context.isRewriting) return editBelow(top, relatePair);
  const visit = (node: Branch): Node => {
    if (node.isGathered) return node;
    return hasEntities(node) ? mapPlain(node, visit) : relateAtEveryLevel(node, context);
  };
  return mapPlain(top, visit);
};

function relation(first: Branch, second: Branch, role?: string): Branch {
  const [left, right] = [nameOf(first), nameOf(second)].sort(compareText);
  return branch('relation', `REL::${relationName(left, right, role)}`, [first, second]);
}

/** The groups that this is, or is a collection of. */
function groupsIn(node: Node): readonly Branch[] {
  if (node.kind === 'group') return [node];
  return node.kind === 'collection' && node.children.every(isGroupNode) ? node.children : [];
}

function relatePair(node: Branch): Branch {
  if (node.children.length !== 2 || !node.children.some(isGroupNode)) return node;
  const [firsts, seconds] = node.children.map(groupsIn);
  if (!firsts.length || !seconds.length || firsts[0].label === seconds[0].label) return node;
  const relations = firsts.flatMap((first) => seconds.map((second) => relation(first, second)));
  return node.children.every(isGroupNode) ? relations[0] : over(node, relations);
}

function roleOf(group: Branch): string | undefined {
  const level = group.ofClass?.roleLevel;
  const role = level === undefined ? undefined : group.attributes?.[level];
  return role === nameOf(group) ? undefined : role;
}

const hasEntities = (node: Branch): boolean =>
  node.children.some((child) => isEntityNode(child) || (isPlain(child) && hasEntities(child)));

const ownsGroup = (node: Branch): boolean => node.children.some((child) => isGroupNode(child) && child.isOwn);

/**
 * The same rule for any number of children, and through any depth. Each node has a head, the group that it is about.
 * The head is related to the heads of the other children, and then stands for the node one level up.
 */
function relateAtEveryLevel(top: Branch, context: Context): Branch {
  const parts: Node[] = [];
  const related = new Set<Node>();

  function headsOf(node: Node, hasOwnerAbove: boolean): readonly Branch[] {
    if (!isPlain(node) || node.isGathered) {
      const groups = groupsIn(node);
      if (groups.length) for (const group of groups) parts.push(group);
      else parts.push(node);
      return groups;
    }
    const isOwner = ownsGroup(node);
    const branches = node.children.map((child) => headsOf(child, hasOwnerAbove || isOwner));
    // In a document, what a list or an object with no values of its own holds belongs to the object above it.
    const at = context.areDocuments && hasOwnerAbove && !isOwner ? undefined : headPlace(node, branches, context);
    if (at === undefined) return branches.flat();

    const [found] = branches[at];
    const isRow = found === node.children[at] && found.isOwn && node.id !== undefined;
    const head = isRow ? changed(found, { id: node.id }) : found;
    const heads = [head];
    if (isRow) {
      related.add(found);
      parts.push(head);
    }
    branches.forEach((others, place) => {
      for (const other of place === at ? [] : others) {
        if (other.label === head.label) heads.push(other);
        else {
          const role = roleOf(other);
          parts.push(place < at ? relation(other, head, role) : relation(head, other, role));
          related.add(head).add(other);
        }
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

/** The group made of the node's own entities, else the best supported one that is alone of its kind here. */
function headPlace({ children }: Branch, branches: (readonly Branch[])[], { classes }: Context): number | undefined {
  const counts = new Map<string, number>();
  for (const heads of branches) for (const { label } of heads) addTo(counts, label);
  const isOwn = (place: number): boolean => isGroupNode(children[place]) && children[place].isOwn;
  const candidates = [...branches.keys()].filter(
    (place) => branches[place].length === 1 && (isOwn(place) || counts.get(branches[place][0].label) === 1),
  );
  return best(candidates, (place) => [Number(isOwn(place)), classes.labelled(branches[place][0].label)?.support ?? 0]);
}
