import { z } from 'zod';
import { formulaKey } from '../definition/keys.ts';
import { defineRowStep } from '../definition/step.ts';

const schema = z
  .strictObject({
    op: z.literal('apply'),
    expr: formulaKey('A formula on the whole input, such as sum(sales) or results.items.'),
  })
  .meta({ title: 'Calculate', description: 'One formula on the whole input.' });

export const apply = defineRowStep({
  schema,
  rows: 'changed',
  otherInputs: {},
  bind: ({ expr }, binder) => binder.wholeFormula(expr, 'expr'),
  streaming: () => 'none',
  reads: (formula, _later, use) => formula.reads(use),
  resultType: (formula, input, context) => formula.resultType(input, context),
  compile: (formula) => formula,
});
