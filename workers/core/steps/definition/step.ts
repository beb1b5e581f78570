import type { z } from 'zod';
import type { DataOf, Kind } from '../../data/dataset.ts';
import type { Path, Value } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';
import type { Scope } from '../../formula/runtime/scope.ts';

/** A step as it stands in a spec, of any op. */
export interface AnyStep {
  op: string;
  [key: string]: unknown;
}

export type Formula = (item: Value, scope: Scope) => Value;

/** What a step may use while it compiles. Each `key` is the place within the step: `'cases', 0, 'when'`. */
export interface Builder {
  /** The step's place in the spec. */
  readonly place: Path;
  formula(source: string, ...key: Path): Formula;
  /** Another input or flow, which is run first. */
  source<K extends Kind>(name: string, kind: K, ...key: Path): (scope: Scope) => DataOf[K];
  /** Reports a fault in the spec. Compiling goes on, to find the other faults, and nothing runs. */
  error(message: string, ...key: Path): void;
}

export type Compiled<In, Out> = (
  { run(input: In, scope: Scope): Out } | { work(input: In, scope: Scope): Work<Out> }
) & {
  /**
   * Lineage: the places in the input that are behind these places in the output. It is called on demand, so it may run
   * the step again. A place in tables is `[table name, row index]`, with the column third if known; `[]` is everything.
   */
  trace?(input: In, scope: Scope, places: readonly Path[]): Path[];
};

export interface StepDefinition<Schema extends z.ZodObject, In extends Kind, Out extends Kind> {
  /**
   * A `z.strictObject` with `op` as a literal, `.describe()` on every key and `.meta({ title, description })` on the
   * whole. It only validates: `compile` gets the step as written, so give defaults as `.optional().meta({ default })`.
   */
  schema: Schema;
  takes: In;
  gives: Out;
  /** Loads what the step needs, before any run. */
  prepare?(): Promise<void>;
  /** Checking a spec compiles it, so this touches no data and is quick. */
  compile(step: z.infer<Schema>, build: Builder): Compiled<DataOf[In], DataOf[Out]>;
}

export function defineStep<Schema extends z.ZodObject, In extends Kind, Out extends Kind>(
  definition: StepDefinition<Schema, In, Out>,
): StepDefinition<Schema, In, Out> {
  return definition;
}
