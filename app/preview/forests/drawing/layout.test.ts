import fc from 'fast-check';
import { expect, test } from 'vitest';
import { showTree } from '../../../../workers/core/steps/forests/show/shown-tree.ts';
import { arbitraryTree, deepTree } from '../../../../workers/core/steps/forests/testing/arbitrary-trees.ts';
import { treeOf } from '../../../../workers/core/steps/forests/testing/trees.ts';
import { repeatedGroups } from './drawn-nodes.ts';
import { LABEL_HEIGHT, layOut } from './layout.ts';

const measure = (text) => text.length * 7;
const head = fc.record({ label: fc.constantFrom('S', 'NP', 'GROUP::a rather long name') });

test.each([
  ['down', 'x', 'y'],
  ['sideways', 'y', 'x'],
])('%s: words line up in order, and no labels overlap', (direction, along, across) => {
  fc.assert(
    fc.property(
      fc.boolean().chain((hasGaps) => arbitraryTree({ head, hasGaps })),
      (tree) => {
        const { nodes, height } = layOut(showTree(tree), new Set(), direction, measure);
        const words = nodes.filter(({ node }) => node.text).sort((a, b) => a.textAt[along] - b.textAt[along]);
        expect(words.map(({ node }) => node.index)).toEqual(words.map((_, i) => i));
        expect(new Set(words.map(({ textAt }) => textAt[across])).size).toBeLessThan(2);
        const overlaps = (a, b) =>
          a !== b && Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < LABEL_HEIGHT;
        expect(
          nodes.filter((a) => a.y > height || nodes.some((b) => overlaps(a, b))).map(({ place }) => place),
        ).toEqual([]);
      },
    ),
  );
});

test('an edge into a gap crosses the bar of the phrase around it', () => {
  const word = (text, index) => ({ label: 'W', text, index });
  const tree = { label: 'S', children: [{ label: 'VP', children: [word('turn', 0), word('off', 2)] }, word('it', 1)] };
  const [, , turn, off, it] = layOut(showTree(tree), new Set(), 'down', measure).nodes;
  expect([turn.x < it.x, it.x < off.x]).toEqual([true, true]);
  expect([it.edge[2].y < off.edge[2].y, off.edge[2].y < it.edge[3].y]).toEqual([true, true]);
});

test('a row that the tree shows on its own is folded inside relations', () => {
  const row = (id) => ({
    label: 'GROUP::p',
    id,
    children: [
      { label: 'ENT::a', text: id },
      { label: 'ENT::b', text: '!' },
    ],
  });
  const tree = showTree({
    label: 'ROOT',
    children: [row('x'), { label: 'REL::p<->p', children: [row('x'), row('y')] }],
  });
  const { nodes } = layOut(tree, repeatedGroups(tree), 'down', measure);
  expect(nodes.map(({ text }) => text).filter(Boolean)).toEqual(['x', '!', 'x · !', 'y', '!']);
});

test('a tree at the nesting limit is laid out', () => {
  expect(layOut(showTree(treeOf(deepTree(1000))), new Set(), 'down', measure).nodes).toHaveLength(1001);
});
