import { DuckDBInstance } from '@duckdb/node-api';
import { PGlite } from '@electric-sql/pglite';
import { parseJson } from '../../data/parse-json.ts';
import { getField } from '../../data/record.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import type { Value, ValueRecord } from '../../data/value.ts';
import { quoteName } from '../../sql/quote.ts';
import type { SqlTarget } from '../sql/write-query.ts';

export interface Database {
  target: SqlTarget;
  /** `columns` has SQL types that both databases know, or `json`. */
  fill(table: string, columns: Record<string, string>, rows: readonly Value[]): Promise<void>;
  /** The column `result` of each row. */
  results(query: string): Promise<Value[]>;
  close(): Promise<void>;
}

type Run = (query: string, values?: (string | null)[]) => Promise<Record<string, unknown>[]>;

function database(target: SqlTarget, run: Run, close: Database['close']): Database {
  return {
    target,
    close,
    async fill(table, columns, rows) {
      const types = Object.entries(columns).map(([name, type]) => [
        name,
        type === 'json' && target === 'postgres' ? 'jsonb' : type,
      ]);
      await run(`DROP TABLE IF EXISTS ${quoteName(table)}`);
      await run(
        `CREATE TABLE ${quoteName(table)} (${types.map(([name, type]) => `${quoteName(name)} ${type}`).join()})`,
      );
      const values: (string | null)[] = [];
      const cell = (value: Value, type: string): string => {
        const text =
          value === null || (typeof value === 'string' && !type.startsWith('json')) ? value : stringifyJson(value);
        return `$${values.push(text)}::text::${type}`;
      };
      const tuples = rows.map(
        (row) => `(${types.map(([name, type]) => cell(getField(row as ValueRecord, name), type)).join()})`,
      );
      if (rows.length) await run(`INSERT INTO ${quoteName(table)} VALUES ${tuples.join()}`, values);
    },
    results: async (query) =>
      (await run(query)).map(({ result }) => parseJson((result as string | null) ?? 'null', { warn() {} })),
  };
}

export async function openDuckdb(): Promise<Database> {
  const instance = await DuckDBInstance.create(':memory:', {
    autoinstall_known_extensions: 'false',
    autoload_known_extensions: 'false',
    threads: '1',
  });
  const connection = await instance.connect();
  const run: Run = async (query, values) => (await connection.runAndReadAll(query, values)).getRowObjects();
  return database('duckdb', run, async () => instance.closeSync());
}

const JSON_TYPE = 114;

export async function openPglite(): Promise<Database> {
  const db = await PGlite.create({ parsers: { [JSON_TYPE]: (text) => text } });
  return database(
    'postgres',
    async (query, values) => (await db.query<Record<string, unknown>>(query, values)).rows,
    () => db.close(),
  );
}
