import { z } from 'zod';
import { defineStep } from '../../definition/dataset-step.ts';
import { sameTrees } from '../edit.ts';
import { applyOnce } from './rewriting/once.ts';
import { classKeys } from './settings.ts';

export const findGroups = defineStep({
  schema: z.strictObject({ op: z.literal('findGroups'), ...classKeys }).meta({
    title: 'Find groups',
    description: 'Each node of only entities becomes a group, if enough nodes are like it.',
  }),
  takes: 'forest',
  gives: 'forest',
  otherInputs: {},
  compile: (step) => ({
    work: (input) => applyOnce(input, step, ['findGroups'], true),
    trace: (_input, _scope, places) => sameTrees(places),
  }),
});
