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
