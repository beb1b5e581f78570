import { z } from 'zod';
import { COLUMN_TYPES } from './reading-options.ts';

// Apart from params.ts, since the page loads the spec's schema and must not load the functions.
export const paramSchema = z.strictObject({
  type: z.enum(COLUMN_TYPES).describe('The type of its value.'),
  default: z
    .union([z.string(), z.number(), z.boolean()])
    .optional()
    .describe('Its value where a run gives none. With no default, every run must give one.'),
  description: z.string().optional().describe('What it is for.'),
});
