import { z } from 'zod';
import { sourceKey, stepsKey } from '../steps/definition/keys.ts';
import { paramSchema } from './param-schema.ts';
import { readingOptionsSchema } from './reading-options.ts';
import { reportSettingsSchema } from './report-settings.ts';

export const SPEC_VERSION = 1;

const flowSchema = z.strictObject({
  name: z.string().min(1).describe('The name of the result.'),
  from: sourceKey('The input or flow that this flow starts from.'),
  steps: stepsKey('The steps, in order. With none, the flow is its "from".').optional(),
  report: reportSettingsSchema.optional(),
});

export const specSchema = z.strictObject({
  $schema: z.string().optional().describe('Where an editor finds the JSON Schema.'),
  espalier: z.literal(SPEC_VERSION).describe('The version of the spec format.'),
  name: z.string().optional().describe('The title.'),
  inputs: z.record(z.string(), readingOptionsSchema).describe('The data, by name, with its reading options.'),
  params: z
    .record(z.string(), paramSchema)
    .optional()
    .describe('Values that each run may set, by name. A formula reads one as param("name").'),
  flows: z.array(flowSchema).describe('The results. They may stand in any order.'),
});

export type Flow = z.infer<typeof flowSchema>;
export type Spec = z.infer<typeof specSchema>;
