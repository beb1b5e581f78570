import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Vocabulary } from '../classes/names.ts';
import { WorkingTreeBuilder } from './to-working-tree.ts';
import { removeWrappers } from './simplify.ts';

/** Takes no node to be in a phrase, and so leaves every wrapper to `removeWrappers`. */
class PlainReader extends WorkingTreeBuilder {
  read(node, role, isListed) {
    super.read(node, role, isListed, false);
  }
}

const { phrase } = fc.letrec((tie) => ({
  node: fc.oneof(
    { maxDepth: 5 },
    fc.record({ label: fc.constantFrom('ENT::a', 'ENT::b', 'ENT::c', 'NN'), text: fc.constantFrom('x', 'y') }),
    tie('phrase'),
  ),
  phrase: fc
    .tuple(
      fc.constantFrom(
        ...[...'XXXYYY', 'ROOT', 'GROUP::p', 'GROUP::q', 'REL::r', 'COLL::p', 'ENT::a'].map((label) => ({ label })),
        ...[...'ab'].map((attribute) => ({ label: attribute, features: { attribute } })),
      ),
      fc.array(tie('node'), { maxLength: 3 }),
    )
    .map(([node, children]) => ({ ...node, children })),
}));

function readWith(Reader, source) {
  const { tree, isValid } = new Reader(new Vocabulary()).toEntityTree(source, 0);
  return { top: removeWrappers(tree), isValid };
}

test('dropping wrappers while reading gives the tree that dropping them afterwards does', () => {
  const property = fc.property(fc.array(phrase, { maxLength: 3 }), fc.constantFrom('ROOT', 'S'), (children, label) => {
    expect(readWith(WorkingTreeBuilder, { label, children })).toEqual(readWith(PlainReader, { label, children }));
  });
  fc.assert(property, { numRuns: 1000 });
});
