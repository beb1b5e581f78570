import { z } from 'zod';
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
  compile: ({ test: { evaluate } }) =>
    pickingAction(function* (items, scope) {
      const kept: number[] = [];
      yield* items.visitInSlices((item, position) => {
        if (isTruthy(evaluate(item, scope))) kept.push(position);
      });
      return kept;
    }),
});
