import { columnOfValues, type Column } from '../../data/columns/column.ts';
import { ColumnTable } from '../../data/columns/column-table.ts';
import { itemsOf, Selection } from '../../data/columns/selection.ts';
import { describeValue } from '../../data/describe.ts';
import { amended, dataError } from '../../data/problem.ts';
import { fieldNames, getField } from '../../data/record.ts';
import type { Value, ValueRecord } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import type { BoundFormula, BoundSource } from '../definition/bound.ts';
import { asRecord } from './records.ts';

/** These items as a table. A record that lacks one of the others' fields has null there. */
export function tableOfItems(items: Selection): ColumnTable {
  const { table } = items;
  if (table) return table;
  const names = new Set<string>();
  items.visit((item) => {
    for (const name of fieldNames(asRecord(item))) names.add(name);
  });
  const records = items.items as ValueRecord[];
  return ColumnTable.of(
    records.length,
    [...names].map((name) => [name, columnOfValues(records.map((record) => getField(record, name)))]),
  );
}

/** A formula's value for each of these items, by position. */
export function* formulaColumn(items: Selection, formula: BoundFormula, scope: Scope): Work<Column> {
  formula.checks?.seeEach(items, scope);
  const column = scope.columns?.columnOf(items.list, formula);
  if (column) return items.isWhole ? column : column.take(items.rowNumbers);
  const values = new Array<Value>(items.length);
  yield* items.visitInSlices((item, position) => void (values[position] = formula.evaluate(item, scope)));
  return columnOfValues(values);
}

/** The rows of another input or flow. */
export function itemsOfSource(source: BoundSource<'value'>): Selection {
  const rows = source.rows();
  if (rows === null || Array.isArray(rows) || rows instanceof Selection) return itemsOf(rows);
  throw dataError(`"${source.name}" should be a list, but is ${describeValue(rows)}.`);
}

/** Does work on the rows of another input or flow. A fault in one of them says which data it is in. */
export function* inSource<Result>({ name }: BoundSource<'value'>, work: Work<Result>): Work<Result> {
  try {
    return yield* work;
  } catch (error) {
    throw amended(error, (problem) => ({ ...problem, data: { ...problem.data, input: name } }));
  }
}

export function tableOfSource(source: BoundSource<'value'>): ColumnTable {
  const items = itemsOfSource(source);
  try {
    return tableOfItems(items);
  } catch (error) {
    throw amended(error, (problem) => ({ ...problem, data: { ...problem.data, input: source.name } }));
  }
}
