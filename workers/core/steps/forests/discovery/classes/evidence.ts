import { compareText } from '../../../../data/order.ts';
import { addTo, sortedTexts, type Name, type NameSet, type Vocabulary } from './names.ts';
import { isEntityNode, type BranchNode, type WorkingNode } from './working-tree.ts';

export interface NodeOccurrence {
  node: BranchNode;
  parent: NodeOccurrence | null;
  tree: number;
  /** Cached by `usualNames`. */
  namesBelow: readonly Name[] | undefined;
}

/** A set of entity names, with the nodes that have exactly those names directly under them. */
export interface Pattern {
  set: NameSet;
  /** The names, sorted. */
  texts: string[];
  count: number;
  /** In the order of the trees. */
  occurrences: NodeOccurrence[];
  /** The `attributes` of each node that comes from a raw document. */
  attributeLists: (readonly string[])[];
}

/** The groups of one label that were already in the input. */
export interface ExistingGroup {
  label: string;
  names: Set<Name>;
  count: number;
}

/** Counts a forest's patterns, so that learning takes time per distinct pattern and not per node. */
export class Evidence {
  readonly existing = new Map<string, ExistingGroup>();
  private readonly patterns = new Map<NameSet, Pattern>();

  constructor(readonly vocabulary: Vocabulary) {}

  /** In a finished tree, only the groups are counted. */
  add(top: BranchNode, tree: number, isFinished = false): void {
    this.visit(top, null, tree, isFinished);
  }

  private visit(node: BranchNode, parent: NodeOccurrence | null, tree: number, isFinished: boolean): void {
    const occurrence = { node, parent, tree, namesBelow: undefined };
    if (node.kind === 'group') this.addExisting(node);
    else if (!isFinished && node.children.some(isEntityNode)) this.addEntities(occurrence);
    for (const child of node.children) {
      if (child.kind !== 'entity' && child.kind !== 'word') this.visit(child, occurrence, tree, isFinished);
    }
  }

  /** The most frequent first, then the largest. Ties go by name, so that the order of the trees never matters. */
  sortedPatterns(): Pattern[] {
    const byNames = (a: Pattern, b: Pattern): number => {
      const at = a.texts.findIndex((text, i) => text !== b.texts[i]);
      return at < 0 ? compareText(b.set[0].kind, a.set[0].kind) : compareText(a.texts[at], b.texts[at]);
    };
    return [...this.patterns.values()].sort(
      (a, b) => b.count - a.count || b.set.length - a.set.length || byNames(a, b),
    );
  }

  private addExisting({ label, children }: BranchNode): void {
    let group = this.existing.get(label);
    if (!group) this.existing.set(label, (group = { label, names: new Set(), count: 0 }));
    group.count++;
    for (const name of this.vocabulary.setOf(children)) group.names.add(name);
  }

  private addEntities(occurrence: NodeOccurrence): void {
    const { children } = occurrence.node;
    const set = this.vocabulary.setOf(children);
    let pattern = this.patterns.get(set);
    if (!pattern)
      this.patterns.set(
        set,
        (pattern = { set, texts: sortedTexts(set), count: 0, occurrences: [], attributeLists: [] }),
      );
    // `drug dose drug dose` is two instances.
    pattern.count += children.length < 2 * set.length ? 1 : minNameCount(children);
    pattern.occurrences.push(occurrence);
    if (occurrence.node.attributes) pattern.attributeLists.push(occurrence.node.attributes);
  }
}

function minNameCount(nodes: readonly WorkingNode[]): number {
  const counts = new Map<Name, number>();
  for (const node of nodes) if (isEntityNode(node)) addTo(counts, node.name);
  return [...counts.values()].reduce((a, b) => Math.min(a, b));
}

/** How many instances of these patterns have each name. */
export function nameCounts(patterns: readonly Pattern[]): Map<Name, number> {
  const counts = new Map<Name, number>();
  for (const { set, count } of patterns) for (const name of set) addTo(counts, name, count);
  return counts;
}

export function instanceCount(patterns: readonly Pattern[]): number {
  return patterns.reduce((sum, pattern) => sum + pattern.count, 0);
}
