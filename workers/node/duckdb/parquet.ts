import type { DuckDBConnection, DuckDBType } from '@duckdb/node-api';
import type { InputType } from '../../core/data/types/input-types.ts';
import { declaredColumns } from '../../core/export/declared-columns.ts';
import { duckdbText } from '../../core/export/sql/duckdb.ts';
import type { ReadingOptions } from '../../core/spec/reading-options.ts';
import { quoteName } from '../../core/sql/quote.ts';
import { fileNameOf } from '../inputs.ts';
import { pathLiteral, type Source } from './source.ts';

const finite = (double: string): string => `CASE WHEN isfinite(${double}) THEN ${double} END`;
const isoTime = (time: string): string =>
  `regexp_replace(strftime(${time}, '%Y-%m-%dT%H:%M:%S.%n'), '\\.0+$|(000)+$', '')`;

/** The type of a value whose JSON in DuckDB is what the engine reads. */
function plainType(type: DuckDBType): InputType | undefined {
  const name = String(type);
  if ('entryTypes' in type) {
    const types = type.entryTypes.map(plainType);
    return types.includes(undefined)
      ? undefined
      : { fields: new Map(type.entryNames.map((field, i) => [field, types[i] as InputType])) };
  }
  if ('valueType' in type && !('keyType' in type)) {
    const items = plainType(type.valueType);
    return items && { items };
  }
  if (/^U?(BIG|HUGE)INT$/.test(name)) return 'bigInteger';
  if (/^U?(TINYINT|SMALLINT|INTEGER)$/.test(name)) return 'integer';
  if (type.alias === 'JSON') return 'mixed';
  return ({ BOOLEAN: 'boolean', DOUBLE: 'number', VARCHAR: 'text', DATE: 'date' } as const)[name];
}

/** The column as the engine reads it. */
function reading(name: string, type: DuckDBType): { type: InputType; value: string } {
  const [column, spelt] = [quoteName(name), String(type)];
  if (spelt === 'DOUBLE') return { type: 'number', value: finite(column) };
  if (spelt === 'FLOAT') return { type: 'number', value: finite(`${column}::text::DOUBLE`) };
  if (/^DECIMAL\(\d+, ?0\)$/.test(spelt)) return { type: 'integer', value: `${column}::HUGEINT` };
  if (/^DECIMAL\([^)]*\)$/.test(spelt)) return { type: 'number', value: `${column}::text::DOUBLE` };
  if (spelt === 'TIMESTAMP WITH TIME ZONE')
    return { type: 'text', value: `${isoTime(`make_timestamp(epoch_us(${column}))`)} || 'Z'` };
  if (/^TIMESTAMP\w*$/.test(spelt)) return { type: 'text', value: isoTime(column) };
  if (spelt === 'BLOB') return { type: 'text', value: `base64(${column})` };
  if (spelt === 'UUID') return { type: 'text', value: `${column}::text` };
  const plain = plainType(type);
  if (plain) return { type: plain, value: column };
  // DuckDB works out only the columns that a query reads.
  const message = duckdbText(`SQL cannot match the column "${name}", of the type ${spelt}.`);
  return { type: 'mixed', value: `CASE WHEN ${column} IS NOT NULL THEN error(${message})::JSON END` };
}

export async function parquetSource(
  connection: DuckDBConnection,
  path: string,
  options: ReadingOptions,
): Promise<Source> {
  const from = `read_parquet(${pathLiteral(path)}, hive_partitioning = false)`;
  const empty = await connection.run(`SELECT * FROM ${from} LIMIT 0`);
  const found = empty.columnNames().map((name, i) => ({ name, ...reading(name, empty.columnType(i)) }));
  return {
    from,
    columns: declaredColumns(found, options, fileNameOf(path)).map((column, i) => ({ ...found[i], ...column })),
  };
}
