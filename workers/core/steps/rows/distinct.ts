import { z } from 'zod';
import { codeOf, keyCoder } from '../../data/columns/key-coder.ts';
import { defineValueStep } from '../definition/action.ts';
import { formulaKey } from '../definition/keys.ts';
import { pickingAction } from './lineage.ts';

const schema = z
  .strictObject({
    op: z.literal('distinct'),
    key: formulaKey('What makes two items the same.').optional().meta({ default: '$' }),
  })
  .meta({ title: 'Distinct', description: 'The first item of each key.' });

export const distinct = defineValueStep(schema, ({ key = '$' }, build) => {
  const keyOf = build.formula(key, 'key');
  return pickingAction(function* (items, scope) {
    const coder = keyCoder(items.length);
    const firsts: number[] = [];
    yield* items.visitInSlices((item, position) => {
      if (codeOf(coder, keyOf(item, scope)) === firsts.length) firsts.push(position);
    });
    return firsts;
  });
});
