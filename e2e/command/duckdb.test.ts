import { DuckDBInstance } from '@duckdb/node-api';
import { expect, test } from 'vitest';
import { csvOf, linesOf, REPORT, salesRows } from '../support/rows.ts';
import { specOf, workspace } from '../support/workspace.ts';

const rows = salesRows(4000);
const csv = csvOf(rows);

async function expectSame(space: ReturnType<typeof workspace>, line: string): Promise<void> {
  const [own, duckdb] = await Promise.all([space.espalier(line), space.espalier(`${line} --engine duckdb`)]);
  expect(duckdb.slice(-400)).toBe(own.slice(-400));
  expect(duckdb === own).toBe(true);
}

test.for([
  ['a report from CSV', REPORT, csv],
  ['a report from JSON Lines', REPORT, linesOf(rows)],
  [
    'a file with a title, decimal commas and dotted dates',
    [],
    'Sales\n\nday;sum;Sum;code\n31.12.2024;1.234,50;N/A;007\n01.02.2024;(2,00);3;8\n',
  ],
  ['text late in a column of numbers', [], `${csv}x,north,,2024-01-01,1,1\n`],
  ['an empty row and a blank cell', [], `${csv},,,,,\n1,north, ,2024-01-01 08:30:00,1,1\n`],
  ['a quote after a space', [], `${csv}1,north, "x",2024-01-01,1,1\n`],
  ['no rows', REPORT, 'region,qty\n'],
  [
    'nested documents',
    [
      { op: 'unnest', field: 'l' },
      { op: 'map', expr: '[id, l.q * 2, a.b]' },
    ],
    '{"id":9007199254740993,"a":{"b":"x"},"l":[{"q":1.5}]}\n{"id":1,"l":[{}]}\n',
  ],
] as const)('gives the bytes of the built-in engine for %s', ([, steps, data]) =>
  expectSame(workspace({ 'spec.json': specOf([...steps]), data }), 'run spec.json --input data'),
);

test.for(['Total', ''])('does not miss a total labelled "%s" at the end of a long file', async (label) => {
  const sum = [{ op: 'apply', expr: 'sum(v)' }];
  const { attempt } = workspace({
    'plain.json': specOf(sum),
    'totals.json': specOf(sum, { data: { totals: 'skip' } }),
    'footer.json': specOf(sum, { data: { footerRows: 1 } }),
    'data.csv': `city,v\n${'Kristiansand,10\n'.repeat(10_000)}${label},100000\n`,
  });
  const run = (spec: string) => attempt(`run ${spec}.json --input data.csv --engine duckdb --strict`);
  const [plain, ...skipping] = await Promise.all(['plain', 'totals', 'footer'].map(run));
  expect(plain).toMatchObject({ status: 1, err: expect.stringContaining('looks like a total') });
  expect(skipping.map(({ out }) => out.trim())).toEqual(['100000', '100000']);
});

test('reads the types of Parquet as the built-in engine does', async () => {
  const space = workspace({ 'spec.json': specOf([], { data: { columns: { ID: 'number' } } }) });
  const connection = await (
    await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })
  ).connect();
  await connection.run(`COPY (SELECT 9007199254740993 + range AS id, 0.1::FLOAT AS f, 12.50::DECIMAL(9, 2) AS money, 'nan'::DOUBLE AS odd,
    DATE '2024-02-29' AS day, TIMESTAMP '2024-02-29 08:30:00.5' AS at, TIMESTAMPTZ '2024-02-29 08:30:00+01' AS zoned,
    'ab'::BLOB AS bytes, [1, 2] AS list, {'a': 'x', 'b': [{'c': true}]} AS nested FROM range(3)) TO '${space.path('data[1].parquet')}'`);
  connection.closeSync();
  await expectSame(space, 'run spec.json --input data[1].parquet');
});

test('reads NaN and infinite dates as null with a warning, as the built-in engine does', async () => {
  const space = workspace({ 'spec.json': specOf([]), 'other.json': specOf([{ op: 'map', expr: 'fine' }]) });
  const connection = await (
    await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })
  ).connect();
  await connection.run(`COPY (SELECT 1.5::DOUBLE AS fine, 'infinity'::DATE AS day, DATE '12000-01-01' AS far, '-infinity'::TIMESTAMP AS at,
    'infinity'::TIMESTAMPTZ AS zoned, 'inf'::FLOAT AS f, [{'n': 'nan'::DOUBLE, 'days': ['infinity'::DATE, DATE '2024-01-01'], 't': 'x'}, NULL] AS nested)
    TO '${space.path('data.parquet')}'`);
  connection.closeSync();
  await expectSame(space, 'run spec.json --input data.parquet');
  const { status, err } = await space.attempt('run spec.json --input data.parquet --engine duckdb --strict');
  expect([status, err.match(/(?<=The column ")\w+/g)]).toEqual([1, ['day', 'far', 'at', 'zoned', 'f', 'nested']]);
  await space.espalier('run other.json --input data.parquet --engine duckdb --strict');
});

test('holds a file to the declared columns, and names a step that SQL cannot match', async () => {
  const { attempt } = workspace({
    'declared.json': specOf([], { data: { columns: { qty: 'number' } } }),
    'tree.json': specOf([{ op: 'hierarchy', id: 'id', parent: 'qty', children: 'kids' }]),
    'data.csv': `${csv}1,north,,2024-01-01,many,1\n`,
  });
  expect(await attempt('run declared.json --input data.csv --engine duckdb')).toMatchObject({
    status: 1,
    out: '',
    err: expect.stringMatching(/line 4002.*many/),
  });
  expect(await attempt('run tree.json --input data.csv --engine duckdb')).toMatchObject({
    status: 2,
    err: expect.stringMatching(/steps\[0\].*hierarchy/),
  });
});
