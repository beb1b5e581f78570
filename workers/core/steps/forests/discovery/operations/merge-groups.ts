import type { GroupClass } from '../classes/classes.ts';
import { maxBy, type Name } from '../classes/names.ts';
import {
  editBelow,
  trimCapacity,
  groupOf,
  isEntityNode,
  isGroupNode,
  lifted,
  mayRepeatLabel,
  ownGroupOf,
  replaceChildren,
  type BranchNode,
  type EntityNode,
  type WorkingNode,
} from '../classes/working-tree.ts';
import type { OperationContext, Operation } from './operation.ts';

/** `(X q[a b] c)` → `(X p[a b c])`. In `rewrite`, an entity that no sibling takes then becomes a group of one. */
export const mergeGroups: Operation = (top, context) => {
  const edited = editBelow(top, mergeBelowTop, context);
  return edited.kind === 'root' || edited.kind === 'plain' ? merge(edited, context) : edited;
};

function mergeBelowTop(node: BranchNode, context: OperationContext): WorkingNode {
  const merged = merge(node, context);
  // Replace the node with the merged group now, since more parts of that group may be one level up.
  return context.isRewriting && merged.children.length === 1 ? lifted(merged.children[0]) : merged;
}

function merge(node: BranchNode, context: OperationContext): BranchNode {
  const { isRewriting, areDocuments } = context;
  const mayMerge =
    !node.isGathered && !areDocuments && (isRewriting ? hasMergeable(node) : node.children.some(isGroupNode));
  const merged = mayMerge ? mergeSiblings(node, context) : node;
  return isRewriting && merged.children.some(isEntityNode) ? withGroupsOfOne(merged, context) : merged;
}

/** Siblings that are being merged into one group. */
interface Merge {
  into: GroupClass;
  names: Set<Name>;
  /** Their indexes among the children. */
  places: number[];
}

function entitiesOf(piece: WorkingNode): readonly EntityNode[] {
  if (!isGroupNode(piece)) return isEntityNode(piece) ? [piece] : [];
  return piece.children.every(isEntityNode) ? piece.children : piece.children.filter(isEntityNode);
}

/** A cheap test that skips most nodes: is there an incomplete group, and a sibling that might complete it? */
function hasMergeable({ children }: BranchNode): boolean {
  return children.some(isIncomplete) && (children.some(isEntityNode) || mayRepeatLabel(children, incompleteLabel));
}

const isIncomplete = (node: WorkingNode): node is BranchNode =>
  isGroupNode(node) && node.children.length < (node.ofClass?.names.size ?? 0);

const incompleteLabel = (node: WorkingNode): string | undefined => (isIncomplete(node) ? node.label : undefined);

function mergeSiblings(node: BranchNode, context: OperationContext): BranchNode {
  const { children } = node;
  const merges = new Array<Merge | undefined>(children.length);
  const fits = (pending: Merge | undefined, place: number): pending is Merge =>
    !!pending && entitiesOf(children[place]).every(({ name }) => !pending.names.has(name));
  const join = (pending: Merge, place: number): void => {
    for (const { name } of entitiesOf(children[place])) pending.names.add(name);
    pending.places.push(place);
    merges[place] = pending;
  };

  const classFor = classChooser(children, context);
  const latest = new Map<GroupClass, Merge>();
  children.forEach((child, place) => {
    const into = isGroupNode(child) && classFor(child);
    if (!into) return;
    const open = latest.get(into);
    const pending = fits(open, place) ? open : { into, names: new Set<Name>(), places: [] };
    latest.set(into, pending);
    join(pending, place);
  });

  // An entity joins the nearest earlier group that lacks its name, or else the nearest later one.
  for (const places of children.some(isEntityNode) ? [[...children.keys()], [...children.keys()].reverse()] : []) {
    latest.clear();
    for (const place of places) {
      const [child, passed] = [children[place], merges[place]];
      if (passed) latest.set(passed.into, passed);
      if (passed || !isEntityNode(child)) continue;
      const near = context.classes.withName(child.name).map((each) => latest.get(each));
      const pending = near.find((each) => fits(each, place));
      if (pending) join(pending, place);
    }
  }

  if (!merges.some((pending) => pending && pending.places.length > 1)) return node;
  for (const pending of new Set(merges)) pending?.places.sort((a, b) => a - b);
  const merged = children.flatMap((child, place) => {
    const pending = merges[place];
    if (!pending || pending.places.length === 1) return child;
    if (pending.places[0] !== place) return [];
    const pieces = pending.places.map((at) => children[at]);
    const isOwn = pieces.some((piece) => !isGroupNode(piece) || piece.isOwn);
    return groupOf(pending.into, trimCapacity(pieces.flatMap(entitiesOf)), { isOwn });
  });
  return replaceChildren(node, merged);
}

/** Gives the class that an incomplete group may be merged into. */
function classChooser(
  siblings: readonly WorkingNode[],
  context: OperationContext,
): (group: BranchNode) => GroupClass | undefined {
  if (context.isRewriting) return (group) => group.ofClass;
  const { classes, vocabulary } = context;
  const around = vocabulary.setOf(siblings.flatMap(entitiesOf));
  return (group) => {
    const names = vocabulary.setOf(entitiesOf(group));
    if (!names.length || names.length < group.children.length) return undefined;
    const least = classes.withLabel(group.label)?.support ?? 0;
    const containers = classes
      .withName(names[0])
      .filter((each) => each.support >= least && names.every((name) => each.names.has(name)));
    return maxBy(containers, (each) => [around.filter((name) => each.names.has(name)).length]);
  };
}

function withGroupsOfOne(node: BranchNode, { classes, vocabulary }: OperationContext): BranchNode {
  const grouped = node.children.map((child) => {
    const found = isEntityNode(child) && classes.closestTo(vocabulary.setOf([child]));
    return found ? ownGroupOf(found, [child], node) : child;
  });
  return replaceChildren(node, grouped);
}
