import { DuckDBInstance } from '@duckdb/node-api';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { fieldNames } from '../../data/record.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import { read, refusal, written } from '../testing/files.ts';

const folder = mkdtempSync(join(tmpdir(), 'parquet-'));
const path = join(folder, 'data.parquet');
const instance = await DuckDBInstance.create(':memory:', {
  autoinstall_known_extensions: 'false',
  autoload_known_extensions: 'false',
});
const db = await instance.connect();

afterAll(() => {
  db.closeSync();
  rmSync(folder, { recursive: true });
});

async function fromDuckDb(query, options = '') {
  await db.run(`COPY (${query}) TO '${path}' (FORMAT parquet ${options})`);
  return read(readFileSync(path), 'parquet');
}

test.each(['V1', 'V2'])('reads unsigned integers that fill 32 bits, in version %s', async (version) => {
  const values = [3_000_000_000, 1, null, 4_294_967_295, 5];
  const query = `SELECT x, [x] AS xs FROM unnest(${JSON.stringify(values)}::UINTEGER[]) AS t(x)`;
  const { data } = await fromDuckDb(query, `, PARQUET_VERSION ${version}`);
  expect(data).toEqual(values.map((x) => ({ x, xs: [x] })));
});

test.each([
  ['9007199254740993::BIGINT', 9007199254740993n],
  ['18446744073709551615::UBIGINT', 18446744073709551615n],
  ['-123456789012345678901234567890::DECIMAL(38,0)', -123456789012345678901234567890n],
  ['-0.3::DECIMAL(4,2)', -0.3],
  ['0::DECIMAL(18,3)', 0],
  ['0.1::FLOAT', 0.1],
  ["DATE '1969-12-31'", '1969-12-31'],
  ["TIMESTAMP '1969-12-31 23:59:59.000001'", '1969-12-31T23:59:59.000001'],
  ["TIMESTAMPTZ '2024-03-01 10:00:00+01'", '2024-03-01T09:00:00Z'],
  ["TIMESTAMP_NS '2024-03-01 10:00:00.123456789'", '2024-03-01T10:00:00.123456789'],
  ["TIME '08:30:00'", '08:30:00'],
  ['INTERVAL 90 MINUTE', 'P0M0DT5400S'],
  ["'\\x00\\xFF'::BLOB", 'AP8='],
  ["'123e4567-e89b-12d3-a456-426614174000'::UUID", '123e4567-e89b-12d3-a456-426614174000'],
  [`'{"a":9007199254740993}'::JSON`, { a: 9007199254740993n }],
  ['[[1, NULL], [], NULL]', [[1, null], [], null]],
  ["[{'a.b': 1.50, 'a': {'b': ['x']}}, NULL]", [{ 'a.b': 1.5, a: { b: ['x'] } }, null]],
  ["MAP {'k': [1], 'l': NULL}", { k: [1], l: null }],
])('reads %s', async (expression, value) => {
  const { data, warnings } = await fromDuckDb(`SELECT ${expression} AS x UNION ALL SELECT NULL`);
  expect([data, warnings]).toEqual([[{ x: value }, { x: null }], []]);
});

test.each(['uncompressed', 'snappy', 'gzip', 'zstd', 'brotli', 'lz4'])(
  'reads %s, over several row groups',
  async (codec) => {
    const query = 'SELECT i AS b, [i % 3] AS "2024", \'t\' || i % 5 AS __proto__ FROM range(5000) t(i)';
    const { data } = await fromDuckDb(query, `, COMPRESSION ${codec}, ROW_GROUP_SIZE 2048`);
    expect(data).toHaveLength(5000);
    expect(fieldNames(data[4999]).map((name) => data[4999][name])).toEqual([4999, [1], 't4']);
  },
);

test('a run that claims more values than its page has is refused', async () => {
  await fromDuckDb('SELECT 7 AS x FROM range(1000)', ', COMPRESSION uncompressed');
  const bytes = readFileSync(path);
  // The run of 1,000 values that are not null.
  bytes.set([0xfe, 0xff, 0xff, 0xff, 0x07], bytes.indexOf(Buffer.from([0xd0, 0x0f, 0x01])));
  expect(await refusal(bytes, 'parquet')).toContain('damaged');
});

