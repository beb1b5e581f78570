import { z } from 'zod';
import { defineExpandingStep } from '../definition/expanding-step.ts';

const schema = z
  .strictObject({
    op: z.literal('groupkey'),
    level: z.int().min(0).optional().meta({ description: '0 is the nearest group, 1 the one above.', default: 0 }),
  })
  .meta({ title: 'Group key', description: 'The key of the group that this step stands in; null outside a group.' });

export const groupkey = defineExpandingStep({
  schema,
  rows: 'changed',
  otherInputs: {},
  expand: ({ level = 0 }) => [{ op: 'apply', expr: `key(${level})` }],
});
