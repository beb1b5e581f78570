import { describe, expect, test } from 'vitest';
import { MAX_DEPTH } from '../../../data/value.ts';
import { runSteps } from '../../../spec/run.ts';
import { faultOf } from '../../../testing/run.ts';
import { edited } from '../testing/steps.ts';
import { forestOf } from '../testing/trees.ts';
import { terminalsOf } from '../walk.ts';
import { rewritingOf } from './rewrite.ts';
import { rewriteForest } from './rewriting/rounds.ts';
import { noisyForest } from './testing/noisy-forest.ts';
import { score } from './testing/score.ts';
import { schemaOf, short, shown, through, times } from './testing/shorthand.ts';

const REWRITE = { op: 'rewrite' };
const rewritten = (forest, options = {}) => through(forest, { ...REWRITE, ...options }).forest;
const groupsOf = (forest, options = {}) =>
  Object.values(schemaOf(rewritten(forest, options)).groups)
    .map(String)
    .sort();
const lastOf = (...lines) => shown(short(...lines), REWRITE).at(-1);
const PAIRS = times(12, '(ROOT (S (X a b c) (Y d e)))');

describe('it finds a planted schema', () => {
  test.each([0, 0.15, 0.3])('at noise %s', (noise) => {
    for (const seed of [1, 2, 3]) {
      const noisy = noisyForest({ seed, trees: 400, groups: 2 + seed * 2, noise });
      const scores = score(noisy, rewritten(forestOf(noisy.text)));
      expect(Math.min(scores.rows, scores.links, scores.names)).toBeGreaterThanOrEqual(noise ? 0.97 : 1);
    }
  });

  test('and the scores fall when it is kept from doing so', () => {
    const noisy = noisyForest({ trees: 200 });
    const { rows, links } = score(noisy, rewritten(forestOf(noisy.text), { editOps: [] }));
    expect([rows < 0.8, links]).toEqual([true, 0]);
  });
});

describe('damage is mended', () => {
  const WHOLE = '(ROOT (REL::a_b<->d_e a_b[a b c] d_e[d e]))';
  test.each([
    ['a split group', '(ROOT (S (X (P a b) (Q c)) (Y d e)))', WHOLE],
    ['a group with no node', '(ROOT (S a b c (Y d e)))', WHOLE],
    ['two groups with no nodes', '(ROOT (S a b c d e))', WHOLE],
    ['wrappers, and a top that is not ROOT', '(S (W (W (X a b c))) (Y (W d) e))', WHOLE],
    ['a stray', '(ROOT (S (X a z b c) (Y d e)))', WHOLE.replace(/\)$/, ' z)')],
    ['missing entities', '(ROOT (S (X a c) (Y e)))', '(ROOT (REL::a_b<->d_e a_b[a c] d_e[e]))'],
    ['two of one kind', '(ROOT (S (Y d e) (Y d e)))', '(ROOT (COLL::d_e d_e[d e] d_e[d e]))'],
  ])('%s', (_, line, wanted) => expect(lastOf(PAIRS, line)).toBe(wanted));
});

test('groups that always occur together stay apart, also when they share most names or often lose their nodes', () => {
  expect(groupsOf(short(times(5, '(ROOT (S (X a b c d x) (Y a b c d y)))')))).toEqual(['a,b,c,d,x', 'a,b,c,d,y']);
  const flattened = short(times(6, '(ROOT (S (X a b) (Y c d)))'), times(4, '(ROOT (S a b c d))'));
  expect(groupsOf(flattened)).toEqual(['a,b', 'c,d']);
});

test('an optional entity is a column, and an entity that stands alone is a group', () => {
  expect(groupsOf(short(times(6, '(ROOT (X a b))'), times(4, '(ROOT (X a b c))')))).toEqual(['a,b,c']);
  const forest = short(times(7, '(ROOT (S who (VP drug dose)))'), times(3, '(ROOT (S who (VP drug)))'));
  expect(groupsOf(forest)).toEqual(['dose,drug', 'who']);
});

test('three groups are related through the best supported, in any order, and through a list', () => {
  const forest = short(
    times(3, '(ROOT (S (X a b) (VP (Y c d) (Z e f))))'),
    times(3, '(ROOT (S (Z e f) (X a b) (Y c d)))'),
    times(3, '(ROOT (S (X a b) (VP (L (Y c d) (Y c d)) (Z e f))))'),
  );
  expect(schemaOf(rewritten(forest)).relations.map(({ name }) => name)).toEqual(['a_b<->c_d', 'c_d<->e_f']);
});

test('entities directly under ROOT make groups when there is nothing else', () => {
  expect(shown(short(times(2, '(ROOT a b)')), REWRITE)).toEqual(times(2, '(ROOT a_b[a b])'));
});

test("the input's groups lend their names, and are neither merged nor renamed", () => {
  const given = times(2, '(ROOT person[a b c])');
  expect(lastOf(given, '(ROOT (X b a))')).toBe('(ROOT person[b a])');
  expect(lastOf(given, '(ROOT (X p[a b] c))')).toBe('(ROOT (REL::p<->person p[a b] person[c]))');
  expect(lastOf(given, '(ROOT (REL::knows p[a] p[a]) p[b] p[b])')).toBe('(ROOT (REL::knows p[a] p[a]) p[b] p[b])');
});

test('words and trees without entities are dropped, and a phrase tagged as an entity is one', () => {
  const text = '(S (DT no) (NN entity))\n(S (VB see) (ENT::place (NNP New) (NNP York)))';
  expect(edited(text, REWRITE)).toBe('(ROOT (ENT::place New York))');
});

