import { keyOf, type Key } from '../../../../data/keys.ts';
import type { GroupRows } from '../schemas/instances.ts';

const EMPTY = -1;

/** The median, over groups, of the share of rows that repeat another on the columns of a functional dependency. */
export function redundancy(groups: readonly GroupRows[]): number {
  const shares = groups.map(repeatedShare).sort((a, b) => a - b);
  return shares.length ? (shares[(shares.length - 1) >> 1] + shares[shares.length >> 1]) / 2 : 0;
}

/** Dependencies of one column on one other are looked for, among the rows that have both. */
function repeatedShare({ rows, columns }: GroupRows): number {
  const coded = [...columns.values()].map((column) => {
    const codes = new Map<Key, number>();
    return Int32Array.from(rows, (row) => {
      if (row[column] === undefined) return EMPTY;
      const key = keyOf(row[column]);
      if (!codes.has(key)) codes.set(key, codes.size);
      return codes.get(key) ?? EMPTY;
    });
  });
  const repeats = new Set<number>();
  for (const cause of coded) {
    for (const effect of coded) if (effect !== cause) for (const row of twins(cause, effect)) repeats.add(row);
  }
  return rows.length ? repeats.size / rows.length : 0;
}

/** The rows that are equal to another in both columns; none unless the first column decides the second. */
function twins(cause: Int32Array, effect: Int32Array): number[] {
  const firstRows = new Int32Array(cause.length).fill(EMPTY);
  const found: number[] = [];
  for (let row = 0; row < cause.length; row++) {
    if (cause[row] === EMPTY || effect[row] === EMPTY) continue;
    const first = firstRows[cause[row]];
    if (first === EMPTY) firstRows[cause[row]] = row;
    else if (effect[first] === effect[row]) found.push(first, row);
    else return [];
  }
  return found;
}
