import { ColumnTable } from '../../data/columns/column-table.ts';
import { constantColumn } from '../../data/columns/column.ts';
import { describeValue } from '../../data/describe.ts';
import { dataError } from '../../data/problem.ts';
import { fieldEntries, getField, recordMaker, recordOf } from '../../data/record.ts';
import { isRecord, type Value, type ValueRecord } from '../../data/value.ts';
import type { ReadingOptions } from '../../spec/reading-options.ts';
import type { PartFacts } from './part.ts';
import { addedColumns, columnIn } from './settle.ts';

// Gives a part's rows the columns of the whole.

export function alignTable(
  table: ColumnTable,
  part: PartFacts,
  names: readonly string[],
  options: ReadingOptions,
): ColumnTable {
  const constant = (value: Value) => constantColumn(value, table.length);
  return ColumnTable.of(table.length, [
    ...addedColumns(options, part).map(([name, value]) => [name, constant(value)] as const),
    ...names.map((name) => {
      const own = columnIn(part, name);
      return [name, (own && table.column(own.name)) ?? constant(null)] as const;
    }),
  ]);
}

/** For flat rows, which all get every column. */
export function rowAligner(part: PartFacts, names: readonly string[], options: ReadingOptions): (row: Value) => Value {
  const added = addedColumns(options, part);
  const make = recordMaker([...added.map(([name]) => name), ...names]);
  const own = names.map((name) => columnIn(part, name)?.name);
  const values: Value[] = [...added.map(([, value]) => value), ...names.map(() => null)];
  return (row) => {
    own.forEach(
      (name, i) => (values[added.length + i] = name === undefined ? null : getField(row as ValueRecord, name)),
    );
    return make(values);
  };
}

/** For documents, which keep the fields that they have. */
export function documentAligner(part: PartFacts, options: ReadingOptions): (item: Value) => Value {
  const added = addedColumns(options, part);
  if (!added.length && [...part.nameOf].every(([own, name]) => own === name)) return (item) => item;
  return (item) => {
    if (isRecord(item))
      return recordOf([
        ...added,
        ...fieldEntries(item).map(([name, value]): [string, Value] => [part.nameOf.get(name) ?? name, value]),
      ]);
    if (!added.length) return item;
    throw dataError(`The column "${added[0][0]}" can be added only to records, but here is ${describeValue(item)}.`, {
      input: part.label,
    });
  };
}
