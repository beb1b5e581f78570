import { compareText } from '../../../../data/order.ts';
import { isEntityNode, type Branch, type Node } from '../rewriting/nodes.ts';
import { addTo, sortedTexts, type Name, type NameSet, type Vocabulary } from './names.ts';

export interface Place {
  node: Branch;
  parent: Place | null;
  tree: number;
  /** Kept here once it has been asked for. */
  namesBelow: readonly Name[] | undefined;
}

/** A set of names, and the nodes whose own entities have exactly those names. */
export interface Shape {
  set: NameSet;
  /** The names, sorted. */
  texts: string[];
  count: number;
  /** In the order of the trees. */
  places: Place[];
  /** The attributes of those that are parts of documents. */
  attributed: (readonly string[])[];
}

/** The groups of one name that the input had. */
export interface GivenGroup {
  label: string;
  names: Set<Name>;
  count: number;
}

/** What a forest shows of its classes. From here on the work is by distinct shape, and no longer by node. */
export class Evidence {
  readonly given = new Map<string, GivenGroup>();
  private readonly shapes = new Map<NameSet, Shape>();

  constructor(readonly vocabulary: Vocabulary) {}

  /** Of a finished tree, only the groups count. */
  add(top: Branch, tree: number, isFinished = false): void {
    this.visit(top, null, tree, isFinished);
  }

  private visit(node: Branch, parent: Place | null, tree: number, isFinished: boolean): void {
    const place = { node, parent, tree, namesBelow: undefined };
    if (node.kind === 'group') this.addGiven(node);
    else if (!isFinished && node.children.some(isEntityNode)) this.addEntities(place);
    for (const child of node.children) {
      if (child.kind !== 'entity' && child.kind !== 'word') this.visit(child, place, tree, isFinished);
    }
  }

  /** The most frequent first, then the largest. Names decide only exact ties, so the order of the trees never does. */
  shapesInOrder(): Shape[] {
    const byNames = (a: Shape, b: Shape): number => {
      const at = a.texts.findIndex((text, i) => text !== b.texts[i]);
      return at < 0 ? Number(a.set[0].isListed) - Number(b.set[0].isListed) : compareText(a.texts[at], b.texts[at]);
    };
    return [...this.shapes.values()].sort((a, b) => b.count - a.count || b.set.length - a.set.length || byNames(a, b));
  }

  private addGiven({ label, children }: Branch): void {
    let group = this.given.get(label);
    if (!group) this.given.set(label, (group = { label, names: new Set(), count: 0 }));
    group.count++;
    for (const name of this.vocabulary.setOf(children)) group.names.add(name);
  }

  private addEntities(place: Place): void {
    const { children } = place.node;
    const set = this.vocabulary.setOf(children);
    let shape = this.shapes.get(set);
    if (!shape) this.shapes.set(set, (shape = { set, texts: sortedTexts(set), count: 0, places: [], attributed: [] }));
    // `drug dose drug dose` is two instances.
    shape.count += children.length < 2 * set.length ? 1 : fewestOfAName(children);
    shape.places.push(place);
    if (place.node.attributes) shape.attributed.push(place.node.attributes);
  }
}

function fewestOfAName(nodes: readonly Node[]): number {
  const counts = new Map<Name, number>();
  for (const node of nodes) if (isEntityNode(node)) addTo(counts, node.name);
  return [...counts.values()].reduce((a, b) => Math.min(a, b));
}

/** How many instances of these shapes have each name. */
export function nameCounts(shapes: readonly Shape[]): Map<Name, number> {
  const counts = new Map<Name, number>();
  for (const { set, count } of shapes) for (const name of set) addTo(counts, name, count);
  return counts;
}

export function instanceCount(shapes: readonly Shape[]): number {
  return shapes.reduce((sum, shape) => sum + shape.count, 0);
}
