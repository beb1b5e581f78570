import type { z } from 'zod';
import type { Path } from '../data/value.ts';
import type { CompiledFormula, Reach } from '../formula/compile.ts';
import type { AnyStep, Builder, Scope } from '../spec/step.ts';
import type { Trail } from '../spec/trail.ts';
import { finish, type Work } from '../spec/work.ts';
import type { Flowing } from './selection.ts';

/** A compiled value step, list of steps or formula. */
export type Action = (
  { run(input: Flowing, scope: Scope): Flowing } | { work(input: Flowing, scope: Scope): Work<Flowing> }
) & {
  /** The places in the input that are behind these places in the output. */
  trace(input: Flowing, scope: Scope, places: readonly Path[], trail: Trail): Path[];
  /** What the steps inside this step, the list `inner`, are given. */
  enter?(input: Flowing, scope: Scope, inner: Action): Entrance;
};

/** The runs of a list of steps inside a step: one for each group or item, or just one. */
export interface Entrance {
  count: number;
  /** Absent where there is nothing to choose. */
  label?(index: number): string;
  at(index: number): {
    input: Flowing;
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

export function runNow(action: Action, input: Flowing, scope: Scope): Flowing {
  return 'run' in action ? action.run(input, scope) : finish(action.work(input, scope));
}
