import { z } from 'zod';
import { isTruthy } from '../../data/value.ts';
import { defineValueStep } from '../definition/action.ts';
import { formulaKey } from '../definition/keys.ts';
import { pickingAction } from './lineage.ts';

const schema = z
  .strictObject({
    op: z.literal('filter'),
    expr: formulaKey('The test. An item is left out if it gives false, null, 0, empty text or an empty list.'),
  })
  .meta({ title: 'Filter', description: 'The items that pass a test.' });

export const filter = defineValueStep(schema, ({ expr }, build) => {
  const test = build.formula(expr, 'expr');
  return pickingAction(function* (items, scope) {
    const kept: number[] = [];
    yield* items.visitInSlices((item, position) => {
      if (isTruthy(test(item, scope))) kept.push(position);
    });
    return kept;
  });
});
