import type { Rows } from '../../data/columns/selection.ts';
import type { Value } from '../../data/value.ts';
import type { Probe } from './fields.ts';
import type { Scope } from './scope.ts';

export type Evaluate = (item: Rows, scope: Scope) => Value;

/** `item`: evaluated on each item of a list. `whole`: on a step's whole input, which may be a selection. */
export type Reach = 'item' | 'whole';

export interface CompiledFormula {
  evaluate: Evaluate;
  /** Its text in one spelling, if its value depends on the item alone. Such values can be kept for a whole list. */
  columnName?: string;
  /** If it is just a field of the item, and one that plain access is safe for. */
  fieldName?: string;
  probes: readonly Probe[];
}
