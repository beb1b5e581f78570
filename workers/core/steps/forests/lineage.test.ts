import { expect, test } from 'vitest';
import { database, key, tableOf } from '../../sql/testing/tables.ts';
import { forestSteps } from './steps.ts';
import { traceBack } from './testing/steps.ts';
import { forestOf } from './testing/trees.ts';

const trace = (step, input, ...places) => traceBack(forestSteps[step.op], step, input, places);

const music = database(
  [
    tableOf(
      'a#1',
      ['id', 'by'],
      [
        [10, 2],
        [11, 1],
      ],
    ),
    tableOf('artist', ['id'], [[1], [2]]),
  ],
  key('a#1', 'by', 'artist'),
);

test('a word comes from its tree, and an edited tree from the same one', () => {
  const forest = forestOf('(S (A a) (B b))', '(C c)');
  expect(trace({ op: 'terminals' }, forest, [1, 'text'], [0], [2])).toEqual([[0], [1]]);
  expect(trace({ op: 'projectivize' }, forest, [1, 'children', 0])).toEqual([[1]]);
});

test('a tree comes from the rows in it', () => {
  expect(trace({ op: 'readDatabase' }, music, [1])).toEqual([
    ['a#1', 1],
    ['artist', 0],
  ]);
});

test('a linked field comes from the row that it is in', () => {
  expect(trace({ op: 'table', name: 'a#1', follow: 1 }, music, [0, 'artist', 'id'], [1, 'id'])).toEqual([
    ['artist', 1, 'id'],
    ['a#1', 1, 'id'],
  ]);
});
