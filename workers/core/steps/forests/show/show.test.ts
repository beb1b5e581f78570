import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { arbitraryTree } from '../testing/arbitrary-trees.ts';
import { editedTree } from '../testing/steps.ts';
import { forestOf, treeOf } from '../testing/trees.ts';
import { showChange } from './changes.ts';
import { labelsOf } from './labels.ts';
import { MAX_DRAWN, treePager } from './pages.ts';

describe('the marks of an edit', () => {
  const KILN = treeOf('(S (NP (DT the) (ENT::thing kiln)) (VP (V fires) (NP (N pots)) (. .)))');
  const marks = (tree) => tree.flatMap(({ label, change }) => (change ? `${label} ${change}` : []));

  test.each([
    [{ op: 'filterNonterminals', keep: 'label = "NP"' }, ['VP removed'], []],
    [{ op: 'insertIntermediate', expr: 'if(label = "VP", "X", null)' }, [], ['X added', 'X added']],
    [
      { op: 'reattachTerminals', where: 'label in [".", "N"]' },
      ['NP removed', 'N moved', '. moved'],
      ['N moved', '. moved'],
    ],
    [
      { op: 'relabel', expr: 'if(label in ["VP", "N"], "Z", null)' },
      ['VP changed', 'N changed'],
      ['Z changed', 'Z changed'],
    ],
    [{ op: 'createGroup', where: 'text = "the kiln"', name: 'g' }, ['NP changed', 'DT removed'], ['GROUP::g changed']],
  ])('%j', (step, before, after) => {
    const shown = showChange(KILN, editedTree(KILN, step), 0);
    expect([marks(shown.before), marks(shown.after)]).toEqual([before, after]);
  });

  test('are none on a copy', () => {
    fc.assert(
      fc.property(arbitraryTree({ hasGaps: true }), (tree) => {
        const { before, after } = showChange(tree, structuredClone(tree), 0);
        expect(marks([...before, ...after])).toEqual([]);
      }),
    );
  });
});

describe('paging', () => {
  const earlier = forestOf('(S (N Rain))', '(S (NP (N train)))', '(S (NP (ENT::city New York)) (P ?))');
  const page = treePager(forestOf('(S (N Rain))', '(S (N train))', '(S (ENT::city New York) (P ?))'), earlier);
  const at = (query) => page({ search: '', onlyChanged: false, withBefore: true, from: 0, ...query });

  test.each([
    ['rai', 1, 0],
    ['york NEW', 1, 2],
    ['city', 1, 2],
    ['n', 3, 0],
    ['?', 1, 2],
    ['rain york', 0, undefined],
  ])('finds %s', (search, count, number) =>
    expect([at({ search }).count, at({ search }).shown?.number]).toEqual([count, number]),
  );

  test('goes through the changed trees, with what they were', () => {
    expect(at({ onlyChanged: true })).toMatchObject({
      count: 2,
      changed: 2,
      shown: { number: 1, previous: undefined, next: 2, before: { length: 3 } },
    });
    expect(at({}).shown!.before).toBeUndefined();
    expect(at({ from: 99 }).shown!.number).toBe(2);
  });

  test('cuts a huge tree short, and says so', () => {
    const { shown } = treePager(forestOf(`(S ${'(W w)'.repeat(3000)})`))({
      search: '',
      onlyChanged: true,
      withBefore: true,
      from: 0,
    });
    expect(shown).toMatchObject({ cutFrom: 3001, tree: { length: MAX_DRAWN } });
  });
});

test('labels are counted by where they stand', () => {
  expect(labelsOf(forestOf('(S (NP (N a) (N b) (N a)) (D c))'))).toEqual({
    tops: [{ label: 'S', count: 1, examples: [] }],
    phrases: [{ label: 'NP', count: 1, examples: [] }],
    words: [
      { label: 'N', count: 3, examples: ['a', 'b'] },
      { label: 'D', count: 1, examples: ['c'] },
    ],
  });
});
