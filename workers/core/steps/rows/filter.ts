import { z } from 'zod';
import { truthOf } from '../../data/columns/column-views.ts';
import { Selection } from '../../data/columns/selection.ts';
import { itemType, listOf } from '../../data/types/types.ts';
import { isTruthy } from '../../data/value.ts';
import { formulaKey } from '../definition/keys.ts';
import { defineRowStep } from '../definition/step.ts';
import { pickingAction } from './lineage.ts';

const schema = z
  .strictObject({
    op: z.literal('filter'),
    expr: formulaKey('The test. An item is left out if it gives false, null, 0, empty text or an empty list.'),
  })
  .meta({ title: 'Filter', description: 'The items that pass a test.' });

export const filter = defineRowStep({
  schema,
  rows: 'kept',
  otherInputs: {},
  bind: ({ expr }, binder) => ({ test: binder.itemFormula(expr, 'expr') }),
  streaming: () => 'rowByRow',
  reads: ({ test }, later, use) => [...later, ...test.reads(use)],
  resultType: (_args, input) => listOf(itemType(input)),
  compile: ({ test }) =>
    pickingAction(function* (items, scope) {
      test.checks?.seeEach(items, scope);
      const kept = new Int32Array(items.length);
      const column = scope.columns?.columnOf(items.list, test);
      if (column) return kept.subarray(0, findPassing(truthOf(column), items, kept));
      let count = 0;
      yield* items.visitInSlices((item, position) => {
        if (isTruthy(test.evaluate(item, scope))) kept[count++] = position;
      });
      return kept.subarray(0, count);
    }),
});

function findPassing(mask: Uint8Array, items: Selection, kept: Int32Array): number {
  const { isWhole } = items;
  let count = 0;
  for (let position = 0; position < kept.length; position++) {
    kept[count] = position;
    count += mask[isWhole ? position : items.rowAt(position)];
  }
  return count;
}
