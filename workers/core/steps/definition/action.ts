import type { z } from 'zod';
import type { Rows } from '../../data/columns/selection.ts';
import type { Path } from '../../data/value.ts';
import { finish, type Work } from '../../data/work.ts';
import type { CompiledFormula, Reach } from '../../formula/runtime/compiled-formula.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import type { Trail } from '../../formula/runtime/trail.ts';
import type { AnyStep, Builder } from './step.ts';

/** A compiled value step, list of steps or formula. */
export type Action = ({ run(input: Rows, scope: Scope): Rows } | { work(input: Rows, scope: Scope): Work<Rows> }) & {
  /** The places in the input that are behind these places in the output. */
  trace(input: Rows, scope: Scope, places: readonly Path[], trail: Trail): Path[];
  /** What the steps inside this step, the list `inner`, are given. */
  enter?(input: Rows, scope: Scope, inner: Action): NestedInputs;
};

/** The runs of a list of steps inside a step: one for each group or item, or just one. */
export interface NestedInputs {
  count: number;
  /** Absent where there is nothing to choose. */
  label?(index: number): string;
  at(index: number): {
    input: Rows;
    scope: Scope;
    /** From places in this input to places in the enclosing step's. */
    back(places: readonly Path[], trail: Trail): Path[];
  };
}

export type BoundFormula = CompiledFormula & Action;

export interface ValueBuilder extends Builder {
  bind(source: string, reach: Reach, ...key: Path): BoundFormula;
  steps(steps: readonly AnyStep[], ...key: Path): Action;
}

/** As `StepDefinition`, for steps that take and give selections and may hold other steps. */
export interface ValueStepDefinition<Schema extends z.ZodObject> {
  schema: Schema;
  takes: 'value';
  gives: 'value';
  takesSelections: true;
  compile(step: z.infer<Schema>, build: ValueBuilder): Action;
}

export function defineValueStep<Schema extends z.ZodObject>(
  schema: Schema,
  compile: ValueStepDefinition<Schema>['compile'],
): ValueStepDefinition<Schema> {
  return { schema, takes: 'value', gives: 'value', takesSelections: true, compile };
}

export function runNow(action: Action, input: Rows, scope: Scope): Rows {
  return 'run' in action ? action.run(input, scope) : finish(action.work(input, scope));
}
