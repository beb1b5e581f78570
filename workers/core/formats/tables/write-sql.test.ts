import { PGlite } from '@electric-sql/pglite';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { parseJson } from '../../data/parse-json.ts';
import { schemaSql } from '../../sql/ddl.ts';
import { quoteName } from '../../sql/quote.ts';
import { awkward, database, key, tableOf } from '../../sql/testing/tables.ts';
import { writeData } from '../write.ts';

const db = new PGlite();
beforeEach(() => db.exec('ROLLBACK; DROP SCHEMA public CASCADE; CREATE SCHEMA public'));
afterAll(() => db.close());

const column = async (sql) => (await db.query(sql, [], { rowMode: 'array' })).rows.map(([cell]) => cell);
const tableNames = () =>
  column(`SELECT relname FROM pg_class WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace ORDER BY oid`);
const constraints = (kind) =>
  column(`SELECT convalidated FROM pg_constraint WHERE contype = '${kind}' AND connamespace = 'public'::regnamespace`);

async function cellsOf(name) {
  const rows = await column(`SELECT row_to_json(t)::text FROM ${quoteName(name)} t`);
  return rows.map((row) => parseJson(row));
}

async function load(data) {
  const { output, warnings } = await writeData({ kind: 'tables', data }, 'sql');
  await db.exec(output);
  return warnings.map(({ message }) => message);
}

test('reserved words, quotes, letter case, long names and circles all load, with every cell and key', async () => {
  const warnings = await load(awkward);
  const names = await tableNames();
  expect(names).toHaveLength(awkward.tables.length);
  for (const [i, { rows }] of awkward.tables.entries()) {
    expect((await cellsOf(names[i])).map(Object.values)).toEqual(rows.map(Object.values));
  }
  expect(await constraints('p')).toHaveLength(6);
  expect(await constraints('f')).toEqual([true, true, true, true]);
  expect(warnings).toHaveLength(5);
  for (const name of names.slice(2, 4)) expect(warnings.join()).toContain(`is written as "${name}"`);
});

test('tables named like the indexes and types of others load', async () => {
  await load(database(['a', 'a_pkey', '_a', 'pg_class', 'text'].map((name) => tableOf(name, ['id'], [[name]]))));
  expect(await tableNames()).toEqual(['a', 'a_pkey', '_a', '_pg_class', 'text']);
});

test('more rows than one statement holds', async () => {
  await load(
    database([
      tableOf(
        'n',
        ['id'],
        Array.from({ length: 1201 }, (_, i) => [i]),
      ),
    ]),
  );
  expect(await column('SELECT count(*)::int FROM n')).toEqual([1201]);
});

test('a key that points nowhere, and a NUL, load with a warning each', async () => {
  const warnings = await load(
    database([tableOf('a', ['id', 'b', 's'], [[1, 9, 'x\0y']]), tableOf('b', ['id'], [[2]])], key('a', 'b', 'b')),
  );
  expect(warnings).toEqual([expect.stringContaining('such as 9'), expect.stringContaining('NUL')]);
  expect([await cellsOf('a'), await constraints('f')]).toEqual([[{ id: 1, b: 9, s: 'x\0y' }], [false]]);
});

test('the schema alone creates every table and key', async () => {
  await db.exec(schemaSql(awkward));
  expect([(await tableNames()).length, (await constraints('f')).length]).toEqual([6, 4]);
});
