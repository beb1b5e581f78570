import { Selection, type Rows } from '../../data/columns/selection.ts';
import type { Value } from '../../data/value.ts';
import { finish, type Work } from '../../data/work.ts';
import type { Place } from '../../formula/runtime/places.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import type { Trail } from '../../formula/runtime/trail.ts';

/** A compiled step, list of steps or formula. Tables and forests pass through it just as values do. */
export type Action = ({ run(input: Rows, scope: Scope): Rows } | { work(input: Rows, scope: Scope): Work<Rows> }) & {
  /** The places in the input that are behind these places in the output. */
  trace(input: Rows, scope: Scope, places: readonly Place[], trail: Trail): Place[];
  /** What it gives for each of these items, if that is a record and can be worked out by columns. */
  mapColumns?(items: Selection, scope: Scope): Selection | undefined;
  /** What the steps inside this step, the list `inner`, are given. */
  enter?(input: Rows, scope: Scope, inner: Action): NestedInputs;
};

/** The runs of a list of steps inside a step: one for each group or item, or just one. */
export interface NestedInputs {
  count: number;
  /** The parts of the step that decide these inputs. A preview keeps them for as long as these stay the same. */
  dependsOn: Value;
  /** Absent where there is nothing to choose. */
  label?(index: number): string;
  at(index: number): {
    input: Rows;
    scope: Scope;
    /** From places in this input to places in the enclosing step's. */
    back(places: readonly Place[], trail: Trail): Place[];
  };
}

export function runNow(action: Action, input: Rows, scope: Scope): Rows {
  return 'run' in action ? action.run(input, scope) : finish(action.work(input, scope));
}
