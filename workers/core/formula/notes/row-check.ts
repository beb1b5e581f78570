import type { Column } from '../../data/columns/column.ts';
import type { List, Selection } from '../../data/columns/selection.ts';
import type { Value } from '../../data/value.ts';
import type { Scope } from '../runtime/scope.ts';
import type { Check, Tally } from './check.ts';
import type { Operand } from './operand.ts';

/** The values of a check's operands on one row. Undefined stands for one that failed. */
export type OperandValues = readonly (Value | undefined)[];

/** A check that looks at some operands row by row, unless their columns show that there is nothing to find. */
export interface RowCheck extends Check {
  operands: readonly Operand[];
  /** Once true, further rows are not looked at. */
  isSettled?: boolean;
  /** The last list that had nothing to find, so that its other groups need not ask. */
  cleanList?: List;
  /** `columnOf` is undefined for an operand that has no column. */
  mayApply(columnOf: (operand: Operand) => Column | undefined): boolean;
  /** A cheaper way to read an operand's column. */
  cellOf?(column: Column, row: number): Value;
  /** Called before the rows that one aggregate takes together. */
  start?(): void;
  /** The tally that the row belongs in, if any. */
  see(values: OperandValues): Tally | undefined;
}

export function seeItem(check: RowCheck, item: Value, scope: Scope): void {
  if (check.isSettled) return;
  check.start?.();
  check.see(check.operands.map((operand) => operand.on(item, scope)))?.add(item);
}

/** `areTogether` if they are the rows of one aggregate, and not each the input of its own. */
export function seeRows(check: RowCheck, items: Selection, scope: Scope, areTogether: boolean): void {
  if (check.isSettled || check.cleanList === items.list) return;
  if (!check.mayApply((operand) => operand.columnFor(items, scope))) {
    check.cleanList = items.list;
    return;
  }
  const { operands, cellOf } = check;
  const readers = operands.map((operand) => {
    const column = cellOf && operand.columnFor(items, scope);
    return column ? (position: number) => cellOf(column, items.rowAt(position)) : operand.reader(items, scope);
  });
  const values = new Array<Value | undefined>(readers.length);
  for (let position = 0; position < items.length && !check.isSettled; position++) {
    if (position === 0 || !areTogether) check.start?.();
    for (let at = 0; at < readers.length; at++) values[at] = readers[at](position);
    check.see(values)?.addAt(items, position);
  }
}
