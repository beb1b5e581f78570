import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stringifyJson } from '../../data/stringify-json.ts';
import { exactInteger } from '../../data/value.ts';
import { awkward, database, key, tableOf } from '../../sql/testing/tables.ts';
import { readData } from '../read.ts';
import { writeData } from '../write.ts';
import { withSqlite } from './open-sqlite.ts';

const messages = (warnings) => warnings.map(({ message }) => message);
const made = (sql) => withSqlite(null, (db) => db.run(sql).export());
const ask = (bytes, sql) => withSqlite(bytes, (db) => db.exec(sql)[0]?.values ?? []);

async function read(bytes) {
  const { dataset, warnings } = await readData(bytes, { options: { format: 'sqlite' } });
  return { ...dataset.data, warnings: messages(warnings) };
}

async function write(data) {
  const { output, warnings } = await writeData({ kind: 'tables', data }, 'sqlite');
  return { bytes: output, warnings: messages(warnings) };
}

describe('reading', () => {
  test('finds composite keys, keys that name no column, and names in another case', async () => {
    const { tables, relations } = await read(
      await made(`
        CREATE TABLE Kiln (site TEXT, no INT, PRIMARY KEY (no, site)) WITHOUT ROWID;
        CREATE TABLE pot (id INTEGER PRIMARY KEY AUTOINCREMENT, n, s, FOREIGN KEY (N, S) REFERENCES KILN);
        CREATE TABLE pair (a REFERENCES POT (ID), b REFERENCES pot, PRIMARY KEY (a, b));
        CREATE VIEW seen AS SELECT 1;`),
    );
    expect(tables.map(({ name, primaryKey, isJoinTable }) => [name, primaryKey, isJoinTable])).toEqual([
      ['Kiln', ['no', 'site'], false],
      ['pot', ['id'], false],
      ['pair', ['a', 'b'], true],
    ]);
    expect(relations).toEqual([
      key('pot', ['n', 's'], 'Kiln', ['no', 'site']),
      key('pair', 'a', 'pot'),
      key('pair', 'b', 'pot'),
    ]);
  });

  test('keeps long integers, blobs and generated columns', async () => {
    const { tables } = await read(
      await made(
        `CREATE TABLE t (n, b, twice AS (n * 2), ok BOOLEAN); INSERT INTO t VALUES (9007199254740993, x'00ff', 1), (0.5, NULL, NULL);`,
      ),
    );
    expect(tables[0].rows).toEqual([
      { n: 9007199254740993n, b: 'AP8=', twice: 18014398509481986n, ok: true },
      { n: 0.5, b: null, twice: 1, ok: null },
    ]);
  });

  test('keeps text whole past a NUL', async () => {
    const { tables } = await read(await made(`CREATE TABLE t (s); INSERT INTO t VALUES ('a' || char(0) || 'b');`));
    expect(tables[0].rows).toEqual([{ s: 'a\0b' }]);
  });

  test('warns of a key to a table that is not there', async () => {
    const { relations, warnings } = await read(await made('CREATE TABLE t (a REFERENCES gone (id))'));
    expect([relations, warnings]).toEqual([[], [expect.stringContaining('there is no table "gone"')]]);
  });

  test('links the keys that SQLite links, by their collation and type', async () => {
    const { tables, warnings } = await read(
      await made(`
        CREATE TABLE visit (shop REFERENCES shop, n TEXT REFERENCES kiln, exact REFERENCES plain);
        CREATE TABLE shop (code TEXT PRIMARY KEY REFERENCES town);
        CREATE TABLE town (code TEXT COLLATE NOCASE PRIMARY KEY);
        CREATE TABLE kiln (id INTEGER PRIMARY KEY);
        CREATE TABLE plain (code TEXT PRIMARY KEY);
        INSERT INTO town VALUES ('Ab'), ('é'); INSERT INTO shop VALUES ('AB'), ('É');
        INSERT INTO kiln VALUES (7); INSERT INTO plain VALUES ('x'); INSERT INTO visit VALUES ('AB', '7', 'X');`),
    );
    expect(tables[0].rows).toEqual([{ shop: 'Ab', n: 7, exact: 'X' }]);
    expect(tables[1].rows).toEqual([{ code: 'Ab' }, { code: 'É' }]);
    expect(warnings).toHaveLength(3);
    expect(warnings).toContainEqual(expect.stringMatching(/1 row of "shop".*"AB" as "Ab"/));
  });

  test("leaves out only what needs the application's own functions and collations", async () => {
    const { tables, relations, warnings } = await read(
      await made(`
        CREATE TABLE t (s TEXT COLLATE NOCASE PRIMARY KEY, live AS (upper(s)) REFERENCES t, kept AS (upper(s)) STORED, up REFERENCES t);
        CREATE TABLE sorted (s TEXT COLLATE NOCASE PRIMARY KEY) WITHOUT ROWID;
        INSERT INTO t VALUES ('a', 'a');
        PRAGMA writable_schema = ON;
        UPDATE sqlite_schema SET sql = replace(replace(sql, 'upper', 'slug'), 'NOCASE', 'LOCALIZED');`),
    );
    expect(tables.map(({ rows }) => rows)).toEqual([[{ s: 'a', kept: 'A', up: 'a' }]]);
    expect(relations).toEqual([key('t', ['up'], 't', ['s'])]);
    expect(warnings).toEqual([
      expect.stringMatching(/"live" of "t" was left out.*slug/),
      expect.stringContaining('"sorted" was left out'),
    ]);
  });

  test('says plainly that a file is damaged, or is no database', async () => {
    const bytes = await made(
      `CREATE TABLE t AS WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT i + 1 FROM n LIMIT 5000) SELECT i FROM n`,
    );
    await expect(read(bytes.slice(0, bytes.length / 2))).rejects.toThrow(/^This database is damaged/);
    await expect(read(bytes.slice(0, 40))).rejects.toThrow(/^This database is damaged/);
    await expect(read(bytes.slice().fill(7, 12288, 12400))).rejects.toThrow(/^This database is damaged/);
    await expect(read(new TextEncoder().encode('a,b\n1,2'))).rejects.toThrow(/not a SQLite database/);
  });
});

