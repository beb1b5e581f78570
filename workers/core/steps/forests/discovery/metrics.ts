import { z } from 'zod';
import { ANY } from '../../../data/types/types.ts';
import { defineStep } from '../../definition/dataset-step.ts';
import { sourceKey } from '../../definition/keys.ts';
import { measure } from './measures/measure.ts';

export const metrics = defineStep({
  schema: z
    .strictObject({
      op: z.literal('metrics'),
      against: sourceKey('The input or flow that these trees were rewritten from.'),
    })
    .meta({ title: 'Score discovery', description: 'How much the rewriting kept, and how tidy its groups are.' }),
  takes: 'forest',
  gives: 'value',
  otherInputs: { against: 'forest' },
  resultType: ANY,
  compile: (_step, _build, { against }) => ({ work: (input) => measure(against.data(), input), trace: () => [[]] }),
});
