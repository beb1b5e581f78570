import fc from 'fast-check';
import type { TreeNode } from '../../../data/forest.ts';
import { mapTerminals, terminalsOf } from '../walk.ts';
import { inWordOrder } from '../word-order.ts';

type Head = Pick<TreeNode, 'label' | 'edge' | 'features'>;

interface Recipe {
  head?: fc.Arbitrary<Head>;
  text?: fc.Arbitrary<string>;
  hasGaps?: boolean;
}

export const LABELS = ['S', 'NP', 'VP', 'X'];

/** Trees under a nonterminal, with their words numbered. Some phrases are empty. */
export function arbitraryTree({
  head = fc.record({ label: fc.constantFrom(...LABELS) }, { noNullPrototype: true }),
  text = fc.constantFrom('a', 'b', 'c', ','),
  hasGaps = false,
}: Recipe = {}): fc.Arbitrary<TreeNode> {
  const word = fc.tuple(head, text).map(([own, spelt]): TreeNode => ({ ...own, text: spelt }));
  const phrase = (depth: number): fc.Arbitrary<TreeNode> =>
    fc
      .tuple(head, fc.array(depth ? fc.oneof(word, phrase(depth - 1)) : word, { maxLength: 4 }))
      .map(([own, children]) => ({ ...own, children }));
  return phrase(3).chain((tree) => {
    const places = terminalsOf(tree).map((_, i) => i);
    const order = hasGaps ? fc.shuffledSubarray(places, { minLength: places.length }) : fc.constant(places);
    return order.map((indexes) => inWordOrder(mapTerminals(tree, (each, i) => ({ ...each, index: indexes[i] }))));
  });
}

/** One word under so many levels. */
export function deepTree(levels: number): string {
  return `${'(X '.repeat(levels)}(W w)${')'.repeat(levels)}`;
}
