import type { DuckDBConnection } from '@duckdb/node-api';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { dataError, EspalierError, specError, warning, type Problem } from '../../core/data/problem.ts';
import type { InputTable } from '../../core/export/sql/table.ts';
import { tableNames, writeQuery } from '../../core/export/sql/write-query.ts';
import { readsParts } from '../../core/formats/read-input.ts';
import { fieldsInUse } from '../../core/spec/fields-in-use.ts';
import { validPlan } from '../../core/spec/plan.ts';
import type { ReadingOptions } from '../../core/spec/reading-options.ts';
import { quoteName } from '../../core/sql/quote.ts';
import { fileError } from '../file-errors.ts';
import { fileNameOf, isPostgresUrl, readInput } from '../inputs.ts';
import type { Job } from '../job.ts';
import type { Location } from '../locations.ts';
import { deliverQuery } from '../query-result.ts';
import { asFiles, openRowsFiles } from '../rows-file.ts';
import { withSpool, type Spool } from '../spool.ts';
import { reportWarnings, onProgress } from '../terminal.ts';
import { unchangedCheck } from '../unchanged.ts';
import { parquetSource } from './parquet.ts';
import { plainCsvSource } from './plain-csv.ts';
import type { DuckdbSource } from './source.ts';
import { stagedSource } from './staged.ts';

const SAMPLE_BYTES = 128 * 1024;

async function connect(spool: Spool): Promise<DuckDBConnection> {
  const duckdb = await import('@duckdb/node-api').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND') throw dataError(`DuckDB cannot start: ${error.message}`);
    throw specError(
      'DuckDB is not installed. Install it beside Espalier with "npm install @duckdb/node-api", adding --global if Espalier is installed that way.',
    );
  });
  const settings = {
    autoinstall_known_extensions: 'false',
    autoload_known_extensions: 'false',
    temp_directory: join(spool.folder, 'duckdb'),
  };
  return (await duckdb.DuckDBInstance.create(':memory:', settings)).connect();
}

/** A source with which DuckDB reads the file itself, if it would read it as the engine does. */
async function directSource(
  connection: DuckDBConnection,
  path: string,
  options: ReadingOptions,
): Promise<DuckdbSource | undefined> {
  const start = await buffer(createReadStream(path, { end: SAMPLE_BYTES })).catch((error: unknown) =>
    Promise.reject(fileError(error, `read ${path}`)),
  );
  if (start.toString('latin1', 0, 4) === 'PAR1' && (options.format ?? 'parquet') === 'parquet')
    return parquetSource(connection, path, options);
  return plainCsvSource(connection, path, start, options);
}

async function sourceOf(
  connection: DuckDBConnection,
  job: Job,
  input: string,
  path: Location,
  spool: Spool,
): Promise<DuckdbSource> {
  const options = job.spec.inputs[input];
  const name = Array.isArray(path) ? input : fileNameOf(path);
  onProgress?.({ label: `Reading ${name}`, done: 0 });
  const direct = !Array.isArray(path) && !readsParts(options) && (await directSource(connection, path, options));
  if (direct) return direct;

  const expected = [
    ...new Set(
      fieldsInUse(validPlan(job.spec))
        .get(input)
        ?.flatMap((fields) => fields.slice(0, 1)),
    ),
  ];
  const rows = await openRowsFiles(path, options);
  if (rows) {
    const source = await stagedSource(rows.batches(), spool, name, expected);
    reportWarnings(rows.warnings, job.strict);
    return source;
  }
  const { dataset, warnings } = await readInput(path, options);
  reportWarnings(warnings, job.strict);
  if (dataset.kind === 'value' && Array.isArray(dataset.data))
    return stagedSource([dataset.data], spool, name, expected);
  throw dataError('DuckDB needs a list of records here. Run this flow without --engine.', { input: name });
}

/** Warns of the values that are read as null, in the columns that the query reads. */
async function lossesIn(
  connection: DuckDBConnection,
  { from, columns }: DuckdbSource,
  query: string,
  input: string,
): Promise<Problem[]> {
  const losses = columns.flatMap(({ loss }, i) => (loss && query.includes(`"c_${i}"`) ? loss : []));
  if (!losses.length) return [];
  const tests = losses.map(({ condition }) => `bool_or(${condition})`);
  const [found] = (await connection.runAndReadAll(`SELECT ${tests.join()} FROM ${from}`)).getRows();
  return losses.filter((_, i) => found[i]).map(({ message }) => warning(message, { input }));
}

async function* resultsOf(
  connection: DuckDBConnection,
  query: string,
  fileChecks: (() => void)[],
): AsyncGenerator<(string | null)[]> {
  // A DuckDB stream that fails just ends with no error, so the result is first stored whole, on disk if need be.
  await connection.run(`CREATE SCHEMA results; CREATE TABLE results.items AS ${query}`);
  for (const assertUnchanged of fileChecks) assertUnchanged();
  const result = await connection.stream('FROM results.items');
  for (let chunk; (chunk = await result.fetchChunk())?.rowCount;) yield chunk?.getColumnValues(0) as (string | null)[];
}

/** Runs the flow as one query in DuckDB, which spills to disk what does not fit in memory. */
export function runOnDuckdb(job: Job): Promise<void> {
  return withSpool(async (spool) => {
    const connection = await connect(spool);
    try {
      const tables = new Map<string, InputTable>();
      const sources: [file: string, DuckdbSource][] = [];
      const fileChecks: (() => void)[] = [];
      for (const [input, view] of tableNames(job.spec, 'duckdb')) {
        const place = job.locations.get(input);
        if (place === undefined) continue;
        if ([place].flat().some(isPostgresUrl))
          throw specError('DuckDB reads files. To run the flow on a database, give its address as --engine.');
        const path = await asFiles(place, spool);
        fileChecks.push(...[path].flat().map(unchangedCheck));
        const source = await sourceOf(connection, job, input, path, spool);
        sources.push([Array.isArray(place) ? input : fileNameOf(place), source]);
        const { from, columns } = source;
        const values = columns.map(({ value }, i) => `${value} AS c_${i}`);
        await connection.run(`CREATE VIEW ${quoteName(view)} AS SELECT ${values.join() || '1'} FROM ${from}`);
        tables.set(input, {
          isComplete: true,
          columns: columns.map((column, i) => ({ ...column, storedAs: `c_${i}` })),
        });
      }
      const tableOf = (input: string, table?: string): InputTable => {
        if (table === undefined) return tables.get(input) as InputTable;
        throw specError(`The flow picks a table from "${input}", but that is a list of records.`);
      };
      const query = writeQuery(job.spec, {
        ...job.values,
        target: 'duckdb',
        flow: job.flow.name,
        tableOf,
        keepsOrder: true,
      });
      for (const [file, source] of sources)
        reportWarnings(await lossesIn(connection, source, query.text, file), job.strict);
      await deliverQuery(job, query, resultsOf(connection, query.text, fileChecks));
    } catch (error) {
      if (error instanceof EspalierError || !(error instanceof Error)) throw error;
      throw dataError(`DuckDB answered: ${error.message.split('\n')[0]}`);
    } finally {
      connection.closeSync();
    }
  });
}
