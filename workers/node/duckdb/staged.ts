import { describeValue } from '../../core/data/describe.ts';
import { dataError } from '../../core/data/problem.ts';
import { fieldNames } from '../../core/data/record.ts';
import { stringifyJson } from '../../core/data/stringify-json.ts';
import { widenType, type InputType } from '../../core/data/types/input-types.ts';
import { isRecord, type Value } from '../../core/data/value.ts';
import type { Spool } from '../spool.ts';
import { pathLiteral, type DuckdbSource } from './source.ts';

const SQL_TYPES: Partial<Record<InputType & string, string>> = {
  boolean: 'BOOLEAN',
  integer: 'BIGINT',
  bigInteger: 'HUGEINT',
  number: 'DOUBLE',
  date: 'VARCHAR',
  time: 'VARCHAR',
  text: 'VARCHAR',
};

/**
 * Passes the rows from the engine's own reader to DuckDB through a temporary file. Fields are numbered there, since
 * DuckDB ignores the case of names. With no rows, `expected` gives the columns.
 */
export async function stagedSource(
  batches: AsyncIterable<Value[]> | Iterable<Value[]>,
  spool: Spool,
  input: string,
  expected: readonly string[],
): Promise<DuckdbSource> {
  const columns = new Map<string, { key: string; type: InputType }>();
  let [count, longest] = [0, 0];

  function line(item: Value): string {
    if (!isRecord(item))
      throw dataError(`DuckDB needs a record for each row, but here is ${describeValue(item)}.`, {
        input,
        path: [count],
      });
    count++;
    let text = '';
    for (const name of fieldNames(item)) {
      let column = columns.get(name);
      if (!column) columns.set(name, (column = { key: `c${columns.size}`, type: 'unknown' }));
      const value = item[name];
      if (value === null) continue;
      column.type = widenType(column.type, value);
      text += `${text && ','}"${column.key}":${stringifyJson(value)}`;
    }
    longest = Math.max(longest, text.length);
    return `{${text}}\n`;
  }

  async function* lines(): AsyncGenerator<string> {
    for await (const batch of batches) yield batch.map(line).join('');
  }

  const path = await spool.file(lines());
  if (!count) return { from: 'range(0)', columns: expected.map((name) => ({ name, type: 'empty', value: 'NULL' })) };
  const types = [...columns.values()].map(
    ({ key, type }) => `${key}: '${(typeof type === 'string' && SQL_TYPES[type]) || 'JSON'}'`,
  );
  const size = Math.max(2 ** 24, longest * 4);
  return {
    from: `read_json(${pathLiteral(path)}, format = 'newline_delimited', maximum_object_size = ${size}, columns = {${types.join() || "c0: 'JSON'"}})`,
    columns: [...columns].map(([name, { key, type }]) => ({
      name,
      value: key,
      type: type === 'unknown' ? 'empty' : type === 'time' ? 'text' : type,
    })),
  };
}
