import { describe, expect, test } from 'vitest';
import { finish } from '../../../../data/work.ts';
import { faultOf } from '../../../../testing/run.ts';
import { traceBack } from '../../testing/steps.ts';
import { forestOf } from '../../testing/trees.ts';
import { datasets } from '../datasets.ts';
import { rewrite } from '../rewrite.ts';
import { cellsOf, schemaOf, short, shown, through, times } from '../testing/shorthand.ts';
import { validTrees } from '../valid-trees.ts';
import { looseEntities, outlineSchema } from './outline.ts';

const FOREST = short(
  '(ROOT (COLL::p<->q (REL::p<->q q[c=3 d=4 a=0] p[a=1 b=2]) (REL::p<->q p[a=1 b=2] q[c=5])))',
  '(ROOT (Y z=8))',
  '(ROOT (Y p[b=7] z=9))',
);
const DESCRIPTION = { groups: { q: ['c', 'e'], p: ['a'] }, relations: [{ name: 'p<->q', left: 'p', right: 'q' }] };
const DATASETS = { op: 'datasets' };
const links = (pairs) => short(pairs.split(' ').map(([p, q]) => `(ROOT (REL::likes p[a=${p}] q[b=${q}]))`));

describe('schema', () => {
  test('gives the groups, relations and scores', () => {
    expect(schemaOf(FOREST)).toMatchObject({
      entities: ['a', 'b', 'c', 'd', 'z'],
      groups: { p: ['a', 'b'], q: ['a', 'c', 'd'] },
      relations: [{ name: 'p<->q', left: 'p', right: 'q', cardinality: '1-n' }],
      groupOverlap: 0.25,
      groupBalance: 0.8,
      valid: false,
    });
    expect(schemaOf({ trees: [] })).toMatchObject({ groups: {}, groupOverlap: 0, groupBalance: 1, valid: true });
  });

  test('writes the grammar in order, with or without plain nodes and merged groups', () => {
    const rules = (options) => schemaOf(FOREST, options).cfg.trimEnd().split('\n');
    expect(rules({})).toEqual([
      'ROOT -> COLL::p<->q GROUP::p GROUP::q REL::p<->q Y;',
      'Y -> ENT::z;',
      'Y -> ENT::z GROUP::p;',
      'COLL::p<->q -> REL::p<->q;',
      'REL::p<->q -> GROUP::p GROUP::q;',
      'GROUP::p -> ENT::a ENT::b;',
      'GROUP::q -> ENT::a ENT::c ENT::d;',
    ]);
    expect(rules({ keepUnlabelled: false }).slice(1)).toEqual(rules({}).slice(3));
    expect(rules({ mergeLhs: false })).toContain('GROUP::q -> ENT::c;');
  });

  test.each([
    ['(GROUP::p (ENT::a 1) (ENT::a 2))', 'GROUP::p -> ENT::a ENT::a;', 'once'],
    ['(GROUP::p (NN word))', 'GROUP::p -> NN;', 'only entities'],
    ['(REL::r (GROUP::p))', 'REL::r -> GROUP::p;', 'two groups'],
    ['(COLL::p (GROUP::q))', 'COLL::p -> GROUP::q;', 'own name'],
    ['(ENT::a (NN word))', 'ENT::a -> NN;', 'only text'],
    ['(GROUP::p word)', 'GROUP::p ->;', 'Only an entity'],
    ['(NN word)', 'ROOT -> NN;', 'not an entity'],
  ])('finds the fault of %s', (node, rule, words) => {
    expect(schemaOf(forestOf(`(ROOT ${node})`)).problems).toEqual([{ rule, message: expect.stringContaining(words) }]);
  });

  test.each([
    ['11 22 11', '1-1'],
    ['11 21', 'n-1'],
    ['11 12', '1-n'],
    ['11 12 21', 'n-m'],
  ])('the links %s are %s', (pairs, cardinality) => {
    expect(schemaOf(links(pairs)).relations).toEqual([{ name: 'likes', left: 'p', right: 'q', cardinality }]);
  });

  test('takes a description, and refuses one whose relation has no group', () => {
    const { cfg, groups, valid } = schemaOf(FOREST, { description: { ...DESCRIPTION, collections: false } });
    expect([groups, valid, cfg.includes('COLL')]).toEqual([{ p: ['a'], q: ['c', 'e'] }, true, false]);
    expect(schemaOf(FOREST, { description: DESCRIPTION }).cfg).toContain('COLL::q -> GROUP::q;');
    const fault = faultOf(() => schemaOf(FOREST, { description: { ...DESCRIPTION, groups: { p: [] } } }));
    expect([fault.spec.slice(-3), fault.message]).toEqual([['relations', 0, 'right'], expect.stringContaining('"q"')]);
  });
});

