import type { DuckDBConnection, DuckDBType } from '@duckdb/node-api';
import type { InputType } from '../../core/data/types/input-types.ts';
import { declaredColumns } from '../../core/export/declared-columns.ts';
import { duckdbText } from '../../core/export/sql/duckdb.ts';
import type { ReadingOptions } from '../../core/spec/reading-options.ts';
import { quoteName } from '../../core/sql/quote.ts';
import { fileNameOf } from '../inputs.ts';
import { pathLiteral, type DuckdbSource } from './source.ts';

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

/** The value with null for NaN, infinities and dates outside the years 0 to 9999. Undefined if its type has none. */
function withoutOddValues(value: string, type: DuckDBType, depth = 0): string | undefined {
  const name = String(type);
  if ('entryTypes' in type) {
    const fields = type.entryNames.map((field) => `struct_extract(${value}, ${duckdbText(field)})`);
    const cleared = fields.map((field, i) => withoutOddValues(field, type.entryTypes[i], depth));
    const entries = type.entryNames.map((field, i) => `${duckdbText(field)}: ${cleared[i] ?? fields[i]}`);
    return cleared.some(Boolean) ? `CASE WHEN ${value} IS NOT NULL THEN {${entries.join()}} END` : undefined;
  }
  if ('valueType' in type && !('keyType' in type)) {
    const item = withoutOddValues(`item_${depth}`, type.valueType, depth + 1);
    return item && `[${item} FOR item_${depth} IN ${value}]`;
  }
  if (name === 'DOUBLE' || name === 'FLOAT') return `CASE WHEN isfinite(${value}) THEN ${value} END`;
  if (!/^(DATE|TIMESTAMP[\w ]*)$/.test(name)) return undefined;
  const time = name.endsWith('ZONE') ? `make_timestamp(epoch_us(${value}))` : value;
  return `CASE WHEN isfinite(${value}) THEN CASE WHEN year(${time}) BETWEEN 0 AND 9999 THEN ${value} END END`;
}

/** SQL that gives the column as the engine would read it. */
function columnSql(name: string, column: string, type: DuckDBType): { type: InputType; value: string } {
  const typeName = String(type);
  if (typeName === 'FLOAT') return { type: 'number', value: `${column}::text::DOUBLE` };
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

function columnOf(name: string, type: DuckDBType): DuckdbSource['columns'][number] {
  const stored = quoteName(name);
  const cleared = withoutOddValues(stored, type);
  if (!cleared) return { name, ...columnSql(name, stored, type) };
  const loss = {
    condition: `(${cleared}) IS DISTINCT FROM ${stored}`,
    message: `The column "${name}" has NaN, Infinity or dates out of range, which are read as null.`,
  };
  return { name, loss, ...columnSql(name, `(${cleared})`, type) };
}

export async function parquetSource(
  connection: DuckDBConnection,
  path: string,
  options: ReadingOptions,
): Promise<DuckdbSource> {
  const from = `read_parquet(${pathLiteral(path)}, hive_partitioning = false)`;
  const empty = await connection.run(`SELECT * FROM ${from} LIMIT 0`);
  const found = empty.columnNames().map((name, i) => columnOf(name, empty.columnType(i)));
  return {
    from,
    columns: declaredColumns(found, options, fileNameOf(path)).map((column, i) => ({ ...found[i], ...column })),
  };
}
