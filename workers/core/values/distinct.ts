import { z } from 'zod';
import { formulaKey } from '../spec/keys.ts';
import { codeOf, keyCoder } from './key-coder.ts';
import { choosing } from './places.ts';
import { defineValueStep } from './value-step.ts';

const schema = z
  .strictObject({
    op: z.literal('distinct'),
    key: formulaKey('What makes two items the same.').optional().meta({ default: '$' }),
  })
  .meta({ title: 'Distinct', description: 'The first item of each key.' });

export const distinct = defineValueStep(schema, ({ key = '$' }, build) => {
  const keyOf = build.formula(key, 'key');
  return choosing(function* (items, scope) {
    const coder = keyCoder(items.length);
    const firsts: number[] = [];
    yield* items.visitInSlices((item, position) => {
      if (codeOf(coder, keyOf(item, scope)) === firsts.length) firsts.push(position);
    });
    return firsts;
  });
});
