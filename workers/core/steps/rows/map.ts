import { z } from 'zod';
import { itemsOf, materialize, type Rows } from '../../data/columns/selection.ts';
import { showValue } from '../../data/describe.ts';
import { itemType, listOf } from '../../data/types/types.ts';
import type { Value } from '../../data/value.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { runNow, type Action, type NestedInputs } from '../definition/action.ts';
import type { BoundValue } from '../definition/bound.ts';
import { formulaKey, stepsKey } from '../definition/keys.ts';
import { defineRowStep } from '../definition/step.ts';
import { traceEntries, under } from './lineage.ts';

const schema = z
  .strictObject({
    op: z.literal('map'),
    expr: formulaKey('What each item becomes.').optional(),
    steps: stepsKey('Steps that each item passes through, instead of a formula.').optional(),
  })
  .meta({ title: 'Map', description: 'Each item through a formula, or through steps.' });

export function itemInputs(input: Rows, scope: Scope): NestedInputs {
  const items = itemsOf(input);
  return {
    count: items.length,
    dependsOn: null,
    label: (index) => `${index + 1}: ${showValue(items.at(index), 60)}`,
    at: (index) => ({ input: items.at(index), scope, back: (places) => under(index, places) }),
  };
}

export const map = defineRowStep({
  schema,
  rows: 'changed',
  otherInputs: {},
  bind({ expr, steps }, binder): BoundValue {
    if ((expr === undefined) === (steps === undefined)) binder.error('"map" needs either "expr" or "steps".');
    return expr === undefined ? binder.steps(steps ?? [], 'steps') : binder.itemFormula(expr, 'expr');
  },
  streaming: () => 'rowByRow',
  reads: (each, later, use) => each.reads(use, later),
  resultType: (each, input, context) => listOf(each.resultType(itemType(input), context)),
  compile: compileMap,
});

function compileMap(each: BoundValue): Action {
  return {
    *work(input, scope) {
      const items = itemsOf(input);
      const table = each.mapColumns?.(items, scope);
      if (table) return table;
      const results = new Array<Value>(items.length);
      const column = each.kind === 'formula' && scope.columns?.columnOf(items.list, each);
      if (column) {
        each.checks?.seeEach(items, scope);
        items.visitColumn(column, (value, position) => void (results[position] = value));
        return results;
      }
      yield* items.visitInSlices((item, position) => {
        results[position] = materialize(runNow(each, item, scope));
      });
      return results;
    },
    enter: itemInputs,
    trace: (input, scope, places, trail) => traceEntries(itemInputs(input, scope), each, places, trail),
  };
}
