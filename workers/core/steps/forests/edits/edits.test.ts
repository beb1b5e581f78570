import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAX_DEPTH } from '../../../data/value.ts';
import { arbitraryTree, deepTree, LABELS } from '../testing/arbitrary-trees.ts';
import { edited, editedTree, run } from '../testing/steps.ts';
import { forestOf, linesOf, treeOf } from '../testing/trees.ts';
import { terminalsOf, walk } from '../walk.ts';
import { hasGaps, inWordOrder, textOf, wordsOf } from '../word-order.ts';

const KILN = '(S (NP (DT the) (NN kiln)) (VP (VBZ fires) (NP (NNS pots))) (. .))';
const word = (text, index?) => ({ label: 'W', text, ...(index !== undefined && { index }) });
const phrase = (label, ...children) => ({ label, children });
const brackets = (tree) => linesOf({ trees: [tree] })[0];

describe('a formula on a node', () => {
  const seen = (expr) => {
    const labels = [];
    walk(editedTree(treeOf('(S (NP (ENT::drug zinc) (N oil)) (V helps))'), { op: 'relabel', expr }), ({ label }) =>
      labels.push(label),
    );
    return labels.join('|');
  };

  test.each([
    ['text', 'zinc oil helps|zinc oil|zinc|oil|helps'],
    ['type & "/" & name', '/|/|ENT/drug|/|/'],
    ['depth & index', '0|1|20|21|12'],
    ['coalesce(parent.label, "top")', 'top|S|NP|NP|S'],
    ['join(children.label, "+")', 'NP+V|ENT::drug+N|ENT::drug|N|V'],
    ['count(parent.children)', '0|2|2|2|2'],
  ])('sees %s as it was before the step', (expr, labels) => expect(seen(expr)).toBe(labels));

  test('reads the text of a phrase in the order of the sentence', () => {
    const tree = phrase('S', phrase('VP', word('turn', 0), word('off', 2)), word('it', 1));
    expect(editedTree(tree, { op: 'relabel', expr: 'text' }).label).toBe('turn it off');
  });

  test('may compare and print whole nodes', () => {
    expect(edited('(S (A a))', { op: 'relabel', expr: 'if($ = parent or length(text($)) < 9, "no", "ok")' })).toBe(
      '(ok (ok a))',
    );
  });

  test('that gives no label is an error that names the tree', () => {
    expect(() => edited('(A a) (S (A a))', { op: 'relabel', expr: 'if(depth = 1, true, null)' })).toThrow(
      /In tree 2: A label must be text/,
    );
  });
});

test('annotateParentTag adds a feature of any name, and needs a parent', () => {
  const tree = editedTree(phrase('NP', { ...word('a', 0), features: { lemma: 'x' } }), {
    op: 'annotateParentTag',
    feature: '__proto__',
  });
  expect(Object.entries(tree.children![0].features!)).toEqual([
    ['lemma', 'x'],
    ['__proto__', 'NP'],
  ]);
  expect(() => edited('(NN rain)', { op: 'annotateParentTag', feature: 'up' })).toThrow(
    /"rain" stands alone, so it has no parent/,
  );
});

describe('insertIntermediate', () => {
  const step = { op: 'insertIntermediate', expr: 'if(label = "NP", null, "U")' };

  test('wraps each run of words', () => {
    expect(edited('(S (A a) (B b) (NP (C c)) (D d))', step)).toBe('(S (U (A a) (B b)) (NP (C c)) (U (D d)))');
  });

  test('ends a run at a gap, however the words are numbered', () => {
    const tree = phrase('NP', phrase('VP', word('a', 0), word('b', 10), word('d', 30)), word('c', 20));
    expect(editedTree(tree, step).children![0].children!.map(textOf)).toEqual(['a b', 'd']);
  });
});

