import type { Column } from '../../data/columns/column.ts';
import type { Rows } from '../../data/columns/selection.ts';
import type { Value } from '../../data/value.ts';
import type { Probe } from './fields.ts';
import type { Scope } from './scope.ts';

export type Evaluate = (item: Rows, scope: Scope) => Value;

/** `item`: evaluated on each item of a list. `whole`: on a step's whole input, which may be a selection. */
export type Reach = 'item' | 'whole';

export interface CompiledFormula {
  evaluate: Evaluate;
  /** Its text in one spelling, if its value depends on the item's fields alone. It can then be worked out by columns. */
  columnName?: string;
  /** Whether its value depends on the enclosing groups. */
  usesGroups: boolean;
  onColumns?(source: FieldSource): FormulaColumn;
  probes: readonly Probe[];
}

/** The columns of a list of records. */
export interface FieldSource {
  length: number;
  /** Undefined if no record has the field. */
  field(name: string): Column | undefined;
  /** A few records, to suggest another name from. */
  examples(): Value[];
}

export interface FormulaColumn {
  column: Column;
  /** For each field that nothing had, some of the items that lacked it. */
  misses: ReadonlyMap<string, Value[]>;
}