test('validTrees keeps groups and relations, or those that are described', () => {
  expect(shown(FOREST, { op: 'validTrees' })).toEqual([
    '(ROOT (REL::p<->q q[c d a] p[a b]) (REL::p<->q p[a b] q[c]))',
    '(ROOT p[b])',
  ]);
  expect(shown(FOREST, { op: 'validTrees', description: { groups: { q: ['d'] } } })).toEqual(['(ROOT q[d])']);
  expect(shown(short('(S p[a (X b q[c])])'), { op: 'validTrees' })).toEqual(['(ROOT p[a b] q[c])']);
});

describe('datasets', () => {
  test('makes one row of equal groups, puts the key on the many side, and says what is left out', () => {
    const { data, warnings } = through(FOREST, DATASETS);
    expect(cellsOf(data)).toEqual({
      q: [
        ['_id', 'c', 'd', 'a', 'p_id'],
        [1, '3', '4', '0', 1],
        [2, '5', null, null, 1],
      ],
      p: [
        ['_id', 'a', 'b'],
        [1, '1', '2'],
        [2, null, '7'],
      ],
    });
    expect(data.relations).toEqual([{ table: 'q', columns: ['p_id'], references: 'p', referencedColumns: ['_id'] }]);
    expect(warnings).toEqual(['2 entities are in no group, and so in no row: "z".']);
  });

  test('makes a join table of a many-to-many relation', () => {
    expect(cellsOf(through(links('11 12 21 11'), DATASETS).data).likes).toEqual([
      ['p_id', 'q_id'],
      [1, 1],
      [1, 2],
      [2, 1],
    ]);
  });

  test('keeps the links of one relation name between different groups', () => {
    const { data } = through(short('(ROOT (REL::r p[a] q[b]) (REL::r p[a] s[c]))'), DATASETS);
    expect(cellsOf(data).p[0]).toEqual(['_id', 'a', 'r_q_id', 'r_s_id']);
  });

  test('goes by id where there is one, keeps original values and odd names, and reports a conflict', () => {
    const group = (id, name, value) => ({
      label: 'GROUP::p',
      id,
      children: [{ label: `ENT::${name}`, text: '', value }],
    });
    const trees = [
      group(1, '_id', 5n ** 30n),
      group(2, '_id', 5n ** 30n),
      group(1, '__proto__', false),
      group(2, '_id', 7),
    ];
    const { data, warnings } = through({ trees }, DATASETS);
    expect(cellsOf(data).p).toEqual([
      ['_id', '_id_2', '__proto__'],
      [1, 5n ** 30n, false],
      [2, 5n ** 30n, null],
    ]);
    expect(data.conflicts).toEqual([{ table: 'p', id: 2, column: '_id_2', values: [5n ** 30n, 7] }]);
    expect(warnings).toEqual([expect.stringContaining('two values')]);
  });

  test('follows a description', () => {
    const { data, warnings } = through(FOREST, { ...DATASETS, description: DESCRIPTION });
    expect([cellsOf(data).q[0], cellsOf(data).p.length, warnings]).toEqual([['_id', 'c', 'e', 'p_id'], 2, []]);
  });
});

test('rows, links and trees are traced to the trees that they came from', () => {
  const traced = (step, forest, ...places) => traceBack(step, {}, forest, places).flat();
  expect(traced(datasets, links('11 12 21 11'), ['q', 0, 'b'])).toEqual([0, 2, 3]);
  expect(traced(datasets, links('11 12 21 11'), ['likes', 1])).toEqual([1]);
  expect(traced(validTrees, FOREST, [1])).toEqual([2]);
  expect(traced(rewrite, short('(ROOT (X))', times(2, '(ROOT (X a b))')), [0])).toEqual([1]);
});

test('the outline counts what is loose, and thins out a tangle of relations', () => {
  expect(finish(outlineSchema(FOREST))).toMatchObject({ groupCount: 2, looseCount: 2, strongest: undefined });
  expect(finish(looseEntities(FOREST))).toEqual([
    {
      name: 'z',
      count: 2,
      examples: [
        { text: '8', tree: 1 },
        { text: '9', tree: 2 },
      ],
    },
  ]);
  const kinds = Array.from({ length: 14 }, (_, i) => times(i + 1, `(ROOT (REL::r${i} p[a] q[b]))`));
  const { strongest } = finish(outlineSchema(short(...kinds)));
  expect(strongest.relations.map(({ columns }) => parseInt(columns[0].slice(1)))).toEqual([13, 12, 11, 10, 9]);
});
