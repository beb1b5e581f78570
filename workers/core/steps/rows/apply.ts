import { z } from 'zod';
import { defineValueStep } from '../definition/action.ts';
import { formulaKey } from '../definition/keys.ts';

const schema = z
  .strictObject({
    op: z.literal('apply'),
    expr: formulaKey('A formula on the whole input, such as sum(sales) or results.items.'),
  })
  .meta({ title: 'Calculate', description: 'One formula on the whole input.' });

export const apply = defineValueStep(schema, ({ expr }, build) => build.bind(expr, 'whole', 'expr'));
