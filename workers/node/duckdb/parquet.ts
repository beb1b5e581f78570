import type { DuckDBConnection, DuckDBType } from '@duckdb/node-api';
import type { InputType } from '../../core/data/types/input-types.ts';
import { declaredColumns } from '../../core/export/declared-columns.ts';
import { duckdbText } from '../../core/export/sql/duckdb.ts';
import type { ReadingOptions } from '../../core/spec/reading-options.ts';
import { quoteName } from '../../core/sql/quote.ts';
import { fileNameOf } from '../inputs.ts';
import { pathLiteral, type DuckdbSource } from './source.ts';

const finite = (double: string): string => `CASE WHEN isfinite(${double}) THEN ${double} END`;
const isoTime = (time: string): string =>
  `regexp_replace(strftime(${time}, '%Y-%m-%dT%H:%M:%S.%n'), '\\.0+$|(000)+$', '')`;

/** The input type, if DuckDB's JSON for this type equals what the engine reads. */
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

/** SQL that gives the column as the engine would read it. */
function columnSql(name: string, type: DuckDBType): { type: InputType; value: string } {
  const [column, typeName] = [quoteName(name), String(type)];
  if (typeName === 'DOUBLE') return { type: 'number', value: finite(column) };
  if (typeName === 'FLOAT') return { type: 'number', value: finite(`${column}::text::DOUBLE`) };
  if (/^DECIMAL\(\d+, ?0\)$/.test(typeName)) return { type: 'integer', value: `${column}::HUGEINT` };
  if (/^DECIMAL\([^)]*\)$/.test(typeName)) return { type: 'number', value: `${column}::text::DOUBLE` };
  if (typeName === 'TIMESTAMP WITH TIME ZONE')
    return { type: 'text', value: `${isoTime(`make_timestamp(epoch_us(${column}))`)} || 'Z'` };
  if (/^TIMESTAMP\w*$/.test(typeName)) return { type: 'text', value: isoTime(column) };
  if (typeName === 'BLOB') return { type: 'text', value: `base64(${column})` };
  if (typeName === 'UUID') return { type: 'text', value: `${column}::text` };
  const plain = plainType(type);
  if (plain) return { type: plain, value: column };
  // The error fires only if the query reads this column.
  const message = duckdbText(`SQL cannot match the column "${name}", of the type ${typeName}.`);
  return { type: 'mixed', value: `CASE WHEN ${column} IS NOT NULL THEN error(${message})::JSON END` };
}

export async function parquetSource(
  connection: DuckDBConnection,
  path: string,
  options: ReadingOptions,
): Promise<DuckdbSource> {
  const from = `read_parquet(${pathLiteral(path)}, hive_partitioning = false)`;
  const empty = await connection.run(`SELECT * FROM ${from} LIMIT 0`);
  const found = empty.columnNames().map((name, i) => ({ name, ...columnSql(name, empty.columnType(i)) }));
  return {
    from,
    columns: declaredColumns(found, options, fileNameOf(path)).map((column, i) => ({ ...found[i], ...column })),
  };
}
