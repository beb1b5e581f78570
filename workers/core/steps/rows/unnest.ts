import { z } from 'zod';
import { columnOfValues } from '../../data/columns/column.ts';
import { ColumnTable } from '../../data/columns/column-table.ts';
import { itemsOf, Selection } from '../../data/columns/selection.ts';
import { describeValue } from '../../data/describe.ts';
import { refuseTooManyRows } from '../../data/limits.ts';
import { dataError } from '../../data/problem.ts';
import { fieldType, itemType, listOf, orNull, withFieldType } from '../../data/types/types.ts';
import type { Path, Value, ValueRecord } from '../../data/value.ts';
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

function compileUnnest({ field, list: formula, keepEmpty }: UnnestArgs): Action {
  function asElements(value: Value): Value[] {
    const list = value ?? [];
    if (!Array.isArray(list))
      throw dataError(`The field "${field}" should hold a list, but has ${describeValue(list)}.`);
    return keepEmpty && !list.length ? [null] : list;
  }
  const elementsOf = (item: Value, scope: Scope): Value[] => asElements(formula.evaluate(asRecord(item), scope));

  return {
    *work(input, scope) {
      const items = itemsOf(input);
      const lists = new Array<Value[]>(items.length);
      const column = !Array.isArray(items.list) && scope.columns?.columnOf(items.list, formula);
      if (column) items.visitColumn(column, (value, position) => void (lists[position] = asElements(value)));
      else yield* items.visitInSlices((item, position) => void (lists[position] = elementsOf(item, scope)));
      const count = lists.reduce((sum, { length }) => sum + length, 0);
      refuseTooManyRows(
        count,
        `Unnesting "${field}" would give`,
        'Filter the rows first, or sum the lists where they are.',
      );
      const made = new Array<Value>(count);
      let at = 0;
      if (column) {
        const rows = new Int32Array(count);
        lists.forEach((list, position) => {
          rows.fill(items.rowAt(position), at, at + list.length);
          for (const element of list) made[at++] = element;
        });
        return new Selection((items.list as ColumnTable).take(rows).with(field, columnOfValues(made)));
      }
      yield* items.visitInSlices((item, position) => {
        for (const element of lists[position]) made[at++] = withField(item as ValueRecord, field, element);
      });
      return made;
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
