import fc from 'fast-check';
import { expect, test } from 'vitest';
import { depthWithin, fold } from './folding.ts';
import { shownLine, valueTree } from './lines.ts';

function walked({ childrenOf }, parts, { depth, toggled }, hasEnds, above = []) {
  return Array.from({ length: parts.count }, (_, i) => {
    const address = [...above, i];
    const inner = childrenOf(parts.at(i));
    const isOpen = above.length < depth !== toggled.some((each) => `${each}` === `${address}`);
    if (!inner || !isOpen) return [`${address} ${inner ? 'closed' : 'leaf'}`];
    return [
      `${address} open`,
      ...walked({ childrenOf }, inner, { depth, toggled }, hasEnds, address),
      ...(hasEnds ? [`${address} end`] : []),
    ];
  }).flat();
}

test('any slice of a folded tree is that part of a plain walk', () => {
  const long = Array.from({ length: 120 }, (_, i) => [i, [i]]);
  const value = fc.array(fc.oneof(fc.jsonValue({ maxDepth: 3 }), fc.constant(long)), { maxLength: 5 });
  const folding = fc.record({
    depth: fc.nat(4),
    toggled: fc.array(fc.array(fc.nat(2), { minLength: 1, maxLength: 3 })),
  });
  fc.assert(
    fc.property(value, folding, fc.boolean(), fc.nat(), fc.nat(30), (value, folding, hasEnds, start, length) => {
      const tree = valueTree(value, hasEnds);
      const all = walked(tree, tree.top, folding, hasEnds);
      const lines = fold(tree, folding, hasEnds);
      const from = start % all.length;
      expect(lines.count).toBe(all.length);
      expect(lines.slice(from, from + length).map(({ address, state }) => `${address} ${state}`)).toEqual(
        all.slice(from, from + length),
      );
    }),
    { numRuns: 300 },
  );
});

test('a tree opens as deep as fits', () => {
  const tree = valueTree(
    Array.from({ length: 10 }, () => ({ list: Array(1000).fill(1) })),
    false,
  );
  expect([5, 50, 50_000].map((lines) => depthWithin(tree, lines))).toEqual([0, 1, Infinity]);
});

test('a line has its place and its exact value', () => {
  const lines = fold(valueTree({ a: [9007199254740993n], b: { c: 'x' } }, false), { depth: 0, toggled: [[0]] });
  expect(
    lines
      .slice(0, 9)
      .map(shownLine)
      .map(({ path, text }) => [path, text]),
  ).toEqual([
    [['a'], '1 item'],
    [['a', 0], '9007199254740993'],
    [['b'], '{"c": "x"}'],
  ]);
});
