import { z } from 'zod';
import { itemType, listOf } from '../../data/types/types.ts';
import { defineRowStep } from '../definition/step.ts';
import { pickingAction } from './lineage.ts';
import { bindSortKeys, rankItems, sortedPositions, sortKeysKey } from './sort-keys.ts';

const schema = z
  .strictObject({
    op: z.literal('sort'),
    by: sortKeysKey('What to sort by; a later entry breaks ties. By default the items themselves.').optional(),
  })
  .meta({ title: 'Sort', description: 'The items in order. Equal items keep their order.' });

export const sort = defineRowStep({
  schema,
  rows: 'kept',
  otherInputs: {},
  bind: ({ by }, binder) => bindSortKeys(by?.length ? by : [{ expr: '$' }], binder, 'by'),
  streaming: () => 'none',
  reads: (keys, later, use) => [...later, ...keys.flatMap(({ value }) => value.reads(use))],
  resultType: (_args, input) => listOf(itemType(input)),
  compile: (keys) =>
    pickingAction(function* (items, scope) {
      return sortedPositions(items.length, yield* rankItems(items, keys, scope));
    }),
});
