import type { Class } from '../classes/classes.ts';
import { best, type Name } from '../classes/names.ts';
import {
  editBelow,
  fitted,
  groupOf,
  isEntityNode,
  isGroupNode,
  lifted,
  mayHaveTwins,
  over,
  type Branch,
  type Entity,
  type Node,
} from '../rewriting/nodes.ts';
import type { Context, Operation } from './operation.ts';

/** `(X q[a b] c)` → `(X p[a b c])`. In `rewrite`, an entity that no sibling takes then becomes a group of one. */
export const mergeGroups: Operation = (top, context) => {
  const edited = editBelow(top, mergeBelowTop, context);
  return edited.kind === 'root' || edited.kind === 'plain' ? merge(edited, context) : edited;
};

function mergeBelowTop(node: Branch, context: Context): Node {
  const merged = merge(node, context);
  // The whole takes the node's place at once, since more of its pieces may be one level up.
  return context.isRewriting && merged.children.length === 1 ? lifted(merged.children[0]) : merged;
}

function merge(node: Branch, context: Context): Branch {
  const { isRewriting, areDocuments } = context;
  const mayMerge =
    !node.isGathered && !areDocuments && (isRewriting ? hasPieces(node) : node.children.some(isGroupNode));
  const merged = mayMerge ? mergePieces(node, context) : node;
  return isRewriting && merged.children.some(isEntityNode) ? withGroupsOfOne(merged, context) : merged;
}

/** Siblings that make one instance. */
interface Whole {
  into: Class;
  names: Set<Name>;
  /** Their places among the children. */
  places: number[];
}

function entitiesOf(piece: Node): readonly Entity[] {
  if (!isGroupNode(piece)) return isEntityNode(piece) ? [piece] : [];
  return piece.children.every(isEntityNode) ? piece.children : piece.children.filter(isEntityNode);
}

/** Most nodes hold only whole groups, or a group that lacks a name with nothing beside it to join. */
function hasPieces({ children }: Branch): boolean {
  return children.some(isPiece) && (children.some(isEntityNode) || mayHaveTwins(children, pieceLabel));
}

const isPiece = (node: Node): node is Branch =>
  isGroupNode(node) && node.children.length < (node.ofClass?.names.size ?? 0);

const pieceLabel = (node: Node): string | undefined => (isPiece(node) ? node.label : undefined);

function mergePieces(node: Branch, context: Context): Branch {
  const { children } = node;
  const wholes = new Array<Whole | undefined>(children.length);
  const fits = (whole: Whole | undefined, place: number): whole is Whole =>
    !!whole && entitiesOf(children[place]).every(({ name }) => !whole.names.has(name));
  const join = (whole: Whole, place: number): void => {
    for (const { name } of entitiesOf(children[place])) whole.names.add(name);
    whole.places.push(place);
    wholes[place] = whole;
  };

  const classFor = classChooser(children, context);
  const latest = new Map<Class, Whole>();
  children.forEach((child, place) => {
    const into = isGroupNode(child) && classFor(child);
    if (!into) return;
    const open = latest.get(into);
    const whole = fits(open, place) ? open : { into, names: new Set<Name>(), places: [] };
    latest.set(into, whole);
    join(whole, place);
  });

  // An entity joins the nearest piece before it that lacks its name, or else the nearest after it.
  for (const places of children.some(isEntityNode) ? [[...children.keys()], [...children.keys()].reverse()] : []) {
    latest.clear();
    for (const place of places) {
      const [child, passed] = [children[place], wholes[place]];
      if (passed) latest.set(passed.into, passed);
      if (passed || !isEntityNode(child)) continue;
      const near = context.classes.withName(child.name).map((each) => latest.get(each));
      const whole = near.find((each) => fits(each, place));
      if (whole) join(whole, place);
    }
  }

  if (!wholes.some((whole) => whole && whole.places.length > 1)) return node;
  for (const whole of new Set(wholes)) whole?.places.sort((a, b) => a - b);
  const merged = children.flatMap((child, place) => {
    const whole = wholes[place];
    if (!whole || whole.places.length === 1) return child;
    if (whole.places[0] !== place) return [];
    const pieces = whole.places.map((at) => children[at]);
    const isOwn = pieces.some((piece) => !isGroupNode(piece) || piece.isOwn);
    return groupOf(whole.into, fitted(pieces.flatMap(entitiesOf)), { isOwn });
  });
  return over(node, merged);
}

/** The class that a group may be a piece of. */
function classChooser(siblings: readonly Node[], context: Context): (group: Branch) => Class | undefined {
  if (context.isRewriting) return (group) => group.ofClass;
  const { classes, vocabulary } = context;
  const around = vocabulary.setOf(siblings.flatMap(entitiesOf));
  return (group) => {
    const names = vocabulary.setOf(entitiesOf(group));
    if (!names.length || names.length < group.children.length) return undefined;
    const least = classes.labelled(group.label)?.support ?? 0;
    const containers = classes
      .withName(names[0])
      .filter((each) => each.support >= least && names.every((name) => each.names.has(name)));
    return best(containers, (each) => [around.filter((name) => each.names.has(name)).length]);
  };
}

function withGroupsOfOne(node: Branch, { classes, vocabulary }: Context): Branch {
  const grouped = node.children.map((child) => {
    const found = isEntityNode(child) && classes.closestTo(vocabulary.setOf([child]));
    return found ? groupOf(found, [child], { isOwn: true, attributes: node.attributes }) : child;
  });
  return over(node, grouped);
}
