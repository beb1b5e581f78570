import { z } from 'zod';
import { defineStep } from '../definition/dataset-step.ts';
import { fillTables } from './fill-tables.ts';
import { loadHasher } from './ids/sha256.ts';
import { traceRows } from './lineage.ts';
import { fieldsMapped } from './mapping/fields-mapped.ts';
import { planMapping } from './mapping/planner.ts';
import { tableMapSchema } from './mapping/schema.ts';

const schema = z
  .strictObject({
    op: z.literal('tablemap'),
    mapping: tableMapSchema,
    collectConflicts: z.boolean().optional().meta({
      description: 'Where a conflict would stop the run, keep the later value and list the conflict.',
      default: false,
    }),
  })
  .meta({ title: 'Table map', description: 'Turns documents into linked tables.' });

export type TablemapStep = z.infer<typeof schema>;

export const tablemap = defineStep({
  schema,
  takes: 'value',
  gives: 'tables',
  otherInputs: {},
  rows: 'consumed',
  reads: ({ mapping }, formulaReads) => (mapping.keyColumn === undefined ? fieldsMapped(mapping, formulaReads) : []),
  prepare: loadHasher,
  compile({ mapping, collectConflicts }, build) {
    const plan = planMapping(mapping, build);
    return {
      work: (input, scope) => fillTables(plan, input, scope, collectConflicts),
      trace: (input, scope, places) => traceRows(plan, input, scope, places),
    };
  },
});
