import { z } from 'zod';
import { showValue } from '../data/describe.ts';
import type { Value } from '../data/value.ts';
import { formulaKey, stepsKey } from '../spec/keys.ts';
import type { Scope } from '../spec/step.ts';
import { traceEntries, under } from './places.ts';
import { itemsOf, settled, type Flowing } from './selection.ts';
import { defineValueStep, runNow, type Entrance } from './value-step.ts';

const schema = z
  .strictObject({
    op: z.literal('map'),
    expr: formulaKey('What each item becomes.').optional(),
    steps: stepsKey('Steps that each item passes through, instead of a formula.').optional(),
  })
  .meta({ title: 'Map', description: 'Each item through a formula, or through steps.' });

export function enterItems(input: Flowing, scope: Scope): Entrance {
  const items = itemsOf(input);
  return {
    count: items.length,
    label: (index) => `${index + 1}: ${showValue(items.at(index), 60)}`,
    at: (index) => ({ input: items.at(index), scope, back: (places) => under(index, places) }),
  };
}

export const map = defineValueStep(schema, ({ expr, steps }, build) => {
  if ((expr === undefined) === (steps === undefined)) build.error('"map" needs either "expr" or "steps".');
  const each = expr === undefined ? build.steps(steps ?? [], 'steps') : build.bind(expr, 'item', 'expr');
  return {
    *work(input, scope) {
      const items = itemsOf(input);
      const results = new Array<Value>(items.length);
      yield* items.visitInSlices((item, position) => {
        results[position] = settled(runNow(each, item, scope));
      });
      return results;
    },
    enter: enterItems,
    trace: (input, scope, places, trail) => traceEntries(enterItems(input, scope), each, places, trail),
  };
});
