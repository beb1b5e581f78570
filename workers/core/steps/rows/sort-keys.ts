import { z } from 'zod';
import type { Codes } from '../../data/columns/codes.ts';
import { positionsBelow, Selection } from '../../data/columns/selection.ts';
import { ranksOf } from '../../data/ranks.ts';
import type { Work } from '../../data/work.ts';
import { seeRows, type RowCheck } from '../../formula/notes/row-check.ts';
import { textOrderCheck } from '../../formula/notes/text-order.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import type { BoundFormula } from '../definition/bound.ts';
import { formulaKey } from '../definition/keys.ts';
import type { Binder } from '../definition/step.ts';
import { rowKeys } from './row-keys.ts';

const sortKeySchema = z.strictObject({
  expr: formulaKey('The value to sort by.'),
  desc: z.boolean().optional().meta({ description: 'Largest first. Empty values stay last.', default: false }),
  natural: z.boolean().optional().meta({
    description: 'Text goes as in a dictionary, whatever its case and accents, and Item 2 before Item 10.',
    default: false,
  }),
});

export function sortKeysKey(description: string): z.ZodArray<typeof sortKeySchema> {
  return z.array(sortKeySchema).describe(description);
}

export interface SortKey {
  value: BoundFormula;
  desc: boolean;
  natural: boolean;
  textOrder?: RowCheck;
}

export function bindSortKeys(keys: readonly z.infer<typeof sortKeySchema>[], binder: Binder, key: string): SortKey[] {
  return keys.map(({ expr, desc = false, natural = false }, index) => {
    const value = binder.itemFormula(expr, key, index, 'expr');
    return { value, desc, natural, textOrder: binder.check(textOrderCheck(value, value.expression, { natural })) };
  });
}

/** Where each item stands by one key: `ranks[codes[position]]`, which is the same for those that tie. */
export interface Ranking {
  codes: Codes;
  ranks: Int32Array;
}

/** Only the distinct values are compared. */
export function* rankItems(items: Selection, keys: readonly SortKey[], scope: Scope): Work<Ranking[]> {
  const rankings: Ranking[] = [];
  for (const key of keys) {
    key.value.checks?.seeEach(items, scope);
    if (key.textOrder) seeRows(key.textOrder, items, scope, true);
    const { codes, keyCount, keyAt } = yield* rowKeys(items, key.value, scope);
    rankings.push({
      codes,
      ranks: ranksOf(
        Array.from({ length: keyCount }, (_, code) => keyAt(code)),
        key,
      ),
    });
  }
  return rankings;
}

/** A stable counting sort, by the last key first. */
export function sortedPositions(count: number, rankings: readonly Ranking[]): Int32Array {
  return rankings.reduceRight(countingSort, positionsBelow(count));
}

function countingSort(order: Int32Array, { codes, ranks }: Ranking): Int32Array {
  const next = new Int32Array(ranks.length + 1);
  for (let at = 0; at < codes.length; at++) next[ranks[codes[at]] + 1]++;
  for (let rank = 1; rank < next.length; rank++) next[rank] += next[rank - 1];
  const sorted = new Int32Array(order.length);
  for (let at = 0; at < order.length; at++) sorted[next[ranks[codes[order[at]]]]++] = order[at];
  return sorted;
}
