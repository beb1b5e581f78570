import type { z } from 'zod';
import type { Kind } from '../../data/dataset.ts';
import type { FieldPath } from '../../data/field-paths.ts';
import type { Type } from '../../data/types/types.ts';
import type { Path } from '../../data/value.ts';
import type { Check } from '../../formula/notes/check.ts';
import type { Copies } from '../../formula/notes/copies.ts';
import type { Expression } from '../../formula/syntax/expression.ts';
import type { Action } from './action.ts';
import type { AnyStep, BoundChain, BoundFormula, BoundSource, FieldUse, Streaming, TypeContext } from './bound.ts';
import type { SourceKey } from './keys.ts';

/**
 * What becomes of the rows that a step is given. `kept`: each row of the result is one of them, perhaps with more
 * fields. `grouped`: each stands for a group of them. `consumed`: they are summed up or stored. `changed`: anything else.
 */
export type RowEffect = 'kept' | 'changed' | 'grouped' | 'consumed';

/** The kind of data that each of a schema's `sourceKey`s names. */
export type OtherInputs<Schema extends z.ZodObject> = {
  [
    Key in keyof Schema['shape'] as Schema['shape'][Key] extends
      SourceKey | z.ZodArray<SourceKey> | z.ZodOptional<SourceKey>
      ? Key
      : never
  ]: Kind;
};

export type BoundSources<Schema extends z.ZodObject, Others> = {
  [Key in keyof Others]: Schema['shape'][Key & string] extends z.ZodArray
    ? BoundSource<Others[Key] & Kind>[]
    : BoundSource<Others[Key] & Kind> | (Schema['shape'][Key & string] extends z.ZodOptional ? undefined : never);
};

/** What a step may use while it is bound. Each `key` is a place within the step: `'by', 0, 'expr'`. */
export interface Binder {
  /** The step's place in the spec. */
  readonly place: Path;
  /** A formula that is evaluated on each item of a list. */
  itemFormula(source: string | Expression, ...key: Path): BoundFormula;
  /** A formula that is evaluated on the step's whole input. */
  wholeFormula(source: string, ...key: Path): BoundFormula;
  steps(steps: readonly AnyStep[], ...key: Path): BoundChain;
  /** Steps that this step stands for. `written` has the key of each formula in them that the user wrote. */
  expansion(steps: readonly AnyStep[], written: ReadonlyMap<string, Path>): BoundChain;
  /** Has a check asked for its notes once the step has seen all its rows. */
  check<Given extends Check | undefined>(check: Given): Given;
  /** Reports a fault in the spec. Binding goes on, to find the other faults, and nothing runs. */
  error(message: string, ...key: Path): void;
}

/** All that there is to know of a step, but for its SQL and its view. */
export interface StepDefinition<
  Schema extends z.ZodObject = z.ZodObject,
  Args = unknown,
  Others = Record<string, Kind>,
  In extends Kind = Kind,
  Out extends Kind = Kind,
> {
  /**
   * A `z.strictObject` with `op` as a literal, `.describe()` on every key and `.meta({ title, description })` on the
   * whole. It only validates: `bind` gets the step as written, so give defaults as `.optional().meta({ default })`.
   */
  schema: Schema;
  takes: In;
  gives: Out;
  rows: RowEffect;
  otherInputs: Others;
  /** Loads what the step needs, before any run. */
  prepare?(): Promise<void>;
  /** Settles the defaults and parses the formulas. Checking a spec binds it, so this touches no data and is quick. */
  bind(step: z.infer<Schema>, binder: Binder, others: BoundSources<Schema, Others>): Args;
  streaming(args: Args): Streaming;
  /** For notes, the copied fields of its result. By default those that it is given, if it keeps its rows. */
  copies?(args: Args, given: Copies): Copies;
  /** What it reads of its input's items, given what later steps read of its result's. */
  reads(args: Args, later: readonly FieldPath[], use: FieldUse): readonly FieldPath[];
  resultType(args: Args, input: Type, context: TypeContext): Type;
  compile(args: Args): Action;
}

export type RowStep<Schema extends z.ZodObject, Args, Others> = StepDefinition<Schema, Args, Others, 'value', 'value'>;

/** A step from values to values. It may take and give selections, and hold other steps. */
export function defineRowStep<Schema extends z.ZodObject, Args, const Others extends OtherInputs<Schema>>(
  definition: Omit<RowStep<Schema, Args, Others>, 'takes' | 'gives'>,
): RowStep<Schema, Args, Others> {
  return { ...definition, takes: 'value', gives: 'value' };
}
