import { expect, test } from 'vitest';
import { linesOf } from '../support/rows.ts';
import { specOf, workspace } from '../support/workspace.ts';
import { newDatabase } from './servers.ts';

async function setUp() {
  const db = await newDatabase();
  const space = workspace({ 'copy.json': specOf([], { data: { format: 'tables' } }) });
  /** Loads these rows into the table `t`. */
  function load(rows: object[], url = db.url) {
    const columns = Object.keys(rows[0]);
    const table = { name: 't', columns, primaryKey: columns.includes('id') ? ['id'] : [], isJoinTable: false, rows };
    space.save('data.json', { tables: [table], relations: [], conflicts: [] });
    return space.attempt(`run copy.json --input data.json --strict --out ${url}`);
  }
  return { db, space, load };
}

/** A type, a value that it holds, that value as the server's text, and values that it would change. */
const TYPES: [string, unknown, string, ...unknown[]][] = [
  [
    'timestamp',
    '2024-03-04T05:06:07.5',
    '2024-03-04 05:06:07.5',
    '2024-03-04T05:06:07+02:00',
    '2024-03-04T05:06:07.1234567',
  ],
  ['timestamptz(0)', '2024-03-04T05:00:00+02:00', '2024-03-04 03:00:00+00', '2024-03-04T23:59:59.7Z'],
  ['date', '2024-03-04', '2024-03-04', '03/04/2024', 'today', '2024-02-30'],
  ['date', 'infinity', 'infinity'],
  ['time', '05:06', '05:06:00', '2024-03-04 05:06'],
  ['interval day', 'P2D', '2 days', 'P2DT3H'],
  ['daterange', '[2024-03-04,)', '[2024-03-04,)', '[03/04/2024,)'],
  ['money', 1.23, '$1.23', 1.239],
  ['smallint', 7, '7', 70_000],
  ['cents', 1.5, '1.50', 1.555],
  ['bytea', 'YWI=', '\\x6162', 'no base64!'],
  ['varchar(2)', 'ab', 'ab', 'ab '],
  ['char(3)', 'a', 'a'],
  ['bit(2)', '10', '10', '101'],
  ['text[]', ['a,"b', null], '{"a,\\"b",NULL}', [{ a: 1 }]],
  ['numeric(3,1)[]', [[1.5], [2]], '{{1.5},{2.0}}', [1.55]],
  ['pair', { a: 1, b: 'x' }, '(1,x)', { a: 1, c: 2 }],
  ['point', '(1,2)', '(1,2)'],
];

test('a column takes a value as it is, or the load stops and names it', async () => {
  const { db, load } = await setUp();
  await db.rows(`CREATE DOMAIN amount AS numeric(9, 2); CREATE DOMAIN cents AS amount; CREATE TYPE pair AS (a int, b text);
    CREATE TABLE t (id int, ${TYPES.map(([type], i) => `c${i} ${type}`).join()}); SET TimeZone = 'UTC'`);
  const row = Object.fromEntries(TYPES.map(([, value], i) => [`c${i}`, value]));
  const empty = Object.fromEntries(TYPES.map((_, i) => [`c${i}`, null]));
  expect(
    (
      await load([
        { id: 1, ...row },
        { id: 2, ...empty },
      ])
    ).err,
  ).toBe('2 rows added, 0 rows changed.\n');
  for (const again of [{ id: 1, ...row }, row])
    expect((await load([again])).err).toBe('0 rows added, 0 rows changed.\n');
  for (const [i, [type, , , ...changed]] of TYPES.entries()) {
    for (const value of changed)
      expect.soft((await load([{ [`c${i}`]: value }])).err, type).toMatch(new RegExp(`"c${i}" of "t" .* cannot hold`));
  }
  expect(
    await db.rows(`SELECT ARRAY[${TYPES.map((_, i) => `c${i}::text`).join()}] AS texts FROM t ORDER BY id`),
  ).toEqual([{ texts: TYPES.map(([, , text]) => text) }, { texts: TYPES.map(() => null) }]);
});

test('sequences move past the loaded ids, and never back', async () => {
  const { db, load } = await setUp();
  await db.rows(`CREATE TABLE t (id serial PRIMARY KEY, down int GENERATED ALWAYS AS IDENTITY (INCREMENT -1), ahead serial);
    ALTER SEQUENCE t_ahead_seq RESTART 100`);
  expect((await load([{ id: 1, down: -5, ahead: 3 }])).err).toBe('1 row added, 0 rows changed.\n');
  expect(await db.rows('INSERT INTO t DEFAULT VALUES RETURNING *')).toEqual([{ id: 2, down: -6, ahead: 100 }]);

  const url = new URL(db.url);
  await db.rows(
    `CREATE USER loader PASSWORD '${url.password}'; GRANT ALL ON t TO loader; GRANT SELECT, USAGE ON ALL SEQUENCES IN SCHEMA public TO loader`,
  );
  url.username = 'loader';
  expect(await load([{ id: 9 }], url.href)).toMatchObject({
    status: 1,
    err: expect.stringContaining('t_id_seq is behind'),
  });
});

test('takes a record of 600 doubles', async () => {
  const { db, load } = await setUp();
  const rows = [1, 2].map((id) => ({
    id,
    ...Object.fromEntries(Array.from({ length: 600 }, (_, i) => [`c${i}`, Math.sin(id + i)])),
  }));
  expect((await load(rows)).err).toBe('2 rows added, 0 rows changed.\n');
  expect(await db.rows('SELECT * FROM t')).toEqual(rows.map((row) => ({ ...row, id: String(row.id) })));
});

test('merges rows by their typed ids across the batches of a streamed file', async () => {
  const { db, space } = await setUp();
  await db.rows('CREATE TABLE t (_id uuid PRIMARY KEY, day date)');
  const id = 'abcdef00-0000-0000-0000-000000000000';
  const filler = Array(45_000).fill({ id, day: null, unused: 'x'.repeat(50) });
  space.save('big.jsonl', linesOf([...filler, { id: id.toUpperCase(), day: '2024-03-04' }]));
  space.save(
    'spec.json',
    specOf([
      {
        op: 'tablemap',
        mapping: { table: 't', idType: 'attr', idAttr: 'id', conflictPolicy: 'ignore', map: ['id', 'day'] },
      },
    ]),
  );
  await space.espalier(`run spec.json --input big.jsonl --out ${db.url}`);
  expect(await db.rows('SELECT _id, day::text FROM t')).toEqual([{ _id: id, day: '2024-03-04' }]);
});
