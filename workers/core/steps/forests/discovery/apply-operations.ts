import { z } from 'zod';
import { defineStep } from '../../definition/dataset-step.ts';
import { sameTrees } from '../edit.ts';
import { applyOnce } from './rewriting/once.ts';
import { classKeys, editOpsKey, OPERATION_NAMES } from './settings.ts';

const schema = z
  .strictObject({
    op: z.literal('applyOperations'),
    editOps: editOpsKey,
    earlyExit: z
      .boolean()
      .optional()
      .meta({ description: 'Stop after the first operation that changes any tree.', default: true }),
    ...classKeys,
  })
  .meta({ title: 'Rewrite once', description: 'Applies the chosen rewriting operations to all the trees, once.' });

export const applyOperations = defineStep({
  schema,
  takes: 'forest',
  gives: 'forest',
  otherInputs: {},
  compile: ({ editOps = [...OPERATION_NAMES], earlyExit = true, ...settings }) => ({
    work: (input) => applyOnce(input, settings, editOps, earlyExit),
    trace: (_input, _scope, places) => sameTrees(places),
  }),
});
