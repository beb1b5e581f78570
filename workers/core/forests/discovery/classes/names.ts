import { compareText } from '../../../data/order.ts';
import { nameOf } from '../labels.ts';

/** An entity's name. There is one object for each, so names compare by identity. */
export interface Name {
  readonly id: number;
  readonly text: string;
  /** It names the scalars of a document's list, each of which is a row of its own. */
  readonly isListed: boolean;
}

/** Distinct names. There is one array for each set, so sets compare by identity. */
export type NameSet = readonly Name[];

export class Vocabulary {
  private readonly names = new Map<string, Name>();
  private readonly listedNames = new Map<string, Name>();
  private readonly sets = new Map<string, NameSet>();

  name(label: string, isListed: boolean): Name {
    const known = isListed ? this.listedNames : this.names;
    let name = known.get(label);
    if (!name) {
      name = { id: this.names.size + this.listedNames.size, text: nameOf({ label }), isListed };
      known.set(label, name);
    }
    return name;
  }

  setOf(holders: readonly { readonly name: Name }[]): NameSet {
    const sorted = holders.map((holder) => holder.name).sort((a, b) => a.id - b.id);
    const names = sorted.filter((name, i) => name !== sorted[i - 1]);
    const key = names.map((name) => name.id).join();
    const known = this.sets.get(key);
    if (!known) this.sets.set(key, names);
    return known ?? names;
  }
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

/** The first of the items that score highest. Scores compare part by part. */
export function best<Item>(items: Iterable<Item>, score: (item: Item) => number[]): Item | undefined {
  let winner: Item | undefined;
  let record: number[] = [];
  for (const item of items) {
    const parts = score(item);
    const at = parts.findIndex((part, i) => part !== record[i]);
    if (winner === undefined || parts[at] > record[at]) [winner, record] = [item, parts];
  }
  return winner;
}