test('filterNonterminals keeps the root and puts freed words in order', () => {
  const keep = { op: 'filterNonterminals', keep: 'label = "NP"' };
  expect(edited(KILN, keep)).toBe('(S (NP (DT the) (NN kiln)) (VBZ fires) (NP (NNS pots)) (. .))');
  const gapped = phrase('S', phrase('VP', word('a', 0), word('c', 2)), word('b', 1));
  expect(brackets(editedTree(gapped, keep))).toBe('(S (W a) (W b) (W c))');
});

describe('reattachTerminals', () => {
  const move = (where, to?) => ({ op: 'reattachTerminals', where, ...(to && { to }) });

  test('drops the phrases that it empties, and no others', () => {
    expect(edited('(S (E) (VP (NP (N pots))))', move('label = "N"'))).toBe('(S (E) (N pots))');
  });

  test('moves under the first match, or not at all', () => {
    expect(edited('(S (A a) (NP (B b)) (NP (C c)))', move('label = "A"', 'label = "NP"'))).toBe(
      '(S (NP (A a) (B b)) (NP (C c)))',
    );
    expect(edited(KILN, move('true', 'label = "PP"'))).toBe(KILN);
  });

  test('numbers words that had no index only where they would lose their order', () => {
    const tree = phrase('S', phrase('NP', word('a'), word('b'), word('c')));
    expect(editedTree(tree, move('text = "a"'))).toEqual(phrase('S', word('a'), phrase('NP', word('b'), word('c'))));
    expect(textOf(editedTree(tree, move('text = "b"')))).toBe('a b c');
  });
});

test('projectivize moves the highest node over a gap into it', () => {
  const tree = phrase(
    'S',
    phrase('VP', word('a', 0), word('d', 3)),
    phrase('PP', phrase('NP', word('b', 1)), word('c', 2)),
  );
  expect(brackets(editedTree(tree, { op: 'projectivize' }))).toBe('(S (VP (W a) (PP (NP (W b)) (W c)) (W d)))');
});

describe('rename', () => {
  const [p, q] = ['(GROUP::p (ENT::a 1))', '(GROUP::q.r (ENT::b 2))'];

  test('follows the groups into relations and collections', () => {
    const tree = `(ROOT (COLL::p<->q.r (REL::p<->q.r ${q} ${p})) (REL::p<->q.r.p ${p} ${q}) (COLL::p ${p}) (REL::p ${p} ${q}))`;
    const labels = edited(tree, { op: 'rename', names: { p: 'q.r', 'q.r': 'z', a: 'no' } }).match(
      /(COLL|REL|ENT)::\S+/g,
    );
    expect([...new Set(labels)]).toEqual([
      'COLL::q.r<->z',
      'REL::q.r<->z',
      'ENT::b',
      'ENT::a',
      'REL::q.r<->z.p',
      'COLL::q.r',
      'REL::p',
    ]);
  });

  test('warns of a group that is not there', () => {
    const { warnings } = run(
      { kind: 'forest', data: forestOf('(GROUP::drug)') },
      { op: 'rename', names: { drgu: 'x' } },
    );
    expect(warnings).toEqual(['There is no group "drgu" to rename. Did you mean "drug"?']);
  });
});

describe('createGroup', () => {
  const step = (where) => ({ op: 'createGroup', where, name: 'g' });
  const TEXT = '(ROOT (NP (ENT::a 1) (P of) (NP (ENT::b 2))) (V is))';

  test('takes the outermost match, and gives ids for indexes', () => {
    expect(edited(TEXT, step('label = "NP"'))).toBe('(ROOT (GROUP::g (ENT::a 1) (ENT::b 2)) (V is))');
    expect(terminalsOf(editedTree(treeOf(TEXT), step('label = "NP"'))).map(({ id, index }) => [id, index])).toEqual([
      ['0:0', undefined],
      ['0:2', undefined],
      ['0:3', undefined],
    ]);
  });

  test('leaves ROOT on top', () => expect(edited(TEXT, step('true'))).toBe('(ROOT (GROUP::g (ENT::a 1) (ENT::b 2)))'));

  test('refuses a repeated entity', () => {
    expect(() => edited('(S (ENT::a 1) (ENT::a 2))', step('true'))).toThrow(
      /In tree 1: The S over "1 2" has the entity "a" more than once/,
    );
  });
});

