import { itemsOf, type Selection } from '../../core/data/columns/selection.ts';
import { dataError } from '../../core/data/problem.ts';
import { finishInSlices } from '../../core/data/work.ts';
import { itemsOfSource } from '../../core/steps/rows/as-columns.ts';
import { matchRows, type JoinArgs } from '../../core/steps/rows/join-rows.ts';
import { rowsByMatchCount, unmatchedRight } from '../../core/steps/rows/join/pairs.ts';
import { columns } from '../columns.ts';
import { likelyKeys, type KeyPair } from '../join-keys.ts';
import type { Handle } from '../protocol.ts';
import { results } from '../result-store.ts';
import { Stage } from '../stage.ts';
import { summaryOf } from '../summary.ts';

/** `unused` are rows of the other side. The rest are rows of the Join's own input, and `multiplied` are also `matched`. */
export type MatchOutcome = 'matched' | 'unmatched' | 'multiplied' | 'unused';

const ROWS_SHOWN = 1000;

interface Outcome {
  count: number;
  /** The first of its rows, as positions in `items`. */
  first: Int32Array;
  items: Selection;
}

const known = new WeakMap<Stage, Promise<Record<MatchOutcome, Outcome>>>();

async function findOutcomes({ origin }: Stage): Promise<Record<MatchOutcome, Outcome>> {
  if (origin?.step?.op !== 'join') throw dataError('This step is not a Join.');
  const args = origin.args as JoinArgs;
  const [own, other] = [itemsOf(origin.from.rows), itemsOfSource(args.from)];
  const scope = { warn() {}, columns, group: origin.from.group };
  const { matches } = await finishInSlices(matchRows(args, own, scope), { signal: new AbortController().signal });
  const outcome = (items: Selection, rows: Int32Array): Outcome => ({
    items,
    count: rows.length,
    first: rows.slice(0, ROWS_SHOWN),
  });
  const ownWith = (test: (count: number) => boolean): Outcome => outcome(own, rowsByMatchCount(matches, test));
  // These stop at a row's first match and bring nothing, so no row of the other side is used or unused.
  const onlyFilters = args.type === 'semi' || args.type === 'anti';
  return {
    matched: ownWith((count) => count > 0),
    unmatched: ownWith((count) => count === 0),
    multiplied: ownWith((count) => count > 1),
    unused: outcome(other, onlyFilters ? new Int32Array(0) : unmatchedRight(matches, other.length)),
  };
}

function outcomesOf(handle: Handle): Promise<Record<MatchOutcome, Outcome>> {
  const stage = results.get(handle);
  const outcomes = known.get(stage) ?? findOutcomes(stage);
  known.set(stage, outcomes);
  return outcomes;
}

export const joins = {
  /** The columns that two lists of rows most likely match on. `otherName` is what the second is called. */
  keys(own: Handle, other: Handle, otherName: string): KeyPair[] {
    const [here, there] = [own, other].map((handle) => results.get(handle));
    if (![here, there].every((stage) => stage.kind === 'value' && summaryOf(stage).shape === 'list')) return [];
    const sideOf = (stage: Stage) => ({ items: itemsOf(stage.rows), fields: summaryOf(stage).fields });
    return likelyKeys(sideOf(here), sideOf(there), otherName);
  },

  /** `handle` is the result of a Join. */
  async counts(handle: Handle): Promise<Record<MatchOutcome, number>> {
    const { matched, unmatched, multiplied, unused } = await outcomesOf(handle);
    return { matched: matched.count, unmatched: unmatched.count, multiplied: multiplied.count, unused: unused.count };
  },

  /** The first rows behind a count, as a list to page through until the next run. */
  async rows(handle: Handle, which: MatchOutcome): Promise<{ handle: Handle; shown: number; count: number }> {
    const { items, first, count } = (await outcomesOf(handle))[which];
    const rows = Array.from(first, (position) => items.at(position));
    return { handle: results.add(new Stage('value', rows)).handle, shown: rows.length, count };
  },
};
