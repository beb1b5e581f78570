import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { labelName, labelType } from '../../../data/forest.ts';
import { MAX_DEPTH } from '../../../data/value.ts';
import { database, key, tableOf } from '../../../sql/testing/tables.ts';
import { run } from '../testing/steps.ts';
import { linesOf } from '../testing/trees.ts';
import { terminalsOf } from '../walk.ts';

const row = (group) => `${labelName(group.label)}[${group.children.map(({ text }) => text).join(' ')}]`;
const brief = (node) =>
  labelType(node.label) === 'GROUP' ? row(node) : `${labelName(node.label)}(${node.children.map(row).join(' ')})`;
const outline = ({ forest }) => forest.trees.map((tree) => tree.children.map(brief).join(' '));

describe('readDatabase', () => {
  const read = (data, options = {}) => run({ kind: 'tables', data }, { op: 'readDatabase', ...options });
  const music = database(
    [
      tableOf(
        'artist',
        ['id', 'name'],
        [
          [1, 'Ada'],
          [2, null],
        ],
      ),
      tableOf(
        'album',
        ['id', 'artist'],
        [
          [10, 1],
          [11, 1],
          [12, null],
        ],
      ),
    ],
    key('album', 'artist', 'artist'),
  );

  test('starts from the tables that nothing points to', () => {
    expect(outline(read(music))).toEqual([
      'album[10] album<->artist(album[10] artist[1 Ada]) artist[1 Ada]',
      'album[11] album<->artist(album[11] artist[1 Ada]) artist[1 Ada]',
      'album[12]',
    ]);
    expect(outline(read(music, { sample: 1 }))).toHaveLength(1);
    expect(outline(read(music, { searchAllInstances: true })).slice(3)).toEqual(['artist[2]']);
  });

  test('shares the nodes of a row between trees, and keeps what is not text', () => {
    const [first, second] = read(music).forest.trees;
    expect(first.children![2]).toBe(second.children![2]);
    expect(first.children![2].children).toMatchObject([{ text: '1', value: 1 }, { text: 'Ada' }]);
  });

  test('follows a key once on a path, in a table that points to itself', () => {
    const staff = database(
      [
        tableOf(
          'p',
          ['id', 'boss'],
          [
            [3, 2],
            [2, 1],
            [1, 1],
          ],
        ),
      ],
      key('p', 'boss', 'p'),
    );
    expect(outline(read(staff))).toEqual([
      'p[3] p<->p(p[3] p[2]) p[2]',
      'p[2] p<->p(p[2] p[1]) p[1]',
      'p[1] p<->p(p[1] p[1])',
    ]);
  });

  test('enters a cycle at the table with the most keys', () => {
    const circle = database(
      [tableOf('a', ['id', 'b'], [[1, 2]]), tableOf('b', ['id', 'a', 'c'], [[2, 1, 3]]), tableOf('c', ['id'], [[3]])],
      key('a', 'b', 'b'),
      key('b', 'c', 'c'),
      key('b', 'a', 'a'),
    );
    expect(outline(read(circle))).toEqual(['b[2] b<->a(b[2] a[1]) a[1] a<->b(a[1] b[2]) b<->c(b[2] c[3]) c[3]']);
  });

  test('takes a composite key as one link, and tells two keys to one table apart', () => {
    const trips = database(
      [
        tableOf('trip', ['id', 'x', 'y', 'u', 'v'], [[1, 0, 1, 0, 1]]),
        tableOf(
          'spot',
          ['x', 'y'],
          [
            [0, 0],
            [0, 1],
          ],
          ['x', 'y'],
        ),
      ],
      key('trip', ['x', 'y'], 'spot', ['x', 'y']),
      key('trip', ['u', 'v'], 'spot', ['x', 'y']),
    );
    expect(outline(read(trips))).toEqual([
      'trip[1] trip<->spot.x_y(trip[1] spot[0 1]) spot[0 1] trip<->spot.u_v(trip[1] spot[0 1])',
    ]);
  });

  describe('an association table', () => {
    const tables = [
      tableOf('ab', ['a', 'b'], [[1, 2]], ['a', 'b']),
      tableOf('a', ['id'], [[1]]),
      tableOf('b', ['id'], [[2]]),
    ];
    const keys = [key('ab', 'a', 'a'), key('ab', 'b', 'b')];

    test('is one relation, unless asked otherwise', () => {
      expect(outline(read(database(tables, ...keys)))).toEqual(['ab(a[1] b[2]) a[1] b[2]']);
      expect(outline(read(database(tables, ...keys), { simplifyAssociation: false }))).toEqual([
        'ab[] ab<->a(ab[] a[1]) a[1] ab<->b(ab[] b[2]) b[2]',
      ]);
    });

    test('stays a group when a key points to it', () => {
      const noted = database(
        [...tables, tableOf('note', ['id', 'a', 'b'], [[5, 1, 2]])],
        ...keys,
        key('note', ['a', 'b'], 'ab', ['a', 'b']),
      );
      expect(outline(read(noted))[0]).toContain('note<->ab(note[5] ab[]) ab[] ab<->a');
    });
  });

  test('warns of a key that points nowhere', () => {
    const result = read(database([tableOf('a', ['id', 'b'], [[1, 9]]), tableOf('b', ['id'], [])], key('a', 'b', 'b')));
    expect(outline(result)).toEqual(['a[1]']);
    expect(result.warnings).toEqual([
      expect.stringContaining('In 1 row of "a", "b" points to a row that "b" does not have, such as 9.'),
    ]);
  });

  test('with searchAllInstances holds every row and every link of any database', () => {
    const cell = fc.option(fc.nat(2));
    const anyTable = fc.record({
      to: fc.tuple(fc.nat(3), fc.nat(3)),
      keys: fc.nat(2),
      rows: fc.array(fc.tuple(cell, cell), { minLength: 3, maxLength: 3 }),
    });
    fc.assert(
      fc.property(fc.array(anyTable, { minLength: 4, maxLength: 4 }), (plans) => {
        const tables = plans.map(({ rows }, t) =>
          tableOf(
            `t${t}`,
            ['id', 'k0', 'k1'],
            rows.map((cells, id) => [id, ...cells]),
          ),
        );
        const keys = plans.flatMap(({ to, keys }, t) =>
          to.slice(0, keys).map((target, k) => key(`t${t}`, `k${k}`, `t${target}`)),
        );
        const links = plans
          .flatMap(({ rows, keys }) => rows.flatMap((cells) => cells.slice(0, keys)))
          .filter((target) => target !== null);
        const nodes = new Set(
          read(database(tables, ...keys), { searchAllInstances: true }).forest.trees.flatMap((tree) =>
            tree.children!.map(brief),
          ),
        );
        expect([...nodes].filter((node) => !node.includes('<->'))).toHaveLength(12);
        expect([...nodes].filter((node) => node.includes('<->'))).toHaveLength(links.length);
      }),
    );
  });
});

