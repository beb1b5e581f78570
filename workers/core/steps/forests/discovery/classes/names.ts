import { compareText } from '../../../../data/order.ts';
import { relationName } from '../../relation-name.ts';
import { nameOf } from '../labels.ts';
import type { WorkingNode } from './working-tree.ts';

/** An entity's name. Names are interned, so they compare by identity. */
export interface Name {
  readonly id: number;
  readonly text: string;
  readonly kind: NameKind;
}

/**
 * Equal texts of different kinds are different names. `listed` names the scalar items of a document's list, each of
 * which is a row of its own, and `outer` the values of the object that wraps a whole file.
 */
export type NameKind = 'ordinary' | 'listed' | 'outer';

/** Distinct names. Sets are interned, so they compare by identity. */
export type NameSet = readonly Name[];

export class Vocabulary {
  private readonly names: Record<NameKind, Map<string, Name>> = {
    ordinary: new Map(),
    listed: new Map(),
    outer: new Map(),
  };
  /** Keyed by an order-independent hash of the names. */
  private readonly sets = new Map<number, NameSet[]>();
  /** For each name, the number of the last `setOf` call that saw it. */
  private readonly lastSeen: number[] = [];
  private calls = 0;
  private readonly relationLabels = new Map<string, Map<string, string>>();

  name(label: string, kind: NameKind): Name {
    const known = this.names[kind];
    let name = known.get(label);
    if (!name) {
      name = { id: this.lastSeen.push(0) - 1, text: nameOf({ label }), kind };
      known.set(label, name);
    }
    return name;
  }

  /** The names of the entities among these nodes. Allocates nothing when the set is already known. */
  setOf(nodes: readonly WorkingNode[]): NameSet {
    const call = ++this.calls;
    let hash = 0;
    let size = 0;
    for (const node of nodes) {
      if (node.kind !== 'entity' || this.lastSeen[node.name.id] === call) continue;
      this.lastSeen[node.name.id] = call;
      hash = (hash + hashId(node.name.id)) & HASH_MASK;
      size++;
    }
    for (const set of this.sets.get(hash) ?? []) if (set.length === size && this.wereAllSeen(set)) return set;
    const names = new Set(nodes.flatMap((node) => (node.kind === 'entity' ? node.name : [])));
    const set = [...names].sort((a, b) => a.id - b.id);
    pushTo(this.sets, hash, set);
    return set;
  }

  private wereAllSeen(set: NameSet): boolean {
    for (const { id } of set) if (this.lastSeen[id] !== this.calls) return false;
    return true;
  }

  /** The label of a relation between two groups, cached so that all its instances share one string. */
  relationLabel(first: string, second: string): string {
    let labels = this.relationLabels.get(first);
    if (!labels) this.relationLabels.set(first, (labels = new Map()));
    let label = labels.get(second);
    if (label === undefined) {
      const [left, right] = [nameOf({ label: first }), nameOf({ label: second })].sort(compareText);
      labels.set(second, (label = `REL::${relationName(left, right)}`));
    }
    return label;
  }
}

/** Keeps a hash a small integer, which V8 does not box. */
const HASH_MASK = 2 ** 30 - 1;

function hashId(id: number): number {
  const mixed = Math.imul(id + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 2;
}

export function sortedTexts(names: Iterable<Name>): string[] {
  return [...names].map((name) => name.text).sort(compareText);
}

export function addTo<Key>(counts: Map<Key, number>, key: Key, amount = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

export function pushTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** The first item with the highest score. Scores are compared lexicographically. */
export function maxBy<Item>(items: Iterable<Item>, score: (item: Item) => number[]): Item | undefined {
  let winner: Item | undefined;
  let bestScore: number[] = [];
  for (const item of items) {
    const parts = score(item);
    const at = parts.findIndex((part, i) => part !== bestScore[i]);
    if (winner === undefined || parts[at] > bestScore[at]) [winner, bestScore] = [item, parts];
  }
  return winner;
}
