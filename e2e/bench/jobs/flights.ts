import { join } from 'node:path';
import { run } from '../../../workers/node/index.ts';
import { results } from '../../../workers/web/result-store.ts';
import { setInput } from '../../../workers/web/inputs.ts';
import { profile } from '../../../workers/web/profile.ts';
import { run as runLive } from '../../../workers/web/runs.ts';
import { flights, writeCsv, type Flight } from '../data.ts';
import { assertSameReport, nested, reportByHand, reportSpec, reportSql } from './flight-report.ts';
import type { Job } from './job.ts';

function entry(prepare: (rows: Flight[]) => (() => unknown) | Promise<() => unknown>): Job[string] {
  return async (size) => {
    const rows = flights(size);
    return { run: await prepare(rows), check: (report) => assertSameReport(report, reportByHand(rows)) };
  };
}

/** The studio's engine, after it has profiled the fields for the data panel and run the spec as it was before the edit. */
function afterEdit(earlier: Parameters<typeof reportSpec>[0]): Job[string] {
  const live = async (spec) => {
    const { summaries } = await runLive({
      spec: JSON.stringify(spec),
      targets: { out: { list: ['flows', 0, 'steps'], after: 1 } },
    });
    return results.get(summaries.out.handle).dataset.data;
  };
  return (size) => {
    const rows = flights(size);
    return {
      async before() {
        await profile(setInput('flights', { kind: 'value', data: rows.slice() }));
        await live(reportSpec(earlier));
      },
      run: () => live(reportSpec()),
      check: (report) => assertSameReport(report, reportByHand(rows)),
    };
  };
}

export const flightsJob: Job = {
  loop: entry((rows) => () => reportByHand(rows)),
  Espalier: entry((rows) => async () => (await run(reportSpec(), { flights: rows })).result),
  'edited aggregate': afterEdit({ summed: 'delay' }),
  'edited inner key': afterEdit({ inner: 'month(date)' }),
  'edited outer key': afterEdit({ outer: 'month(date)' }),

  DuckDB: entry(async (rows) => {
    const { DuckDBInstance } = await import('@duckdb/node-api');
    const database = await (
      await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })
    ).connect();
    const path = join(process.env.BENCH_FOLDER!, 'for-duckdb.csv');
    writeCsv(path, rows);
    await database.run('CREATE TABLE flights AS FROM read_csv($path)', { path });
    return async () => nested((await database.runAndReadAll(reportSql('flights'))).getRowObjects());
  }),

  AlaSQL: entry(async (rows) => {
    const { default: alasql } = await import('alasql');
    const by = (keys) =>
      alasql(`SELECT ${keys}, COUNT(*) AS n, SUM(distance) AS s, AVG(delay) AS a FROM ? GROUP BY ${keys}`, [rows]);
    return () => nested([...by('origin'), ...by('origin, destination')]);
  }),

  lodash: entry(async (rows) => {
    const { default: _ } = await import('lodash');
    const figures = (group, key) => ({
      key,
      count: group.length,
      sum: _.sumBy(group, (row) => row.distance),
      avg: _.meanBy(group, (row) => row.delay),
    });
    const below = (group) =>
      _.map(
        _.groupBy(group, (row) => row.destination),
        figures,
      );
    return () =>
      _.map(
        _.groupBy(rows, (row) => row.origin),
        (group, key) => ({ ...figures(group, key), below: below(group) }),
      );
  }),

  d3: entry(async (rows) => {
    const { reportByD3 } = await import('./d3-report.ts');
    return () => reportByD3(rows);
  }),

  Arquero: entry(async (rows) => {
    const { from, op } = await import('arquero');
    const figures = { n: op.count(), s: op.sum('distance'), a: op.mean('delay') };
    return () => {
      const table = from(rows);
      return nested(
        [['origin'], ['origin', 'destination']].flatMap((keys) => table.groupby(keys).rollup(figures).objects()),
      );
    };
  }),

  JSONata: entry(async (rows) => {
    const { default: jsonata } = await import('jsonata');
    const figures = '"count": $count($), "sum": $sum(distance), "avg": $average(delay)';
    const query = jsonata(`$\{origin: {${figures}, "below": $\{destination: {${figures}}}}}`);
    const listed = (groups) => Object.entries(groups).map(([key, group]) => ({ key, ...group }));
    return async () => listed(await query.evaluate(rows)).map((top) => ({ ...top, below: listed(top.below) }));
  }),
};
