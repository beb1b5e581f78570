import { z } from 'zod';
import { blankCodes } from '../../data/columns/codes.ts';
import { constantColumn, DictionaryColumn, type Column } from '../../data/columns/column.ts';
import { ColumnTable } from '../../data/columns/column-table.ts';
import { nullsOf } from '../../data/columns/column-views.ts';
import { concatColumns } from '../../data/columns/concat.ts';
import { itemsOf, Selection } from '../../data/columns/selection.ts';
import { pathsBeside, WHOLE_ITEM } from '../../data/field-paths.ts';
import { refuseTooManyRows } from '../../data/limits.ts';
import { dataError } from '../../data/problem.ts';
import { fieldNames, getField, recordOf } from '../../data/record.ts';
import { ANY, commonType, fieldType, itemType, listOf, orNull, TEXT } from '../../data/types/types.ts';
import type { Value, ValueRecord } from '../../data/value.ts';
import type { Action } from '../definition/action.ts';
import { defineRowStep } from '../definition/step.ts';
import { byItem } from './lineage.ts';
import { bindColumns, columnsKey, withColumns, type NamedColumn } from './named-columns.ts';
import { asRecord } from './records.ts';

const schema = z
  .strictObject({
    op: z.literal('unpivot'),
    keep: columnsKey('The columns that stay. All others become rows, new ones too.').optional(),
    columns: columnsKey('The columns that become rows, instead of those that stay.').optional(),
    names: z.string().describe("The new column that gets each column's name."),
    values: z.string().describe('The new column that gets each cell.'),
    keepEmpty: z.boolean().optional().meta({ description: 'Gives a row for an empty cell too.', default: false }),
  })
  .meta({ title: 'Unpivot', description: 'Turns columns into rows: one for each cell, with the name of its column.' });

export interface UnpivotArgs {
  listed: NamedColumn[];
  /** Whether the listed columns stay, or become rows. */
  listsKept: boolean;
  names: string;
  values: string;
  keepEmpty: boolean;
}

const clash = (name: string): string =>
  `A column that stays is already named "${name}". Give the new one another name.`;

export const unpivot = defineRowStep({
  schema,
  rows: 'changed',
  otherInputs: {},
  bind({ keep, columns, names, values, keepEmpty = false }, binder): UnpivotArgs {
    if (!keep === !columns) binder.error('"unpivot" needs either "keep" or "columns".');
    if (names === values) binder.error(`The two new columns are both named "${names}". Rename one.`, 'values');
    for (const [key, name] of Object.entries({ names, values }))
      if (keep?.includes(name)) binder.error(clash(name), key);
    return {
      listed: bindColumns(keep ?? columns ?? [], binder, keep ? 'keep' : 'columns'),
      listsKept: !!keep,
      names,
      values,
      keepEmpty,
    };
  },
  streaming: () => 'rowByRow',
  reads: ({ listed, listsKept, names, values }, later) =>
    listsKept ? WHOLE_ITEM : [...pathsBeside(pathsBeside(later, names), values), ...listed.map(({ name }) => [name])],
  resultType(args, input) {
    const item = itemType(input);
    if (item.kind !== 'record') return listOf(ANY);
    const { kept, melted } = splitColumns(args, [...item.fields.keys()]);
    const cell = args.listsKept && item.isOpen ? ANY : commonType(melted.map((name) => fieldType(item, name)));
    const fields = new Map(kept.map((name) => [name, fieldType(item, name)]))
      .set(args.names, TEXT)
      .set(args.values, orNull(cell, args.keepEmpty));
    return listOf({ ...item, mayBeNull: false, isOpen: item.isOpen && !args.listsKept, fields });
  },
  compile: compileUnpivot,
});

/** Of the columns of a table or a record: those that stay, and those that become rows. */
export function splitColumns(
  { listed, listsKept }: UnpivotArgs,
  given: readonly string[],
): { kept: string[]; melted: string[] } {
  const names = listed.map(({ name }) => name);
  const others = given.filter((name) => !names.includes(name));
  if (!listsKept) return { kept: others, melted: names };
  return { kept: [...new Set([...given.filter((name) => names.includes(name)), ...names])], melted: others };
}

function compileUnpivot(args: UnpivotArgs): Action {
  const { listed, names, values, keepEmpty } = args;

  function columnsOf(given: readonly string[]): ReturnType<typeof splitColumns> {
    const split = splitColumns(args, given);
    const taken = [names, values].find((name) => split.kept.includes(name));
    if (taken !== undefined) throw dataError(clash(taken));
    return split;
  }

  function onTable(given: ColumnTable): ColumnTable {
    const table = withColumns(given, listed);
    const { kept, melted } = columnsOf(table.names);
    const cells = melted.length
      ? concatColumns(melted.map((name) => table.column(name) as Column))
      : constantColumn(null, 0);
    const isSkipped = keepEmpty ? new Uint8Array(cells.length) : nullsOf(cells);
    const count = cells.length - isSkipped.reduce((sum, skipped) => sum + skipped, 0);
    refuseTooManyRows(count, 'Unpivoting would give', 'Filter the rows first, or unpivot fewer columns.');
    const [rows, taken, codes] = [new Int32Array(count), new Int32Array(count), blankCodes(count, melted.length)];
    for (let row = 0, at = 0; row < table.length; row++) {
      for (let code = 0, cell = row; code < melted.length; code++, cell += table.length) {
        if (isSkipped[cell]) continue;
        rows[at] = row;
        taken[at] = cell;
        codes[at++] = code;
      }
    }
    return table
      .select(kept.map((name) => [name, name]))
      .take(rows)
      .with(names, new DictionaryColumn(codes, melted))
      .with(values, cells.take(taken));
  }

  const cellsOf = (record: ValueRecord, melted: readonly string[]): string[] =>
    melted.filter((name) => keepEmpty || getField(record, name) !== null);

  return {
    *work(input, scope) {
      const items = itemsOf(input);
      const table = scope.columns?.isWorthwhile(items.list) && items.table;
      if (table) return new Selection(onTable(table));
      const records: Value[] = [];
      yield* items.visitInSlices((item) => {
        const record = asRecord(item);
        for (const { formula } of listed) formula.evaluate(record, scope);
        const { kept, melted } = columnsOf(fieldNames(record));
        const start = kept.map((name): [string, Value] => [name, getField(record, name)]);
        for (const name of cellsOf(record, melted))
          records.push(recordOf([...start, [names, name], [values, getField(record, name)]]));
        refuseTooManyRows(
          records.length,
          'Unpivoting would give at least',
          'Filter the rows first, or unpivot fewer columns.',
        );
      });
      return records;
    },
    trace(input, _scope, places) {
      const rows: number[] = [];
      const columns: string[] = [];
      itemsOf(input).visit((item, position) => {
        const record = asRecord(item);
        for (const name of cellsOf(record, splitColumns(args, fieldNames(record)).melted)) {
          rows.push(position);
          columns.push(name);
        }
      });
      return byItem(places, rows.length).flatMap(([at, within]) =>
        within.map(([name = values, ...below]) => [
          rows[at],
          name === values || name === names ? columns[at] : name,
          ...below,
        ]),
      );
    },
  };
}
