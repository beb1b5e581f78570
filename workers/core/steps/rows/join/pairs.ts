import { NO_ROW } from '../../../data/columns/column.ts';
import { positionsBelow } from '../../../data/columns/selection.ts';
import type { Matches } from './match.ts';

export type JoinType = 'left' | 'inner' | 'full' | 'semi' | 'anti';

/** The rows of a join's result, each as a row of either side or `NO_ROW`. */
export interface Pairs {
  left: Int32Array;
  right: Int32Array;
}

/** How many rows the left rows become. */
export function countPairs({ lists, counts }: Matches, type: JoinType): number {
  const least = type === 'left' || type === 'full' ? 1 : 0;
  let total = 0;
  for (let row = 0; row < lists.length; row++) total += Math.max(least, counts[lists[row]]);
  return total;
}

/** The left rows whose number of matches passes a test. */
export function rowsByMatchCount({ lists, counts }: Matches, test: (count: number) => boolean): Int32Array {
  return positionsBelow(lists.length).filter((row) => test(counts[lists[row]]));
}

/** The right rows that no left row has. */
export function unmatchedRight({ lists, starts, counts, rows }: Matches, rightCount: number): Int32Array {
  const [isMatched, isSeen] = [new Uint8Array(rightCount), new Uint8Array(counts.length)];
  for (const list of lists) {
    if (!isSeen[list]) for (let at = 0; at < counts[list]; at++) isMatched[rows[starts[list] + at]] = 1;
    isSeen[list] = 1;
  }
  return positionsBelow(rightCount).filter((row) => !isMatched[row]);
}

export function pairsOf(matches: Matches, type: JoinType, rightCount: number): Pairs {
  if (type === 'semi' || type === 'anti') {
    const left = rowsByMatchCount(matches, (count) => count > 0 === (type === 'semi'));
    return { left, right: new Int32Array(left.length).fill(NO_ROW) };
  }
  const { lists, starts, counts, rows } = matches;
  const rest = type === 'full' ? unmatchedRight(matches, rightCount) : new Int32Array(0);
  const size = countPairs(matches, type) + rest.length;
  const [left, right] = [new Int32Array(size).fill(NO_ROW), new Int32Array(size).fill(NO_ROW)];
  let used = 0;
  for (let row = 0; row < lists.length; row++) {
    const list = lists[row];
    if (counts[list] === 0 && type !== 'inner') left[used++] = row;
    for (let at = 0; at < counts[list]; at++) {
      left[used] = row;
      right[used++] = rows[starts[list] + at];
    }
  }
  right.set(rest, used);
  return { left, right };
}
