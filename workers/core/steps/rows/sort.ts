import { z } from 'zod';
import { codeOf, keyCoder } from '../../data/columns/key-coder.ts';
import { compareValues } from '../../data/order.ts';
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
        }),
      )
      .optional()
      .describe('What to sort by; a later entry breaks ties. By default the items themselves.'),
  })
  .meta({ title: 'Sort', description: 'The items in order. Equal items keep their order.' });

interface SortKey {
  value: BoundFormula;
  desc: boolean;
}

export const sort = defineRowStep({
  schema,
  rows: 'kept',
  otherInputs: {},
  bind: ({ by }, binder): SortKey[] =>
    (by?.length ? by : [{ expr: '$' }]).map(({ expr, desc = false }, index) => ({
      value: binder.itemFormula(expr, 'by', index, 'expr'),
      desc,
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
    } of keys.toReversed()) {
      const coder = keyCoder(items.length);
      const values: Value[] = [];
      const codes = new Array<number>(items.length);
      yield* items.visitInSlices((item, position) => {
        const value = evaluate(item, scope);
        codes[position] = codeOf(coder, value);
        if (codes[position] === values.length) values.push(value);
      });
      order = countingSort(order, codes, codesInOrder(values, desc ? -1 : 1));
    }
    return order;
  });
}

function codesInOrder(values: readonly Value[], sign: number): number[] {
  return [...values.keys()].sort((first, second) => {
    const [a, b] = [values[first], values[second]];
    if (typeof a === 'number' && typeof b === 'number') return sign * (a - b);
    return (a === null || b === null ? 1 : sign) * compareValues(a, b);
  });
}

function countingSort(order: readonly number[], codes: readonly number[], sortedCodes: readonly number[]): number[] {
  const next = new Array<number>(sortedCodes.length).fill(0);
  for (const code of codes) next[code]++;
  let start = 0;
  for (const code of sortedCodes) {
    const count = next[code];
    next[code] = start;
    start += count;
  }
  const sorted = new Array<number>(order.length);
  for (const position of order) sorted[next[codes[position]]++] = position;
  return sorted;
}
