import { join } from 'node:path';
import type { SalesJob } from './jobs.ts';

export async function duckDb() {
  const { DuckDBInstance } = await import('@duckdb/node-api');
  return (await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })).connect();
}

export const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** Undefined where it is not installed: npm leaves its binary out before Node 22. */
export const loadPolars = () =>
  import('nodejs-polars').then(
    (module) => module.default,
    () => undefined,
  );

export function filesOf({ file = 'sales.csv', others = [] }: SalesJob, folder: string): [name: string, path: string][] {
  return [
    ['sales', join(folder, file)],
    ...others.map((name): [string, string] => [name, join(folder, `${name}.csv`)]),
  ];
}

export function scan(pl, path: string) {
  return path.endsWith('.parquet') ? pl.scanParquet(path) : pl.scanCSV(path);
}

/** DuckDB's statement for a job, from its files to a CSV file. */
export function copyQuery(job: SalesJob, folder: string, out: string): string {
  const tables = filesOf(job, folder).map(([table, path]) => `${table} AS NOT MATERIALIZED (FROM ${quoted(path)})`);
  return `COPY (WITH ${tables.join()} ${job.sql}) TO ${quoted(out)}`;
}
