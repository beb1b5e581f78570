import { expect, test } from 'vitest';
import { FUNCTIONS } from '../../formula/catalog.ts';
import { isExpanding } from '../../spec/steps.ts';
import { rowSteps } from '../../steps/rows/steps.ts';
import { Dice, randomSteps } from './random-spec.ts';

// The differential test and others see only what the random flows hold.

const written = Array.from({ length: 1500 }, (_, seed) => JSON.stringify(randomSteps(new Dice(seed)))).join();

test('random flows hold every row step that has code of its own', () => {
  const missing = Object.keys(rowSteps).filter((op) => !isExpanding(op) && !written.includes(`"op":"${op}"`));
  // These have no SQL. The tests of the fields in use and of pivots make them.
  expect(missing).toEqual(['hierarchy', 'spread']);
});

test('random flows hold every function', () => {
  const missing = Object.keys(FUNCTIONS).filter((name) => !new RegExp(`\\b${name}\\(`).test(written));
  // These have no SQL.
  expect(missing).toEqual(['findDate', 'findTime', 'addMinutes', 'roundTime']);
});