describe('readDocuments', () => {
  const read = (data, options = {}) => run({ kind: 'value', data }, { op: 'readDocuments', name: 'o', ...options });
  const order = { no: 1, gone: null, to: { city: 'Oslo', at: { x: 2 } }, tags: ['a', ['b'], null] };

  test('relates each nested object and list element to its owner', () => {
    expect(outline(read([order]))).toEqual([
      'o[1] o<->to(o[1] to[Oslo]) to[Oslo] to<->at(to[Oslo] at[2]) at[2] o<->tags(o[1] tags[a]) tags[a] o<->tags(o[1] tags[b]) tags[b]',
    ]);
  });

  test('takes one document, a scalar, or nothing', () => {
    expect([{ a: 1 }, ['x'], null].map((data) => outline(read(data)))).toEqual([['o[1]'], ['o[x]'], []]);
  });

  test('raw keeps the nesting as plain nodes, whatever they are called', () => {
    expect(linesOf(read([{ no: 1, 'GROUP::x': { a: true }, tags: ['a', 'b'] }], { raw: true }).forest)).toEqual([
      '(ROOT (o (ENT::no 1) (_GROUP::x (ENT::a true)) (tags (ENT::tags a) (ENT::tags b))))',
    ]);
  });

  test.each([false, true])('with raw: %s, gives each scalar one identity', (raw) => {
    const scalars = (value) =>
      value === null
        ? 0
        : typeof value === 'object'
          ? Object.values(value).reduce((sum, part) => sum + scalars(part), 0)
          : 1;
    fc.assert(
      fc.property(fc.array(fc.jsonValue({ maxDepth: 3 })), (documents) => {
        const ids = read(documents, { raw }).forest.trees.flatMap((tree) => terminalsOf(tree).map(({ id }) => id));
        expect(new Set(ids).size).toBe(scalars(documents));
      }),
    );
  });

  test.each([false, true])('with raw: %s, works at the nesting limit', (raw) => {
    const deep = Array.from({ length: MAX_DEPTH }).reduce((inner) => ({ a: inner }), 'end');
    expect(terminalsOf(read(deep, { raw }).forest.trees[0]).at(-1)!.text).toBe('end');
  });
});