describe('writing', () => {
  test('declares keys that hold, whatever the names', async () => {
    const { bytes, warnings } = await write(awkward);
    expect(await ask(bytes, 'SELECT count(*) FROM sqlite_schema, pragma_foreign_key_list(name)')).toEqual([[4]]);
    expect(await ask(bytes, 'PRAGMA foreign_key_check')).toEqual([]);
    expect(await ask(bytes, 'PRAGMA integrity_check')).toEqual([['ok']]);
    expect(warnings).toEqual([
      expect.stringContaining('"id" of "order" is written as "id_2"'),
      expect.stringContaining('"Order" is written as "Order_2"'),
    ]);
  });

  test('comes back as it went in', async () => {
    const { warnings, ...back } = await read((await write(awkward)).bytes);
    expect([stringifyJson(back), warnings]).toEqual([stringifyJson(awkward), []]);
  });

  test('any cells come back as they went in', async () => {
    const cell = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.string({ unit: 'binary' }),
      fc.bigInt().map(exactInteger),
      fc.maxSafeInteger(),
    );
    const column = fc.oneof(
      ...[cell, fc.boolean(), fc.string(), fc.double({ noNaN: true, noDefaultInfinity: true })].map((each) =>
        fc.array(fc.option(each), { maxLength: 4 }),
      ),
    );
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: 'binary' }), column, async (name, cells) => {
        const data = database([
          tableOf(
            name,
            [name],
            cells.map((each) => [each]),
            [],
          ),
        ]);
        const { tables } = await read((await write(data)).bytes);
        expect(stringifyJson(tables)).toBe(stringifyJson(data.tables));
      }),
    );
  });

  test('keeps rows that break their keys, with a warning', async () => {
    const broken = database(
      [
        tableOf(
          'a',
          ['id', 'b'],
          [
            [1, 9],
            [1, null],
          ],
        ),
        tableOf('b', ['id'], [[2]]),
      ],
      key('a', 'b', 'b'),
    );
    const { bytes, warnings } = await write(broken);
    expect(warnings).toEqual([expect.stringContaining('"id" of "a" repeats 1'), expect.stringContaining('such as 9')]);
    expect(await ask(bytes, 'PRAGMA foreign_key_check')).toHaveLength(1);
    expect(await ask(bytes, 'SELECT * FROM a')).toEqual([
      [1, 9],
      [1, null],
    ]);
  });

  test('no tables make an empty database', async () => {
    expect((await read((await write(database([]))).bytes)).tables).toEqual([]);
  });
});
