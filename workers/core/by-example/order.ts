import { compareValues } from '../data/order.ts';
import { isNumeric, type Value } from '../data/value.ts';
import { fieldFormula } from '../formula/syntax/print.ts';
import type { AnyStep } from '../steps/definition/bound.ts';
import type { OutputValue, RowGroup } from './fit.ts';
import type { Budget } from './table.ts';

export interface FoundSortKey {
  expr: string;
  desc: boolean;
}

/** As the Sort step compares: nulls come last either way. */
export function compareFor(desc: boolean, a: Value, b: Value): number {
  return desc && a !== null && b !== null ? compareValues(b, a) : compareValues(a, b);
}

export function sortSteps(keys: readonly FoundSortKey[]): AnyStep[] {
  return keys.length ? [{ op: 'sort', by: keys.map(({ expr, desc }) => ({ expr, ...(desc && { desc }) })) }] : [];
}

export function sortWords(keys: readonly FoundSortKey[]): string {
  return keys.map(({ expr, desc }) => (expr === '$' ? 'value' : expr) + (desc ? ' (descending)' : '')).join(', then ');
}

/** Two groups, of which the first must come before the second. */
export type Precedence = readonly [RowGroup, RowGroup];

const MAX_SORT_KEYS = 3;
const isMet = ([a, b]: Precedence): boolean => a.rows[0] < b.rows[0];

/** The shortest sorts that meet the constraints, the likeliest first. `[[]]` if no sort is needed. */
export function sortsFor(
  precedences: readonly Precedence[],
  figures: readonly OutputValue[],
  budget: Budget,
): FoundSortKey[][] {
  if (precedences.every(isMet)) return [[]];
  const options = figures.flatMap(({ names, read }, position) => {
    const known = new Map<RowGroup, Value>();
    const valueOf = (group: RowGroup): Value => {
      if (!known.has(group)) {
        budget.spend(group.rows.length);
        const value = read(group);
        // Round, because sums that should be equal may differ in their last digit.
        known.set(group, typeof value === 'number' && value % 1 ? Number(value.toPrecision(13)) : value);
      }
      return known.get(group) as Value;
    };
    // Names and years are usually sorted ascending, and amounts descending.
    const isAmount = position > 0 && isNumeric(valueOf(precedences[0][0]));
    return [false, true].map((desc) => ({ expr: fieldFormula(names), desc, valueOf, isUsual: desc === isAmount }));
  });
  options.sort((a, b) => Number(b.isUsual) - Number(a.isUsual));

  let open = [{ keys: [] as FoundSortKey[], ties: precedences }];
  for (let length = 0; length < MAX_SORT_KEYS; length++) {
    open = open.flatMap(({ keys, ties }) =>
      options.flatMap(({ expr, desc, valueOf }) => {
        const order = ([a, b]: Precedence): number => compareFor(desc, valueOf(a), valueOf(b));
        if (ties.some((pair) => order(pair) > 0)) return [];
        const left = ties.filter((pair) => order(pair) === 0);
        return left.length < ties.length ? [{ keys: [...keys, { expr, desc }], ties: left }] : [];
      }),
    );
    const done = open.filter(({ ties }) => ties.every(isMet));
    if (done.length) return done.map(({ keys }) => keys);
    open = open.slice(0, 20);
  }
  return [];
}
