import type { Codes, KeyColumn } from './codes.ts';
import { combineKeys } from './hashing.ts';

/**
 * The group of every row of a list: those of one `groupby`, or of a nested one within every group above.
 * What each group will ask for is worked out for all at once, since one sweep through a column is several times as
 * fast as each group fetching its own rows from all over it.
 */
export class GroupIndex {
  readonly sizes: Int32Array;
  /** Where each group's rows start in `rows`. */
  readonly starts: Int32Array;
  readonly firstRows: Int32Array;
  private sortedRows?: Int32Array;
  private memo?: WeakMap<object, unknown>;

  /** `codes` has each row's group. */
  constructor(
    readonly codes: Codes,
    readonly count: number,
  ) {
    [this.sizes, this.starts, this.firstRows] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
    if (count === 1) this.sizes[0] = codes.length;
    else countRows(codes, this.sizes, this.firstRows);
    for (let code = 1; code < count; code++) this.starts[code] = this.starts[code - 1] + this.sizes[code - 1];
  }

  /** The row numbers, group by group. Counts and totals have no need of them. */
  get rows(): Int32Array {
    if (this.sortedRows) return this.sortedRows;
    const { codes } = this;
    const [rows, next] = [new Int32Array(codes.length), this.starts.slice()];
    for (let row = 0; row < codes.length; row++) rows[next[codes[row]]++] = row;
    return (this.sortedRows = rows);
  }

  /** Caches what is computed from a column, for as long as the column lives. */
  memoize<T>(column: object, compute: () => T): T {
    this.memo ??= new WeakMap();
    if (!this.memo.has(column)) this.memo.set(column, compute());
    return this.memo.get(column) as T;
  }

  /** Each group split by a further key. */
  subdivided(keys: KeyColumn): GroupIndex {
    const { codes, keyCount } = combineKeys(
      { codes: this.codes, keyCount: this.count, firstRows: this.firstRows },
      keys,
    );
    return new GroupIndex(codes, keyCount);
  }
}

// The long loops stand alone: V8 compiles one as it runs, and throws that away on meeting unseen code after it.

function countRows(codes: Codes, sizes: Int32Array, firstRows: Int32Array): void {
  for (let row = 0; row < codes.length; row++) if (sizes[codes[row]]++ === 0) firstRows[codes[row]] = row;
}
