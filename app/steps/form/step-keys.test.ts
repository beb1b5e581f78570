import { expect, test } from 'vitest';
import { stepTable } from '../../../workers/core/spec/steps.ts';
import { keyError, keysOf } from './step-keys.ts';

const values = [-1, 0, 0.5, 1, 101, '', 'a', null, [], ['a'], {}, { a: '' }, { a: 'b' }, { groups: { a: ['b'] } }];

test.each(Object.keys(stepTable))('the form of %s takes the values that its own schema takes', (op) => {
  const { shape } = stepTable[op].schema;
  const verdicts = (isTaken) => keysOf(op).map((key) => [key.name, values.filter((value) => isTaken(key, value))]);
  expect(verdicts((key, value) => keyError(op, key, value) === undefined)).toEqual(
    verdicts((key, value) => shape[key.name].safeParse(value).success),
  );
});
