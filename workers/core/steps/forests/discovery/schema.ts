import { z } from 'zod';
import { ANY } from '../../../data/types/types.ts';
import { defineStep } from '../../definition/dataset-step.ts';
import { readDescription, schemaKeys } from './schemas/description.ts';
import { findSchema } from './schemas/find-schema.ts';

export const schema = defineStep({
  schema: z.strictObject({ op: z.literal('schema'), ...schemaKeys }).meta({
    title: 'Describe schema',
    description: 'The groups and relations in the trees, with their grammar, scores, SQL and Cypher.',
  }),
  takes: 'forest',
  gives: 'value',
  otherInputs: {},
  resultType: ANY,
  compile(step, build) {
    const description = readDescription(step.description, build);
    return { work: (input) => findSchema(input, step, description), trace: () => [[]] };
  },
});
