import { z } from 'zod';
import { codeOf, keyCoder } from '../../data/columns/key-coder.ts';
import { ranksOf } from '../../data/ranks.ts';
import { itemType, listOf } from '../../data/types/types.ts';
import type { Value } from '../../data/value.ts';
import type { Action } from '../definition/action.ts';
import type { BoundFormula } from '../definition/bound.ts';
import { formulaKey } from '../definition/keys.ts';
import { defineRowStep } from '../definition/step.ts';
import { pickingAction } from './lineage.ts';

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
}

export const sort = defineRowStep({
  schema,
  rows: 'kept',
  otherInputs: {},
  bind: ({ by }, binder): SortKey[] =>
    (by?.length ? by : [{ expr: '$' }]).map(({ expr, desc = false, natural = false }, index) => ({
      value: binder.itemFormula(expr, 'by', index, 'expr'),
      desc,
      natural,
    })),
  streaming: () => 'none',
  reads: (keys, later, use) => [...later, ...keys.flatMap(({ value }) => value.reads(use))],
  resultType: (_args, input) => listOf(itemType(input)),
  compile: compileSort,
});

function compileSort(keys: readonly SortKey[]): Action {
  return pickingAction(function* (items, scope) {
    let order = Array.from({ length: items.length }, (_, position) => position);
    // Only the distinct values are compared. A stable counting sort then orders the items, by the last key first.
    for (const {
      value: { evaluate },
      desc,
      natural,
    } of keys.toReversed()) {
      const coder = keyCoder(items.length);
      const values: Value[] = [];
      const codes = new Array<number>(items.length);
      yield* items.visitInSlices((item, position) => {
        const value = evaluate(item, scope);
        codes[position] = codeOf(coder, value);
        if (codes[position] === values.length) values.push(value);
      });
      order = countingSort(order, codes, ranksOf(values, { desc, natural }));
    }
    return order;
  });
}

function countingSort(order: readonly number[], codes: readonly number[], ranks: Int32Array): number[] {
  const next = new Int32Array(ranks.length + 1);
  for (const code of codes) next[ranks[code] + 1]++;
  for (let rank = 1; rank < next.length; rank++) next[rank] += next[rank - 1];
  const sorted = new Array<number>(order.length);
  for (const position of order) sorted[next[ranks[codes[position]]]++] = position;
  return sorted;
}
