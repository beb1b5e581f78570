import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { specOf, workspace } from '../support/workspace.ts';
import { newDatabase } from './servers.ts';

const KINDS = `CREATE TYPE mood AS ENUM ('ok');
  CREATE TABLE kinds AS SELECT 9007199254740993 AS long, 12.50::numeric(9, 2) AS price, 0.1::real AS f, DATE '2024-02-29' AS day,
    TIMESTAMP '2024-02-29 08:30' AS "at", TIMESTAMPTZ '2024-02-29 08:30+01' AS zoned, 'ab'::bytea AS bytes, ARRAY[1, 2] AS list,
    '{"n": 12345678901234567890}'::jsonb AS doc, 'ok'::mood AS mood, true AS "__proto__", NULL::text AS "2024"`;

test('reads every kind of column exactly, as an input and as the engine', async () => {
  const db = await newDatabase();
  await db.rows(KINDS);
  const { espalier } = workspace({ 'spec.json': specOf([{ op: 'table', name: 'kinds' }]) });
  const expected =
    '{"long":9007199254740993,"price":12.5,"f":0.1,"day":"2024-02-29","at":"2024-02-29T08:30:00","zoned":"2024-02-29T07:30:00+00:00",' +
    '"bytes":"YWI=","list":[1,2],"doc":{"n":12345678901234567890},"mood":"ok","__proto__":true,"2024":null}\n';
  expect(await espalier(`run spec.json --format jsonl --input ${db.url}`)).toBe(expected);
  expect(await espalier(`run spec.json --format jsonl --engine ${db.url}`)).toBe(expected);
});

test('reads keys, and copies tables with and without them once', async () => {
  const [db, copy] = [await newDatabase(), await newDatabase()];
  await db.rows(`CREATE TABLE a (x int, y text, PRIMARY KEY (y, x)); CREATE TABLE b (p int, q text, FOREIGN KEY (q, p) REFERENCES a);
    INSERT INTO a VALUES (1, 'one'); INSERT INTO b VALUES (1, 'one'), (1, 'one')`);
  const { espalier } = workspace({ 'spec.json': specOf([]) });
  const json = await espalier(`run spec.json --input ${db.url}`);
  expect(JSON.parse(json)).toMatchObject({
    tables: [
      { name: 'a', primaryKey: ['y', 'x'] },
      { name: 'b', primaryKey: [] },
    ],
    relations: [{ table: 'b', columns: ['q', 'p'], references: 'a', referencedColumns: ['y', 'x'] }],
  });
  for (let round = 0; round < 2; round++) await espalier(`run spec.json --input ${db.url} --out ${copy.url}`);
  expect(await espalier(`run spec.json --input ${copy.url}`)).toBe(json);
});

test('reads all tables as they were at one moment', async () => {
  const db = await newDatabase();
  await db.rows('CREATE TABLE a (n int); CREATE TABLE b (n int)');
  await db.rows('BEGIN; LOCK b; INSERT INTO a VALUES (1); INSERT INTO b VALUES (1)');
  const reading = workspace({ 'spec.json': specOf([]) }).espalier(`run spec.json --input ${db.url}`);
  while (!(await db.rows(`SELECT FROM pg_locks WHERE NOT granted AND relation = 'b'::regclass`)).length)
    await setTimeout(20);
  await db.rows('COMMIT');
  expect(JSON.parse(await reading).tables).toMatchObject([{ rows: [] }, { rows: [] }]);
});

