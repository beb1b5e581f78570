import { z } from 'zod';
import type { Codes } from '../../data/columns/codes.ts';
import { positionsBelow, Selection } from '../../data/columns/selection.ts';
import { ranksOf } from '../../data/ranks.ts';
import { itemType, listOf } from '../../data/types/types.ts';
import type { Work } from '../../data/work.ts';
import { seeRows, type RowCheck } from '../../formula/notes/row-check.ts';
import { textOrderCheck } from '../../formula/notes/text-order.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import type { BoundFormula } from '../definition/bound.ts';
import { formulaKey } from '../definition/keys.ts';
import { defineRowStep } from '../definition/step.ts';
import { pickingAction } from './lineage.ts';
import { rowKeys } from './row-keys.ts';

const schema = z
  .strictObject({
    op: z.literal('sort'),
    by: z
      .array(
        z.strictObject({
          expr: formulaKey('The value to sort by.'),
          desc: z.boolean().optional().meta({ description: 'Largest first. Empty values stay last.', default: false }),
          natural: z.boolean().optional().meta({
            description: 'Text goes as in a dictionary, whatever its case and accents, and Item 2 before Item 10.',
            default: false,
          }),
        }),
      )
      .optional()
      .describe('What to sort by; a later entry breaks ties. By default the items themselves.'),
  })
  .meta({ title: 'Sort', description: 'The items in order. Equal items keep their order.' });

export interface SortKey {
  value: BoundFormula;
  desc: boolean;
  natural: boolean;
  textOrder?: RowCheck;
}

export const sort = defineRowStep({
  schema,
  rows: 'kept',
  otherInputs: {},
  bind: ({ by }, binder): SortKey[] =>
    (by?.length ? by : [{ expr: '$' }]).map(({ expr, desc = false, natural = false }, index) => {
      const value = binder.itemFormula(expr, 'by', index, 'expr');
      return { value, desc, natural, textOrder: binder.check(textOrderCheck(value, value.expression, { natural })) };
    }),
  streaming: () => 'none',
  reads: (keys, later, use) => [...later, ...keys.flatMap(({ value }) => value.reads(use))],
  resultType: (_args, input) => listOf(itemType(input)),
  compile: (keys) => pickingAction((items, scope) => sortedPositions(items, keys, scope)),
});

/** Only the distinct values are compared. A stable counting sort then orders the items, by the last key first. */
export function* sortedPositions(items: Selection, keys: readonly SortKey[], scope: Scope): Work<Int32Array> {
  let order = positionsBelow(items.length);
  for (const key of keys.toReversed()) {
    key.value.checks?.seeEach(items, scope);
    if (key.textOrder) seeRows(key.textOrder, items, scope, true);
    const { codes, keyCount, keyAt } = yield* rowKeys(items, key.value, scope);
    order = countingSort(
      order,
      codes,
      ranksOf(
        Array.from({ length: keyCount }, (_, code) => keyAt(code)),
        key,
      ),
    );
  }
  return order;
}

function countingSort(order: Int32Array, codes: Codes, ranks: Int32Array): Int32Array {
  const next = new Int32Array(ranks.length + 1);
  for (let at = 0; at < codes.length; at++) next[ranks[codes[at]] + 1]++;
  for (let rank = 1; rank < next.length; rank++) next[rank] += next[rank - 1];
  const sorted = new Int32Array(order.length);
  for (let at = 0; at < order.length; at++) sorted[next[ranks[codes[order[at]]]]++] = order[at];
  return sorted;
}
