import { compareText } from '../../../data/order.ts';
import { isEntityNode, type Branch, type Entity } from '../rewriting/nodes.ts';
import { addTo, sortedTexts, type Name, type NameSet, type Vocabulary } from './names.ts';

export interface Place {
  node: Branch;
  parent: Place | null;
  tree: number;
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
    const visit = (node: Branch, parent: Place | null): void => {
      const place = { node, parent, tree };
      const entities = node.children.filter(isEntityNode);
      if (node.kind === 'group') this.addGiven(node.label, entities);
      else if (entities.length && !isFinished) this.addEntities(entities, place);
      for (const child of node.children) if (child.kind !== 'entity' && child.kind !== 'word') visit(child, place);
    };
    visit(top, null);
  }

  /** The most frequent first, then the largest. Names decide only exact ties, so the order of the trees never does. */
  shapesInOrder(): Shape[] {
    const byNames = (a: Shape, b: Shape): number => {
      const at = a.texts.findIndex((text, i) => text !== b.texts[i]);
      return at < 0 ? Number(a.set[0].isListed) - Number(b.set[0].isListed) : compareText(a.texts[at], b.texts[at]);
    };
    return [...this.shapes.values()].sort((a, b) => b.count - a.count || b.set.length - a.set.length || byNames(a, b));
  }

  private addGiven(label: string, entities: Entity[]): void {
    let group = this.given.get(label);
    if (!group) this.given.set(label, (group = { label, names: new Set(), count: 0 }));
    group.count++;
    for (const { name } of entities) group.names.add(name);
  }

  private addEntities(entities: Entity[], place: Place): void {
    const set = this.vocabulary.setOf(entities);
    let shape = this.shapes.get(set);
    if (!shape) this.shapes.set(set, (shape = { set, texts: sortedTexts(set), count: 0, places: [], attributed: [] }));
    // `drug dose drug dose` is two instances.
    shape.count += entities.length === set.length ? 1 : fewestOfAName(entities);
    shape.places.push(place);
    if (place.node.attributes) shape.attributed.push(place.node.attributes);
  }
}

function fewestOfAName(entities: Entity[]): number {
  const counts = new Map<Name, number>();
  for (const { name } of entities) addTo(counts, name);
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