test('runs on a view, streams a long result, and names what is missing', async () => {
  const db = await newDatabase();
  await db.rows(`CREATE VIEW data AS SELECT n, repeat('x', 100) AS t FROM generate_series(1, 50000) AS n`);
  const { espalier, attempt } = workspace({
    'spec.json': specOf([{ op: 'limit', count: 49_999 }]),
    'table.json': specOf([], { dta: {} }),
    'column.json': specOf([], { data: { columns: { m: 'number' } } }),
    'fails.json': specOf([{ op: 'map', expr: 'number(t)' }]),
  });
  const lines = (await espalier(`run spec.json --format jsonl --engine ${db.url}`)).trimEnd().split('\n');
  expect(lines.every((line, i) => JSON.parse(line).n === i + 1) && lines.length).toBe(49_999);
  expect((await attempt(`run table.json --engine ${db.url}`)).err).toContain(
    'no table or view "dta". Did you mean "data"?',
  );
  expect((await attempt(`run column.json --engine ${db.url}`)).err).toContain('The column "m" is missing');
  expect((await attempt(`run fails.json --engine ${db.url}`)).err).toContain(
    'answered: SQL cannot match number() of the text xxx',
  );
});

test('reads the rows that a table has through inheritance, and each row of a database once', async () => {
  const db = await newDatabase();
  await db.rows(`CREATE TABLE data (n int); CREATE TABLE near () INHERITS (data);
    CREATE SCHEMA chunks; CREATE TABLE chunks.one () INHERITS (data); CREATE TABLE chunks.two () INHERITS (near);
    INSERT INTO near VALUES (1), (2); INSERT INTO chunks.one VALUES (3), (4); INSERT INTO chunks.two VALUES (5)`);
  const { espalier } = workspace({
    'all.json': specOf([]),
    'one.json': specOf([
      { op: 'table', name: 'data' },
      { op: 'map', expr: 'n' },
    ]),
  });
  expect(JSON.parse(await espalier(`run all.json --strict --input ${db.url}`)).tables).toMatchObject([
    { rows: [{ n: 3 }, { n: 4 }] },
    { rows: [{ n: 1 }, { n: 2 }, { n: 5 }] },
  ]);
  for (const flag of ['--input', '--engine'])
    expect(JSON.parse(await espalier(`run one.json ${flag} ${db.url}`))).toEqual([1, 2, 3, 4, 5]);
});

test('reads NaN and infinities as empty with a warning, as an input and as the engine', async () => {
  const db = await newDatabase();
  await db.rows(`CREATE TABLE t (a float8, b real, c numeric);
    INSERT INTO t VALUES (1.5, 'Infinity', 1), (2, 0.1, 'NaN'), ('NaN', '-Infinity', 2)`);
  const fields = ['sum(a)', 'max(b)', 'avg(c)'].map((expr) => ({ name: expr, expr }));
  const { attempt } = workspace({
    'spec.json': specOf([
      { op: 'table', name: 't' },
      { op: 'dict', fields },
    ]),
  });
  for (const flag of ['--input', '--engine']) {
    const { out, err } = await attempt(`run spec.json ${flag} ${db.url}`);
    expect(Object.values(JSON.parse(out))).toEqual([3.5, 0.1, 1.5]);
    expect(err.match(/^warning: .* is read as empty/gm)).toHaveLength(3);
  }
});

test.for(['SIGINT', 'SIGKILL'] as const)('leaves no query running after %s', async (signal) => {
  const db = await newDatabase();
  await db.rows('CREATE VIEW data AS SELECT 1 AS n FROM pg_sleep(100)');
  const child = workspace({ 'spec.json': specOf([]) }).start(`run spec.json --engine ${db.url}`);
  const sleepers = () =>
    db.rows(`SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'`);
  await expect.poll(sleepers, { timeout: 30_000 }).toHaveLength(1);
  child.kill(signal);
  await expect.poll(sleepers, { timeout: 10_000 }).toHaveLength(0);
});

test('exported SQL reads a matched column by its name in the file, and says so', async () => {
  const db = await newDatabase();
  await db.rows('CREATE TABLE data AS SELECT 2 AS "Net amount"');
  const data = { columns: { amount: 'number' }, rename: { 'Net amount': 'amount' } };
  const { attempt } = workspace({ 'spec.json': specOf([{ op: 'map', expr: 'amount + 1' }], { data }) });
  const { out, err } = await attempt('export spec.json --to postgres');
  expect(await db.rows(out)).toEqual([{ result: 3 }]);
  for (const text of [out, err]) expect(text).toContain('"amount" is read from the column "Net amount"');
});
