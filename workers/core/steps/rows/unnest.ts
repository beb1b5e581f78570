import { z } from 'zod';
import { itemsOf } from '../../data/columns/selection.ts';
import { describeValue } from '../../data/describe.ts';
import { dataError } from '../../data/problem.ts';
import { fieldType, itemType, listOf, orNull, withFieldType } from '../../data/types/types.ts';
import type { Path, Value } from '../../data/value.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { fieldFormula } from '../../formula/syntax/print.ts';
import type { Action } from '../definition/action.ts';
import type { BoundFormula } from '../definition/bound.ts';
import { defineRowStep } from '../definition/step.ts';
import { byItem } from './lineage.ts';
import { asRecord, withField } from './records.ts';

const schema = z
  .strictObject({
    op: z.literal('unnest'),
    field: z.string().describe('The name of the field that holds a list.'),
    keepEmpty: z
      .boolean()
      .optional()
      .meta({ description: 'Keeps a record whose list is empty, with null in the field.', default: false }),
  })
  .meta({ title: 'Unnest', description: 'One record for each element of a list field.' });

export interface UnnestArgs {
  field: string;
  list: BoundFormula;
  keepEmpty: boolean;
}

export const unnest = defineRowStep({
  schema,
  rows: 'changed',
  otherInputs: {},
  bind: ({ field, keepEmpty = false }, binder): UnnestArgs => ({
    field,
    list: binder.itemFormula(fieldFormula([field]), 'field'),
    keepEmpty,
  }),
  streaming: () => 'rowByRow',
  reads: ({ field }, later) => [...later, [field]],
  resultType({ field }, input) {
    const item = itemType(input);
    return listOf(withFieldType(item, field, orNull(itemType(fieldType(item, field)))));
  },
  compile: compileUnnest,
});

function compileUnnest({ field, list: { evaluate: read }, keepEmpty }: UnnestArgs): Action {
  function elementsOf(item: Value, scope: Scope): Value[] {
    const list = read(asRecord(item), scope) ?? [];
    if (!Array.isArray(list))
      throw dataError(`The field "${field}" should hold a list, but has ${describeValue(list)}.`);
    return keepEmpty && !list.length ? [null] : list;
  }

  return {
    *work(input, scope) {
      const records: Value[] = [];
      yield* itemsOf(input).visitInSlices((item) => {
        for (const element of elementsOf(item, scope)) records.push(withField(asRecord(item), field, element));
      });
      return records;
    },
    trace(input, scope, places) {
      const origins = itemsOf(input).items.flatMap((item, position) =>
        elementsOf(item, scope).map((_, index): Path => [position, field, index]),
      );
      return byItem(places, origins.length).flatMap(([position, within]) =>
        within.map((place) => {
          const isElement = !place.length || place[0] === field;
          return isElement ? [...origins[position], ...place.slice(1)] : [origins[position][0], ...place];
        }),
      );
    },
  };
}
