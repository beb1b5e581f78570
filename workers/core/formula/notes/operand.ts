import { DictionaryColumn, NumberColumn, type Column } from '../../data/columns/column.ts';
import type { Selection } from '../../data/columns/selection.ts';
import { NULL_END, TextColumn } from '../../data/columns/text-column.ts';
import { EspalierError } from '../../data/problem.ts';
import type { Value } from '../../data/value.ts';
import { compileFormula } from '../compile.ts';
import type { CompiledFormula } from '../runtime/compiled-formula.ts';
import type { Scope } from '../runtime/scope.ts';
import type { Expression } from '../syntax/expression.ts';

/** A part of a formula whose values a check looks at. */
export class Operand {
  constructor(
    readonly expression: Expression,
    private compiled?: CompiledFormula,
  ) {}

  private get formula(): CompiledFormula {
    return (this.compiled ??= compileFormula(this.expression, 'item', []));
  }

  /** Undefined where it fails, as it may on a row for which the whole formula has no need of it. */
  on(item: Value, scope: Scope): Value | undefined {
    try {
      return this.formula.evaluate(item, scope);
    } catch (error) {
      if (error instanceof EspalierError) return undefined;
      throw error;
    }
  }

  /** For the whole list that these items are of, if that is long enough to have columns. */
  columnFor({ list }: Selection, { columns }: Scope): Column | undefined {
    return columns?.isWorthwhile(list) ? columns.columnOf(list, this.formula) : undefined;
  }

  /** Its value by position. */
  reader(items: Selection, scope: Scope): (position: number) => Value | undefined {
    const column = this.columnFor(items, scope);
    return column ? (position) => column.at(items.rowAt(position)) : (position) => this.on(items.at(position), scope);
  }
}

export type ColumnTest = (column: Column) => boolean;

/** The test is made once for a column, however many groups ask. */
export function oncePerColumn<Result>(compute: (column: Column) => Result): (column: Column) => Result {
  const known = new WeakMap<Column, Result>();
  return (column) => {
    if (!known.has(column)) known.set(column, compute(column));
    return known.get(column) as Result;
  };
}

export function someValue(column: Column, test: (value: Value) => boolean): boolean {
  if (column instanceof DictionaryColumn) return column.entries.some(test);
  for (let row = 0; row < column.length; row++) if (test(column.at(row))) return true;
  return false;
}

export const holdsText = (test: (text: string) => boolean): ColumnTest =>
  oncePerColumn(
    (column) =>
      !(column instanceof NumberColumn) && someValue(column, (each) => typeof each === 'string' && test(each)),
  );

export const holdsBlank: ColumnTest = oncePerColumn((column) => {
  if (column instanceof NumberColumn) return column.values.includes(NaN);
  return column instanceof TextColumn ? column.ends.includes(NULL_END) : someValue(column, (value) => value === null);
});
