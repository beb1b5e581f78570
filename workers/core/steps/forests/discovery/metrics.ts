import { z } from 'zod';
import { sourceKey } from '../../definition/keys.ts';
import { defineStep } from '../../definition/step.ts';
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
  compile(step, build) {
    const original = build.source(step.against, 'forest', 'against');
    return { work: (input, scope) => measure(original(scope), input), trace: () => [[]] };
  },
});