test('terminals lists the words in the order of the sentence', () => {
  const trees = [
    word('x'),
    phrase('S', phrase('VP', word('a', 0), word('c', 2)), { ...word('b', 1), features: { f: 'v' } }),
  ];
  expect(run({ kind: 'forest', data: { trees } }, { op: 'terminals' }).data).toEqual([
    { tree: 0, index: 0, label: 'W', text: 'x', features: {} },
    { tree: 1, index: 0, label: 'W', text: 'a', features: {} },
    { tree: 1, index: 1, label: 'W', text: 'b', features: { f: 'v' } },
    { tree: 1, index: 2, label: 'W', text: 'c', features: {} },
  ]);
});

describe('any edit', () => {
  const some = fc.subarray(LABELS).map((labels) => `label in ${JSON.stringify(labels)}`);
  const anyEdit = fc.oneof(
    fc.constantFrom(
      { op: 'annotateParentTag', feature: 'up' },
      { op: 'projectivize' },
      { op: 'rename', names: { S: 'T' } },
    ),
    some.map((test) => ({ op: 'insertIntermediate', expr: `if(${test}, "X", null)` })),
    some.map((test) => ({ op: 'relabel', expr: `if(${test}, "NP", null)` })),
    some.map((keep) => ({ op: 'filterNonterminals', keep })),
    fc.tuple(some, some).map(([where, to]) => ({ op: 'reattachTerminals', where, to })),
  );
  const sentence = (tree) => wordsOf(tree).map(({ index, text }) => [index, text]);

  test('keeps every word in its place, the nodes in order, and its input as it was', () => {
    fc.assert(
      fc.property(
        arbitraryTree({ hasGaps: true }),
        fc.array(anyEdit, { minLength: 1, maxLength: 4 }),
        (tree, steps) => {
          const copy = structuredClone(tree);
          const result = editedTree(tree, ...steps);
          expect(sentence(result)).toEqual(sentence(copy));
          expect(inWordOrder(result)).toBe(result);
          expect(tree).toEqual(copy);
        },
      ),
      { numRuns: 300 },
    );
  });

  test('createGroup keeps every entity', () => {
    fc.assert(
      fc.property(arbitraryTree(), some, (tree, where) => {
        const entities = { op: 'relabel', expr: 'if(index = null, null, "ENT::e" & index)' };
        expect(textOf(editedTree(tree, entities, { op: 'createGroup', where, name: 'g' }))).toBe(textOf(tree));
      }),
    );
  });

  test('projectivize leaves no gap and loses no phrase', () => {
    const labels = (tree) =>
      JSON.stringify(tree)
        .match(/"label":"\w+"/g)!
        .sort();
    fc.assert(
      fc.property(arbitraryTree({ hasGaps: true }), (tree) => {
        const closed = editedTree(tree, { op: 'projectivize' });
        expect(hasGaps(closed)).toBe(false);
        expect(labels(closed)).toEqual(labels(tree));
      }),
      { numRuns: 300 },
    );
  });

  test('works at the nesting limit', () => {
    const steps = [
      { op: 'annotateParentTag', feature: 'up' },
      { op: 'insertIntermediate', expr: 'null' },
      { op: 'filterNonterminals', keep: 'true' },
      { op: 'reattachTerminals', where: 'text = "b"', to: 'depth = 999' },
      { op: 'projectivize' },
      { op: 'relabel', expr: 'if(label = "X", "Y", null)' },
      { op: 'rename', names: {} },
      { op: 'createGroup', where: 'false', name: 'g' },
    ];
    const result = edited(`(S ${deepTree(MAX_DEPTH - 1)} (W a) (W b))`, ...steps);
    expect(result).toBe(`(S ${'(Y '.repeat(MAX_DEPTH - 1)}(W w) (W a) (W b)${')'.repeat(MAX_DEPTH)}`);
  });
});
