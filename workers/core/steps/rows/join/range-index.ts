import { takeRows } from '../../../data/columns/column-table.ts';
import type { Bound } from './conditions.ts';

const NEVER = 2 ** 31 - 1;

/** A binary tree over positions. Each node has the least of the values below it. */
function minimumTree(values: Int32Array, leaves: number): Int32Array {
  const tree = new Int32Array(2 * leaves).fill(NEVER);
  tree.set(values, leaves);
  for (let node = leaves - 1; node > 0; node--) tree[node] = Math.min(tree[2 * node], tree[2 * node + 1]);
  return tree;
}

/**
 * Finds the rows of the right side that meet ordering conditions, in time by the number found. Within each key the rows
 * are sorted by the first bound, so those that meet it stand together, and a tree skips those that miss the second.
 */
export class RangeIndex {
  private readonly rows: Int32Array;
  private readonly firsts: Int32Array;
  private readonly leaves: number;
  private readonly seconds: Int32Array;
  private readonly earliest: Int32Array;
  // The search under way.
  private from = 0;
  private to = 0;
  private limit = 0;
  private before = NEVER;
  private onRow: (row: number) => number = () => NEVER;

  /** `byKey` has the rows, key by key, and `starts` where each key's begin. */
  constructor(
    byKey: Int32Array,
    private readonly starts: Int32Array,
    private readonly first: Bound,
    private readonly second?: Bound,
  ) {
    const { right } = first;
    this.rows = byKey.slice();
    // Of equals the earliest row comes last, where a search from the nearest end meets it first.
    for (let key = 0; key + 1 < starts.length; key++) {
      if (starts[key + 1] - starts[key] > 1)
        this.rows.subarray(starts[key], starts[key + 1]).sort((a, b) => right[a] - right[b] || b - a);
    }
    this.firsts = takeRows(right, this.rows);
    this.leaves = 2 ** Math.ceil(Math.log2(byKey.length + 1));
    this.seconds = minimumTree(second ? takeRows(second.right, this.rows) : new Int32Array(byKey.length), this.leaves);
    this.earliest = minimumTree(this.rows, this.leaves);
  }

  /**
   * Calls back with each row of this key that meets the bounds for a row of the left, the nearest first. The callback
   * says below which row further ones are wanted: `ANY_ROW` for all, and 0 to stop.
   */
  search(key: number, leftRow: number, onRow: (row: number) => number): void {
    const most = this.first.left[leftRow];
    let low = (this.from = this.starts[key]);
    for (let high = this.starts[key + 1]; low < high;) {
      const middle = (low + high) >> 1;
      if (this.firsts[middle] <= most) low = middle + 1;
      else high = middle;
    }
    this.to = low;
    this.limit = this.second ? this.second.left[leftRow] : 0;
    this.before = NEVER;
    this.onRow = onRow;
    this.visit(1, 0, this.leaves);
  }

  private visit(node: number, start: number, end: number): void {
    if (start >= this.to || end <= this.from || this.seconds[node] > this.limit || this.earliest[node] >= this.before)
      return;
    if (node >= this.leaves) return void (this.before = Math.min(this.before, this.onRow(this.rows[start])));
    const middle = (start + end) >> 1;
    this.visit(2 * node + 1, middle, end);
    this.visit(2 * node, start, middle);
  }
}

export const ANY_ROW = NEVER;
