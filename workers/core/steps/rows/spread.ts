import { z } from 'zod';
import { NumberColumn, type Column } from '../../data/columns/column.ts';
import { columnByKey, distinctOf, valuesByKey } from '../../data/columns/column-keys.ts';
import { ColumnTable, RecordColumn } from '../../data/columns/column-table.ts';
import { nullsOf } from '../../data/columns/column-views.ts';
import { itemsOf, Selection } from '../../data/columns/selection.ts';
import { TextColumn } from '../../data/columns/text-column.ts';
import { describeValue } from '../../data/describe.ts';
import { dataError } from '../../data/problem.ts';
import { fieldNames, getField } from '../../data/record.ts';
import { ANY, itemType, listOf } from '../../data/types/types.ts';
import { isRecord } from '../../data/value.ts';
import { pathsOf } from '../../formula/runtime/places.ts';
import { defineRowStep } from '../definition/step.ts';
import { tableOfItems } from './as-columns.ts';
import { bindColumn, withColumns } from './named-columns.ts';

const schema = z
  .strictObject({
    op: z.literal('spread'),
    field: z.string().describe('The name of the field that holds a record.'),
  })
  .meta({
    title: 'Expand columns',
    description: "A record's fields become columns in its place. Those of a record inside it are named after both.",
  });

export const spread = defineRowStep({
  schema,
  rows: 'kept',
  otherInputs: {},
  bind: ({ field }, binder) => bindColumn(field, binder, 'field'),
  streaming: () => 'none',
  reads: ({ name }, later) => [...later, [name]],
  resultType({ name }, input) {
    const item = itemType(input);
    if (item.kind !== 'record') return listOf(ANY);
    return listOf({
      kind: 'record',
      isOpen: true,
      isSparse: item.isSparse,
      fields: new Map([...item.fields].filter(([field]) => field !== name)),
    });
  },
  compile: (column) => ({
    run(input) {
      const table = withColumns(tableOfItems(itemsOf(input)), [column]);
      const made = leavesOf(table.column(column.name) as Column, []);
      const names = table.names.flatMap((name) => (name === column.name ? made.map((leaf) => leaf.name) : [name]));
      const twice = names.find((name, at) => names.indexOf(name) < at);
      if (twice !== undefined) throw dataError(`Two columns would be named "${twice}". Rename one first.`);
      const added = ColumnTable.of(
        table.length,
        made.map((leaf) => [leaf.name, leaf.column]),
      );
      return new Selection(table.beside(added).select(names.map((name) => [name, name])));
    },
    trace(input, _scope, places) {
      const table = withColumns(tableOfItems(itemsOf(input)), [column]);
      const paths = new Map(
        leavesOf(table.column(column.name) as Column, []).map(({ name, path }) => [name, [column.name, ...path]]),
      );
      return pathsOf(places).map(([row, name, ...below]) =>
        row === undefined ? [] : name === undefined ? [row] : [row, ...(paths.get(String(name)) ?? [name]), ...below],
      );
    },
  }),
});

interface Leaf {
  name: string;
  path: string[];
  column: Column;
}

/** The columns that a column of records becomes, in order of first appearance. */
function leavesOf(column: Column, path: string[]): Leaf[] {
  const fields = fieldColumns(column);
  if (fields && (fields.length || !path.length))
    return fields.flatMap(([name, inner]) => leavesOf(inner, [...path, name]));
  if (path.length) return [{ name: path.join(' '), path, column }];
  const row = distinctOf(column).firstRows.find((at) => column.at(at) !== null && !isRecord(column.at(at))) as number;
  throw dataError(`This step needs a record in the field, but got ${describeValue(column.at(row))}.`, { path: [row] });
}

/** Undefined if it has a value that is neither a record nor null. */
function fieldColumns(column: Column): [string, Column][] | undefined {
  if (column instanceof RecordColumn) return column.table.names.map((name) => [name, column.field(name) as Column]);
  if (column instanceof NumberColumn || column instanceof TextColumn)
    return nullsOf(column).includes(0) ? undefined : [];
  const values = valuesByKey(column, distinctOf(column));
  if (!values.every((value) => value === null || isRecord(value))) return undefined;
  const names = new Set(values.flatMap((value) => (value ? fieldNames(value) : [])));
  return [...names].map((name) => [
    name,
    columnByKey(
      distinctOf(column),
      values.map((value) => value && getField(value, name)),
    ),
  ]);
}