describe('each key has an effect', () => {
  const variants = short(times(4, '(ROOT (X a b c))'), times(3, '(ROOT (X a b d))'));
  const [ONE, TWO] = [['a,b,c,d'], ['a,b,c', 'a,b,d']];

  test('tau', () => expect([0.5, 0.7].map((tau) => groupsOf(variants, { tau }))).toEqual([ONE, TWO]));

  test('metric', () => {
    const under = (tau) => ['jaccard', 'levenshtein', 'jaro'].map((metric) => groupsOf(variants, { metric, tau }));
    expect([under(0.6), under(0.8)]).toEqual([
      [TWO, ONE, ONE],
      [TWO, TWO, ONE],
    ]);
  });

  test('decay', () => {
    const forest = short(
      times(4, '(ROOT (S (X a b c) (Y p q r s t u)))'),
      times(3, '(ROOT (S (X a b d) (Y p q r s t u)))'),
    );
    expect([1, 10].map((decay) => groupsOf(forest, { decay }).slice(0, -1))).toEqual([ONE, TWO]);
  });

  test('minSupport, by default 1% of the trees', () => {
    expect(groupsOf(variants, { minSupport: 4 })).toEqual(['a,b,c']);
    const rare = times(3, '(ROOT (X c d))');
    expect([297, 298].map((n) => groupsOf(short(times(n, '(ROOT (X a b))'), rare)).length)).toEqual([2, 1]);
  });

  test('minShare', () => {
    const forest = short(times(38, '(ROOT (X a b))'), times(2, '(ROOT (X a b z))'));
    expect([groupsOf(forest), groupsOf(forest, { minShare: 0.01 })]).toEqual([['a,b'], ['a,b,z']]);
  });

  test('epoch', () => {
    const forest = short(PAIRS, '(ROOT (S a b c (Y d e)))');
    const cut = through(forest, { ...REWRITE, epoch: 1 });
    expect(cut.warnings).toEqual([expect.stringContaining('limit of 1 round')]);
    expect(schemaOf(cut.forest)).toMatchObject({ valid: true, relations: [] });
    expect(through(forest, REWRITE).warnings).toEqual([]);
  });

  test('editOps', () => {
    expect(shown(short(PAIRS), { ...REWRITE, editOps: ['reduceTop'] })[0]).toBe('(ROOT a_b[a b c] d_e[d e])');
  });

  test('simplifyNames', () => {
    expect(shown(short(PAIRS), { ...REWRITE, simplifyNames: false })[0]).toBe('(ROOT (REL::1<->2 1[a b c] 2[d e]))');
  });
});

describe('bad input', () => {
  test('a forest with no entities says how to tag them', () => {
    expect(faultOf(() => edited('(S (NN kiln))', REWRITE)).message).toMatch(/no entities.*relabel/);
    expect(rewritten({ trees: [] })).toEqual({ trees: [] });
  });

  test('finding no group is a warning', () => {
    expect(through(short('(ROOT (X a b))'), REWRITE).warnings).toEqual([expect.stringContaining('often enough')]);
  });

  test.each([{ tau: 1.1 }, { decay: 0 }, { minSupport: 0 }, { minShare: -1 }, { epoch: 0 }, { editOps: ['x'] }])(
    '%o is a fault of the spec',
    (options) => expect(faultOf(() => rewritten(short(PAIRS), options)).spec).toContain(Object.keys(options)[0]),
  );

  test('nodes of hundreds of entities, no two with the same ones', () => {
    const names = Array.from({ length: 600 }, (_, i) => `e${i}`);
    const lines = names.slice(0, 30).map((left) => `(ROOT (X ${names.filter((n) => n !== left).join(' ')} (Y a b)))`);
    expect(groupsOf(short(lines)).map((group) => group.split(',').length)).toEqual([2, 600]);
  });

  test('a tree at the nesting limit', () => {
    const levels = MAX_DEPTH - 3;
    const line = `(ROOT${Array.from({ length: levels }, (_, i) => (i % 2 ? ' (X a b' : ' (Y c d')).join('')}${')'.repeat(levels + 1)}`;
    const { forest, warnings } = through(short(line), REWRITE);
    expect([schemaOf(forest).valid, schemaOf(forest).relations.length, warnings]).toEqual([true, 1, []]);
  });
});

test('each round is reported with its operation and counts', () => {
  const forest = short(PAIRS, '(ROOT (S a b c (Y d e)))');
  const entries = rewritingOf(rewritten(forest)).rounds.slice(1);
  expect(
    entries.map(({ round, action, changedTrees, counts }) => [round, action, changedTrees, counts.groups]),
  ).toEqual([
    [1, 'findGroups', 13, 25],
    [1, 'findSubGroups', 1, 26],
    [2, 'findRelations', 13, 26],
  ]);
  const labels = [...rewriteForest(forest, {}, () => {})].map(({ label }) => label);
  expect(labels).toContain('Round 2: finding relations (26 groups, 0 relations)');
});

test('a run can be cancelled', async () => {
  const controller = new AbortController();
  const data = forestOf(noisyForest({ trees: 10_000 }).text);
  const watch = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(runSteps([REWRITE], { kind: 'forest', data }, watch)).rejects.toMatchObject({ name: 'AbortError' });
});

test('a phrase that is an entity is told apart from one of the same name inside it', () => {
  const word = (text) => ({ label: 'NN', text });
  const inner = { label: 'ENT::place', children: [word('York')] };
  const trees = [{ label: 'ROOT', children: [{ label: 'ENT::place', children: [inner, word('Minster')] }] }];
  const entities = through({ trees }, { op: 'rewrite' }).forest.trees.flatMap((tree) => terminalsOf(tree));
  expect(entities.map(({ text }) => text).sort()).toEqual(['York', 'York Minster']);
  expect(new Set(entities.map(({ id }) => id)).size).toBe(2);
});
