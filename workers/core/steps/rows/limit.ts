import { z } from 'zod';
import { itemsOf } from '../../data/columns/selection.ts';
import { defineValueStep } from '../definition/action.ts';
import { byItem, under } from './lineage.ts';

const schema = z
  .strictObject({
    op: z.literal('limit'),
    count: z.int().min(0).describe('How many items to keep.'),
  })
  .meta({ title: 'Limit', description: 'The first items.' });

export const limit = defineValueStep(schema, ({ count }) => ({
  run(input) {
    const items = itemsOf(input);
    return items.pick(Array.from({ length: Math.min(count, items.length) }, (_, position) => position));
  },
  trace: (input, _scope, places) =>
    byItem(places, Math.min(count, itemsOf(input).length)).flatMap(([position, within]) => under(position, within)),
}));
