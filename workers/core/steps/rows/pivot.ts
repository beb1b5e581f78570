import { z } from 'zod';
import { defineExpandingStep } from '../definition/expanding-step.ts';
import { formulaKey } from '../definition/keys.ts';
import { expandPivot } from './pivot-steps.ts';

const fieldSchema = z.strictObject({
  name: z.string().describe('The heading.'),
  expr: formulaKey('What to group by.'),
  sortBy: formulaKey('A formula on each group to order them by, before the natural order of their keys.').optional(),
  desc: z
    .boolean()
    .optional()
    .meta({ description: 'Reverses "sortBy", or with none the order of the keys.', default: false }),
  top: z
    .int()
    .min(0)
    .optional()
    .describe('Keeps the first so many groups under each parent. Totals still count every row.'),
});

const valueSchema = z.strictObject({
  name: z.string().describe('The heading.'),
  expr: formulaKey('A formula on the rows of a group, such as sum(Amount).'),
  share: z
    .enum(['parent', 'row', 'column', 'total'])
    .optional()
    .describe('Gives the figure as a share of that of its parent group, its row, its column or all the rows.'),
});

const schema = z
  .strictObject({
    op: z.literal('pivot'),
    rows: z.array(fieldSchema).optional().describe('The groups down the side, the outermost first.'),
    columns: z.array(fieldSchema).optional().describe('The groups across the top. Several make one heading.'),
    values: z.array(valueSchema).min(1).describe('The figures. Each is computed from the rows, at every level.'),
    totals: z.boolean().optional().meta({
      description: 'An outline gets a record for the whole, and a flat table a total for each row.',
      default: false,
    }),
    layout: z
      .enum(['outline', 'flat'])
      .optional()
      .meta({ description: 'outline nests the groups. flat gives a row for each innermost one.', default: 'outline' }),
  })
  .meta({ title: 'Pivot', description: 'A pivot table: figures by groups of rows and columns.' });

export const pivot = defineExpandingStep({ schema, rows: 'grouped', otherInputs: {}, expand: expandPivot });
