import { expect, test } from 'vitest';
import { csvOf, REPORT, salesRows } from '../support/rows.ts';
import { specOf, workspace } from '../support/workspace.ts';
import { newDatabase } from './servers.ts';

const COLUMNS = '(id integer, region text, item text, day date, qty integer, price double precision)';

test("an exported query gives the engine's result, and the shards do the grouping", async () => {
  const rows = salesRows(6000);
  const coordinator = await newDatabase();
  await coordinator.rows(`CREATE EXTENSION postgres_fdw; CREATE TABLE sales ${COLUMNS} PARTITION BY LIST (region)`);
  for (const [i, regions] of [
    ['north', 'south'],
    ['east', 'west'],
  ].entries()) {
    const shard = await newDatabase(i + 1);
    const own = rows.filter(({ region }) => regions.includes(region));
    await shard.rows(`CREATE TABLE sales ${COLUMNS}`);
    await shard.rows('INSERT INTO sales SELECT * FROM json_populate_recordset(NULL::sales, $1)', [JSON.stringify(own)]);
    const { hostname, port, pathname, username, password } = new URL(shard.url);
    await coordinator.rows(`
      CREATE SERVER shard_${i} FOREIGN DATA WRAPPER postgres_fdw OPTIONS (host '${hostname}', port '${port}', dbname '${pathname.slice(1)}');
      CREATE USER MAPPING FOR CURRENT_USER SERVER shard_${i} OPTIONS (user '${username}', password '${password}');
      CREATE FOREIGN TABLE sales_${i} PARTITION OF sales FOR VALUES IN ('${regions.join("', '")}') SERVER shard_${i} OPTIONS (table_name 'sales')`);
  }
  await coordinator.rows('ANALYZE sales; SET enable_partitionwise_aggregate = on');

  const { espalier } = workspace({ 'spec.json': specOf(REPORT, { sales: {} }), 'sales.csv': csvOf(rows) });
  const expected = await espalier('run spec.json --input sales.csv');
  const query = await espalier('export spec.json --to postgres --input sales.csv');
  expect((await coordinator.rows(query)).map(({ result }) => result)).toEqual(JSON.parse(expected));
  expect(await espalier(`run spec.json --engine ${coordinator.url}`)).toBe(expected);

  const plan = (await coordinator.rows(`EXPLAIN (VERBOSE) ${query}`)).map((row) => row['QUERY PLAN']);
  const remote = plan.filter((line) => line.includes('Remote SQL'));
  expect(remote, plan.join('\n')).toEqual(Array(2).fill(expect.stringMatching(/sum\(.* WHERE .* GROUP BY /)));

  // One operation inside another is within the shards' reach, once the planner knows what sending a row costs.
  for (const i of [0, 1]) await coordinator.rows(`ALTER SERVER shard_${i} OPTIONS (ADD fdw_tuple_cost '1')`);
  const net = { op: 'groupby', key: 'region', each: [{ op: 'apply', expr: 'sum(qty * price - price / 4)' }] };
  const nested = workspace({ 'spec.json': specOf([net], { sales: {} }), 'sales.csv': csvOf(rows) });
  const nestedQuery = await nested.espalier('export spec.json --to postgres --input sales.csv');
  const nestedPlan = (await coordinator.rows(`EXPLAIN (VERBOSE) ${nestedQuery}`)).map((row) => row['QUERY PLAN']);
  expect(nestedPlan.filter((line) => /Remote SQL.* GROUP BY /.test(line))).toHaveLength(2);
});
