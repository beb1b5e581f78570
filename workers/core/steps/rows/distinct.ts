import { z } from 'zod';
import { codeOf, keyCoder } from '../../data/columns/key-coder.ts';
import { itemType, listOf } from '../../data/types/types.ts';
import { formulaKey } from '../definition/keys.ts';
import { defineRowStep } from '../definition/step.ts';
import { pickingAction } from './lineage.ts';

const schema = z
  .strictObject({
    op: z.literal('distinct'),
    key: formulaKey('What makes two items the same.').optional().meta({ default: '$' }),
  })
  .meta({ title: 'Distinct', description: 'The first item of each key.' });

export const distinct = defineRowStep({
  schema,
  rows: 'kept',
  otherInputs: {},
  bind: ({ key = '$' }, binder) => ({ key: binder.itemFormula(key, 'key') }),
  streaming: () => 'none',
  reads: ({ key }, later, use) => [...later, ...key.reads(use)],
  resultType: (_args, input) => listOf(itemType(input)),
  compile: ({ key: { evaluate } }) =>
    pickingAction(function* (items, scope) {
      const coder = keyCoder(items.length);
      const firsts: number[] = [];
      yield* items.visitInSlices((item, position) => {
        if (codeOf(coder, evaluate(item, scope)) === firsts.length) firsts.push(position);
      });
      return firsts;
    }),
});
