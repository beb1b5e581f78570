import { z } from 'zod';
import { isTruthy } from '../data/value.ts';
import { formulaKey } from '../spec/keys.ts';
import { choosing } from './places.ts';
import { defineValueStep } from './value-step.ts';

const schema = z
  .strictObject({
    op: z.literal('filter'),
    expr: formulaKey('The test. An item is left out if it gives false, null, 0, empty text or an empty list.'),
  })
  .meta({ title: 'Filter', description: 'The items that pass a test.' });

export const filter = defineValueStep(schema, ({ expr }, build) => {
  const test = build.formula(expr, 'expr');
  return choosing(function* (items, scope) {
    const kept: number[] = [];
    yield* items.visitInSlices((item, position) => {
      if (isTruthy(test(item, scope))) kept.push(position);
    });
    return kept;
  });
});
