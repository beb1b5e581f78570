import type { ValueRecord } from '../data/value.ts';
import type { Id } from '../steps/tables/ids/row-ids.ts';

/**
 * The first record with each key value, in insertion order. Rising numbers, as most ids are, go in a sorted array,
 * because a `Map` of millions misses the processor's cache on every access.
 */
export class KeyIndex {
  private readonly risingIds: number[] = [];
  private readonly risingRecords: ValueRecord[] = [];
  private readonly others = new Map<Id, ValueRecord>();
  private highest = -Infinity;

  get size(): number {
    return this.risingIds.length + this.others.size;
  }

  /** The id must be new. */
  add(id: Id, record: ValueRecord): void {
    if (typeof id !== 'number' || id < this.highest || this.others.size) return void this.others.set(id, record);
    this.risingIds.push((this.highest = id));
    this.risingRecords.push(record);
  }

  get(id: Id): ValueRecord | undefined {
    const other = this.others.get(id);
    if (other || typeof id !== 'number' || id > this.highest) return other;
    let [from, to] = [0, this.risingIds.length - 1];
    while (from < to) {
      const middle = (from + to) >>> 1;
      if (this.risingIds[middle] < id) from = middle + 1;
      else to = middle;
    }
    return this.risingIds[from] === id ? this.risingRecords[from] : undefined;
  }

  has(id: Id): boolean {
    return this.get(id) !== undefined;
  }

  *keys(): Generator<Id> {
    yield* this.risingIds;
    yield* this.others.keys();
  }
}
