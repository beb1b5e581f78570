import { z } from 'zod';
import { itemsOf, positionsBelow } from '../../data/columns/selection.ts';
import { itemType, listOf } from '../../data/types/types.ts';
import type { Value } from '../../data/value.ts';
import type { BatchSource } from '../definition/bound.ts';
import { defineRowStep } from '../definition/step.ts';
import { inEach } from './lineage.ts';

const schema = z
  .strictObject({
    op: z.literal('limit'),
    count: z.int().min(0).describe('How many items to keep.'),
  })
  .meta({ title: 'Limit', description: 'The first items.' });

export const limit = defineRowStep({
  schema,
  rows: 'kept',
  otherInputs: {},
  bind: ({ count }) => ({ count }),
  streaming: ({ count }) => ({ transform: (batches) => firstItems(batches, count) }),
  reads: (_args, later) => later,
  resultType: (_args, input) => listOf(itemType(input)),
  compile: ({ count }) => ({
    run(input) {
      const items = itemsOf(input);
      return items.pick(positionsBelow(Math.min(count, items.length)));
    },
    trace: (input, _scope, places) => inEach(places, Math.min(count, itemsOf(input).length)),
  }),
});

async function* firstItems(batches: BatchSource, count: number): AsyncGenerator<Value[]> {
  let left = count;
  for await (const items of batches()) {
    yield items.slice(0, left);
    if ((left -= items.length) <= 0) return;
  }
}
