import { z } from 'zod';
import { formulaKey } from '../spec/keys.ts';
import { defineValueStep } from './value-step.ts';

const schema = z
  .strictObject({
    op: z.literal('apply'),
    expr: formulaKey('A formula on the whole input, such as sum(sales) or results.items.'),
  })
  .meta({ title: 'Calculate', description: 'One formula on the whole input.' });

export const apply = defineValueStep(schema, ({ expr }, build) => build.bind(expr, 'whole', 'expr'));
