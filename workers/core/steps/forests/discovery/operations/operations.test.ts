import { expect, test } from 'vitest';
import { edited } from '../../testing/steps.ts';
import { short, shown, through, times } from '../testing/shorthand.ts';

/** What one operation makes of the last tree. */
const applied = (operation, ...lines) => shown(short(...lines), { op: 'applyOperations', editOps: [operation] }).at(-1);

test.each([
  ['findSubGroups', 'p[a b]', '(X a c b d)', '(X p[a b] c d)'],
  ['findSubGroups', 'p[a b]', '(X a b a b c)', '(X p[a b] p[a b] c)'],
  ['findSubGroups', 'p[a b]', '(X a a b)', '(X a p[a b])'],
  ['findSubGroups', 'p[a b]', '(X a c)', '(X a c)'],
  ['mergeGroups', 'p[a b c]', '(X q[a b] c)', '(X p[a b c])'],
  ['mergeGroups', 'p[a b c d]', '(X d q[a] z r[b c])', '(X p[d a b c] z)'],
  ['mergeGroups', 'p[a b c]', '(X q[a b] r[b c])', '(X q[a b] r[b c])'],
  ['mergeGroups', 'p[a b]', '(X p[a b] q[c d])', '(X p[a b] q[c d])'],
  ['findCollections', 'p[a]', '(X p[a] p[a])', '(COLL::p p[a] p[a])'],
  ['findCollections', 'p[a]', '(X p[a] q[b] (COLL::p p[c]))', '(X (COLL::p p[a] p[c]) q[b])'],
  ['findCollections', 'p[a]', '(REL::r p[a] p[a])', '(REL::r p[a] p[a])'],
  ['findRelations', 'p[a]', '(X q[b] p[a])', '(REL::p<->q q[b] p[a])'],
  ['findRelations', 'p[a]', '(X (COLL::q q[b] q[c]) p[a])', '(X (REL::p<->q q[b] p[a]) (REL::p<->q q[c] p[a]))'],
  ['findRelations', 'p[a]', '(X p[a] p[a])', '(X p[a] p[a])'],
  ['findRelations', 'p[a]', '(X p[a] q[b] c)', '(X p[a] q[b] c)'],
  ['reduceBottom', 'p[a]', '(X (Y a b) c)', '(X a b c)'],
  ['reduceTop', 'p[a]', '(X (Y a b) c) d', '(Y a b) c d'],
])('%s, knowing %s: %s becomes %s', (operation, known, given, wanted) => {
  expect(applied(operation, times(3, `(R ${known})`), `(R ${given})`)).toBe(`(R ${wanted})`);
});

test('the top node becomes neither a relation nor a collection', () => {
  expect(applied('findRelations', '(R p[a] q[b])')).toBe('(R p[a] q[b])');
  expect(applied('findCollections', '(R p[a] p[b])')).toBe('(R (COLL::p p[a] p[b]))');
});

test('a group is not merged into a rarer one', () => {
  expect(applied('mergeGroups', '(R p[a b c])', times(3, '(R (X q[a b] c))'))).toBe('(R (X q[a b] c))');
});

test('earlyExit stops after the first operation that changes a tree', () => {
  const forest = short('(R (X (Y a b) c))');
  const step = { op: 'applyOperations', editOps: ['findRelations', 'reduceBottom', 'reduceTop'] };
  expect(shown(forest, step)).toEqual(['(R (X a b c))']);
  expect(shown(forest, { ...step, earlyExit: false })).toEqual(['(R a b c)']);
});

test('findGroups wants support, distinct entities and nothing else', () => {
  const forest = short('(R (X a b) (Y c d))', '(R (X b a) (X a b a))', '(X a b)', '(ROOT a b)');
  expect(shown(forest, { op: 'findGroups' })).toEqual([
    '(R a_b[a b] (Y c d))',
    '(R a_b[b a] (X a b a))',
    'a_b[a b]',
    '(ROOT a b)',
  ]);
  const worded = times(2, '(R (X (ENT::a 1) (IN of) (ENT::b 2)))').join('\n');
  expect(edited(worded, { op: 'findGroups' })).toBe(worded);
});

test.each(['findGroups', 'applyOperations', 'rewrite', 'validTrees'])(
  '%s gives terminals an id for their index',
  (op) => {
    const [, tree] = through(short(times(2, '(ROOT p[a=x b=y])')), { op }).forest.trees;
    expect(tree.children[0].children[1]).toEqual({ label: 'ENT::b', text: 'y', id: '1:1' });
  },
);
