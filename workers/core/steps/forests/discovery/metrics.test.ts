import { expect, test } from 'vitest';
import { runStepsNow } from '../../../spec/run.ts';
import { forestOf, linesOf } from '../testing/trees.ts';
import { weightedSimilarity } from './classes/similarity.ts';
import { setMetrics } from './classes/set-metrics.ts';
import { agreement } from './measures/agreement.ts';
import { short, through, times } from './testing/shorthand.ts';

function metricsOf(before, after) {
  const others = { old: { kind: 'forest', data: before } };
  return runStepsNow([{ op: 'metrics', against: 'old' }], { kind: 'forest', data: after }, { others }).dataset.data;
}

test.each([
  ['jaccard', 'ab', 'abc', 2 / 3],
  ['levenshtein', 'ab', 'abc', 0.8],
  ['jaro', 'ab', 'abc', 0.911111],
  ['jaro', 'abcd', 'bcde', 0.833333],
  ['jaro', 'ab', 'bc', 0],
  ['jaccard', '', '', 0],
  ['jaccard', 'a', 'aa', 1 / 2],
  ['jaccard', 'aa', 'a', 1 / 2],
])('%s of %s and %s', (metric, a, b, wanted) => {
  expect(setMetrics[metric]([...a], [...b])).toBeCloseTo(wanted, 6);
});

test('similarity weighs each level that both have by the decay', () => {
  const levels = (text) => text.split(' ').map((names) => [...names]);
  expect(weightedSimilarity(levels('ab abcd abcd'), levels('abc abcd'), setMetrics.jaccard, 2)).toBeCloseTo(
    (2 / 3 + 1 / 2) / 1.5,
  );
});

test.each([
  ['00110011', '00110023', 0.609552, 0.571429],
  ['0011', '1100', 1, 1],
  ['0011', '0000', 0, 1],
  ['0000', '0123', 0, 0],
  ['0011', '0101', -0.5, 0],
  ['', '', 1, 1],
])('the classes %s becoming %s', (before, after, ami, completeness) => {
  expect(agreement([...before], [...after])).toEqual({
    ami: expect.closeTo(ami, 6),
    completeness: expect.closeTo(completeness, 6),
  });
});

test('large classes that are independent agree by chance alone', () => {
  const items = Array.from({ length: 60_000 }, (_, i) => i);
  expect(
    agreement(
      items.map((i) => i % 2),
      items.map((i) => i % 3),
    ).ami,
  ).toBeCloseTo(-2 / (2 * 60_000) / (Math.log(6) / 2), 8);
});

test('the step compares the classes of the entities, and counts the nodes', () => {
  const before = short(times(2, '(ROOT (S (X a b) (Y c d)))'));
  const after = short('(ROOT (REL::r p[a b] q[c d]))', '(ROOT p[a b] c d)');
  expect(metricsOf(before, after)).toEqual({
    coverage: 1,
    clusterAmi: expect.closeTo(0.609552, 6),
    clusterCompleteness: expect.closeTo(0.571429, 6),
    redundancy: 0,
    groupOverlap: 0,
    groupBalance: 1,
    before: { rules: 3, plainNodes: 6, groups: 0, relations: 0, collections: 0 },
    after: { rules: 3, plainNodes: 0, groups: 3, relations: 1, collections: 0 },
  });
});

test('coverage counts copies once, notices a loss, and holds for trees that went through a file', () => {
  const before = short(
    times(3, '(ROOT (S z=0 (X a b) (L (Y c d) (Y c d))))').map((line, i) => line.replace('z=0', `z${i}`)),
  );
  const after = through(before, { op: 'rewrite' }).forest;
  const kept = through(after, { op: 'validTrees' }).forest;
  const results = [after, forestOf(...linesOf(after)), kept];
  expect(results.map((forest) => metricsOf(before, forest).coverage)).toEqual([1, 1, 6 / 7]);
});

test('redundancy is the median share of rows that repeat a dependency', () => {
  const towns = ['n=1 town=A land=X', 'n=2 town=A land=X', 'n=3 town=B land=X', 'n=4 town=C land=Y'];
  const forest = (...others) =>
    short(
      towns.map((row) => `(ROOT p[${row}])`),
      others,
    );
  const redundancy = (trees) => metricsOf(trees, trees).redundancy;
  expect(redundancy(forest())).toBe(0.5);
  expect(redundancy(forest('(ROOT q[a b])'))).toBe(0.25);
  expect(redundancy(forest('(ROOT p[n=5 town=A land=Y])'))).toBe(0);
});
