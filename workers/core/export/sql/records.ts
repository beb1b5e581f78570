import { UnsupportedSqlError } from './query.ts';
import { SAMPLE_ADVICE } from './scalars.ts';
import type { SqlRecord, SqlValue } from './sql-value.ts';

export function withField(record: SqlValue, name: string, field: SqlValue): SqlRecord {
  if (record.kind === 'json') throw new UnsupportedSqlError('adding a field to a record inside a column');
  if (record.kind !== 'record' || record.present)
    throw new UnsupportedSqlError('adding a field to what may be no record');
  return { ...record, fields: new Map(record.fields).set(name, field) };
}

/** The columns of rows, for a step that must know them all. */
export function columnsOf(item: SqlValue, step: string): ReadonlyMap<string, SqlValue> {
  if (item.kind !== 'record' || item.present) throw new UnsupportedSqlError(`${step} of what may be no table`);
  if (item.other) throw new UnsupportedSqlError(`${step} of a table whose columns it does not know`, SAMPLE_ADVICE);
  return item.fields;
}

export const recordOfColumns = (columns: Iterable<readonly [string, SqlValue]>): SqlRecord => ({
  kind: 'record',
  fields: new Map(columns),
});