const EVERY_TYPE = `SELECT i AS id, i % 7 - 3 AS small, (i * 1.37 - 900)::DECIMAL(9,2) AS amount, (i * -0.001)::DECIMAL(30,3) AS wide,
  i * 9007199254740 AS big, i / 3 AS third, (i / 8)::FLOAT AS float, (i * 400000)::UINTEGER AS unsigned, i % 3 = 0 AS flag,
  'é' || i % 5 AS kind, 'naïve ' || i AS note, DATE '2024-01-01' + (i % 40)::INT AS day, ('x' || i % 3)::BLOB AS blob,
  make_timestamp(i * 7654321987 - 9876543210000) AS moment, make_timestamp(i * 1000)::TIMESTAMPTZ AS instant,
  make_timestamp_ns(i * 1000001) AS nano, md5(i::TEXT)::UUID AS uuid, NULL::TEXT AS nothing
  FROM (SELECT CASE WHEN range % 11 > 0 OR range > 3000 THEN range END AS i FROM range(5000))`;

test.each(['PARQUET_VERSION V1', 'PARQUET_VERSION V2', 'DICTIONARY_SIZE_LIMIT 1'])(
  'flat columns are what the same columns give beside a nested one, with %s',
  async (option) => {
    const flat = await fromDuckDb(EVERY_TYPE, `, ROW_GROUP_SIZE 2048, ${option}`);
    const nested = await fromDuckDb(`SELECT *, [1] AS list FROM (${EVERY_TYPE})`, `, ${option}`);
    expect([flat.dataset.table.length, nested.dataset.table]).toEqual([5000, undefined]);
    for (const row of nested.data) delete row.list;
    expect(stringifyJson(flat.data).split('},')).toEqual(stringifyJson(nested.data).split('},'));
  },
);

test('only the columns in use are read, under their declared names and types', async () => {
  await fromDuckDb("SELECT 1 AS a, [1] AS b, '7' AS c, 2 AS d");
  const options = { rename: { a: 'x' }, columns: { c: 'number' } };
  const reading = (only) => read(readFileSync(path), 'parquet', options, { only });
  expect((await reading(['x'])).data).toEqual([{ x: 1, c: 7 }]);
  expect(await refusal(readFileSync(path), 'parquet', { fields: ['lines'] }, { only: ['a'] })).toContain('lines');
  expect((await reading(['x', 'missing'])).data).toEqual([{ x: 1, b: [1], c: 7, d: 2 }]);
});

test.each(['7', '[7]'])('a footer may say that there are no rows of %s', async (value) => {
  const { data } = await fromDuckDb(`SELECT ${value} AS x FROM range(37)`);
  const bytes = readFileSync(path);
  // The footer's count of 37 stands before its list of one row group.
  const at = bytes.lastIndexOf(Buffer.from([0x16, 74, 0x19, 0x1c])) + 1;
  expect((await read(bytes.fill(0, at, at + 1), 'parquet')).data).toEqual(data);
  expect(await refusal(bytes.fill(2, at, at + 1), 'parquet')).toContain('damaged');
});

test('says what a value loses', async () => {
  const { data, said } = await fromDuckDb("SELECT 'nan'::DOUBLE AS a, 0.12345678901234567891::DECIMAL(38,20) AS b");
  expect(data).toEqual([{ a: null, b: 0.12345678901234568 }]);
  expect(said).toMatch(/"a" has NaN.*\n.*"b" has fractions/);
});

test('another reader finds typed, nested columns', async () => {
  const rows = [
    { id: 9007199254740993n, day: '2024-03-01', at: '2024-03-01T08:30:00', lines: [{ price: 1.5 }], any: 1 },
    { id: 1, day: null, at: null, lines: [], any: 'x' },
  ];
  writeFileSync(path, await written(rows, 'parquet'));
  const result = await db.runAndReadAll(`SELECT typeof(COLUMNS(*)), id::TEXT, lines[1].price FROM '${path}' LIMIT 1`);
  expect(result.getRows()).toEqual([
    ['BIGINT', 'DATE', 'TIMESTAMP', 'STRUCT(price DOUBLE)[]', 'JSON', '9007199254740993', 1.5],
  ]);
});
