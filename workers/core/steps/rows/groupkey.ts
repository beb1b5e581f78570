import { z } from 'zod';
import { groupKey } from '../../formula/runtime/scope.ts';
import { defineValueStep } from '../definition/action.ts';

const schema = z
  .strictObject({
    op: z.literal('groupkey'),
    level: z.int().min(0).optional().meta({ description: '0 is the nearest group, 1 the one above.', default: 0 }),
  })
  .meta({ title: 'Group key', description: 'The key of the group that this step stands in; null outside a group.' });

export const groupkey = defineValueStep(schema, ({ level = 0 }) => ({
  run: (_input, scope) => groupKey(scope, level),
  trace: () => [[]],
}));
