import { keyOf, type Key } from '../../../../data/keys.ts';
import type { GroupRows } from '../schemas/instances.ts';

const EMPTY = -1;

/** The median, over groups, of the share of rows that repeat another on the columns of a functional dependency. */
export function redundancy(groups: readonly GroupRows[]): number {
  const shares = groups.map(repeatedShare).sort((a, b) => a - b);
  return shares.length ? (shares[(shares.length - 1) >> 1] + shares[shares.length >> 1]) / 2 : 0;
}

/** Considers only dependencies of one column on one other, among the rows that have both. */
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
  for (const determinant of coded) {
    for (const dependent of coded)
      if (dependent !== determinant) for (const row of duplicateRows(determinant, dependent)) repeats.add(row);
  }
  return rows.length ? repeats.size / rows.length : 0;
}

/** The rows that equal another in both columns. Empty unless the first column determines the second. */
function duplicateRows(determinant: Int32Array, dependent: Int32Array): number[] {
  const firstRows = new Int32Array(determinant.length).fill(EMPTY);
  const found: number[] = [];
  for (let row = 0; row < determinant.length; row++) {
    if (determinant[row] === EMPTY || dependent[row] === EMPTY) continue;
    const first = firstRows[determinant[row]];
    if (first === EMPTY) firstRows[determinant[row]] = row;
    else if (dependent[first] === dependent[row]) found.push(first, row);
    else return [];
  }
  return found;
}
