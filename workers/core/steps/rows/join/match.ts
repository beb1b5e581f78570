import type { Codes } from '../../../data/columns/codes.ts';
import { constantColumn, type Column } from '../../../data/columns/column.ts';
import { distinctOf } from '../../../data/columns/column-keys.ts';
import { nullsOf } from '../../../data/columns/column-views.ts';
import { combineKeys, renumber } from '../../../data/columns/hashing.ts';
import { MAX_ROWS } from '../../../data/limits.ts';
import type { Work } from '../../../data/work.ts';
import { asOrderings, boundOf, containmentTest, equalityKeys, type Bound, type Condition } from './conditions.ts';
import { ANY_ROW, RangeIndex } from './range-index.ts';

export type MatchMode = 'all' | 'first' | 'closest';

/**
 * The rows of the right that each row of the left matches, in their own order. Left rows that agree in every condition
 * share one list.
 */
export interface Matches {
  /** For each left row, the number of its list. */
  lists: Codes;
  starts: Int32Array;
  counts: Int32Array;
  rows: Int32Array;
  /** Whether the search stopped at the limit on rows. */
  isCutShort: boolean;
}

export interface MatchRequest {
  conditions: readonly Condition[];
  leftCount: number;
  rightCount: number;
  mode: MatchMode;
  isLoose: boolean;
}

/** 1 for the rows that have a null in any of these, and so match nothing. */
function anyNull(columns: readonly Column[], length: number): Uint8Array {
  return columns
    .map(nullsOf)
    .reduce((mask, nulls) => mask.map((isNull, row) => isNull | nulls[row]), new Uint8Array(length));
}

/** The rows that are not left out, key by key. */
function bucketsOf(codes: Codes, keyCount: number, isOut: Uint8Array): { byKey: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(keyCount + 1);
  for (let row = 0; row < codes.length; row++) if (!isOut[row]) starts[codes[row] + 1]++;
  for (let key = 1; key <= keyCount; key++) starts[key] += starts[key - 1];
  const [byKey, next] = [new Int32Array(starts[keyCount]), starts.slice()];
  for (let row = 0; row < codes.length; row++) if (!isOut[row]) byKey[next[codes[row]]++] = row;
  return { byKey, starts };
}

/** The same request, with each `=` one that has keys, and with `closest` only where one match can be nearer than another. */
function searchable(request: MatchRequest): MatchRequest {
  const { conditions, mode, isLoose } = request;
  const orderings = conditions.map((condition) => asOrderings(condition, isLoose));
  return {
    ...request,
    conditions: [...orderings.flatMap((pair) => pair ?? []), ...conditions.filter((_, at) => !orderings[at])],
    mode: mode === 'closest' && conditions.at(-1)?.compare === '=' ? 'first' : mode,
  };
}

export function* findMatches(given: MatchRequest): Work<Matches> {
  const request = searchable(given);
  const { conditions, leftCount, rightCount, mode, isLoose } = request;
  const equalities = conditions.filter(({ compare }) => compare === '=');
  const keys = equalities
    .map((condition) => equalityKeys(condition, isLoose))
    .reduce(combineKeys, distinctOf(constantColumn(null, leftCount + rightCount)));
  const isRightOut = anyNull(
    conditions.map(({ right }) => right),
    rightCount,
  );
  const { byKey, starts } = bucketsOf(keys.codes.subarray(leftCount), keys.keyCount, isRightOut);
  const leftKeys = keys.codes.subarray(0, leftCount);
  if (equalities.length < conditions.length)
    return yield* searchWithinKeys(request, leftKeys, keys.keyCount, byKey, starts);
  // A null key has no rows on the right, so it needs no care on the left.
  const counts = starts.subarray(1).map((end, key) => Math.min(end - starts[key], mode === 'all' ? Infinity : 1));
  return { lists: leftKeys, starts, counts, rows: byKey, isCutShort: false };
}

function* searchWithinKeys(
  { conditions, leftCount, mode, isLoose }: MatchRequest,
  leftKeys: Codes,
  keyCount: number,
  byKey: Int32Array,
  keyStarts: Int32Array,
): Work<Matches> {
  const others = conditions.filter(({ compare }) => compare !== '=');
  // The last condition says what is closest, so the index is sorted by it.
  const [first, second, ...further] = others
    .filter(({ compare }) => compare !== 'contains')
    .toReversed()
    .map(boundOf) as (Bound | undefined)[];
  const tests = [
    ...(further as Bound[]).map(
      ({ left, right }) =>
        (leftRow: number, row: number) =>
          right[row] <= left[leftRow],
    ),
    ...others.filter(({ compare }) => compare === 'contains').map((condition) => containmentTest(condition, isLoose)),
  ];
  const index = first && new RangeIndex(byKey, keyStarts, first, second);
  const isLeftOut = anyNull(
    others.map(({ left }) => left),
    leftCount,
  );
  const lists = others.map(({ left }) => distinctOf(left)).reduce(combineKeys, renumber(leftKeys, keyCount));

  const [starts, counts] = [new Int32Array(lists.keyCount), new Int32Array(lists.keyCount)];
  let rows = new Int32Array(lists.keyCount + 1);
  let [used, start, leftRow] = [0, 0, 0];
  function onRow(row: number): number {
    for (const test of tests) if (!test(leftRow, row)) return ANY_ROW;
    if (mode !== 'all') used = start;
    if (used === rows.length) {
      const full = rows;
      (rows = new Int32Array(2 * used)).set(full);
    }
    rows[used++] = row;
    return mode === 'all' ? ANY_ROW : mode === 'first' ? row : 0;
  }

  for (let list = 0; list < lists.keyCount && used <= MAX_ROWS; list++) {
    leftRow = lists.firstRows[list];
    starts[list] = start = used;
    if (isLeftOut[leftRow]) continue;
    const key = leftKeys[leftRow];
    if (index) index.search(key, leftRow, onRow);
    else for (let at = keyStarts[key]; at < keyStarts[key + 1] && onRow(byKey[at]) === ANY_ROW; at++);
    counts[list] = used - start;
    if (index && counts[list] > 1) rows.subarray(start, used).sort();
    if (list % 1024 === 1023) yield { done: list, total: lists.keyCount };
  }
  return { lists: lists.codes, starts, counts, rows, isCutShort: used > MAX_ROWS };
}

export interface JoinMatches {
  request: MatchRequest;
  matches: Matches;
}
