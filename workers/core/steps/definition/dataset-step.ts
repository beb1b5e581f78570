import type { z } from 'zod';
import { materialize, type Rows } from '../../data/columns/selection.ts';
import type { DataOf, Kind } from '../../data/dataset.ts';
import { WHOLE_ITEM, type FieldPath } from '../../data/field-paths.ts';
import { KIND_TYPES, type Type } from '../../data/types/types.ts';
import type { Path, Value } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';
import { pathsOf } from '../../formula/runtime/places.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import type { Action } from './action.ts';
import type { BoundFormula } from './bound.ts';
import type { Binder, BoundSources, OtherInputs, RowEffect, StepDefinition } from './step.ts';

export type ItemFormula = (item: Value, scope: Scope) => Value;

/** As much of a `Binder` as a step on whole datasets needs. */
export interface Builder extends Pick<Binder, 'place' | 'error'> {
  formula(source: string, ...key: Path): ItemFormula;
}

export type Compiled<In, Out> = (
  { run(input: In, scope: Scope): Out } | { work(input: In, scope: Scope): Work<Out> }
) & {
  /**
   * Lineage: the places in the input that are behind these places in the output. It is called on demand, so it may run
   * the step again. A place in tables is `[table name, row index]`, with the column third if known; `[]` is everything.
   */
  trace(input: In, scope: Scope, places: readonly Path[]): Path[];
};

/** Only values have rows and fields, and only the type of a value depends on the step. */
interface OnValues<Step> {
  rows: RowEffect;
  reads(step: Step, formulaReads: (source: string) => readonly FieldPath[]): readonly FieldPath[];
}

interface ToValues {
  resultType: Type;
}

type DatasetStep<Schema extends z.ZodObject, Others, In extends Kind, Out extends Kind> = Pick<
  StepDefinition<Schema, unknown, Others, In, Out>,
  'schema' | 'takes' | 'gives' | 'otherInputs' | 'prepare'
> & {
  /** Checking a spec compiles it, so this touches no data and is quick. */
  compile(
    step: z.infer<Schema>,
    build: Builder,
    others: BoundSources<Schema, Others>,
  ): Compiled<DataOf[In], DataOf[Out]>;
} & (NoInfer<In> extends 'value' ? OnValues<z.infer<Schema>> : unknown) &
  (NoInfer<Out> extends 'value' ? ToValues : unknown);

export interface DatasetArgs<Step> {
  step: Step;
  action: Action;
  formulas: ReadonlyMap<string, BoundFormula>;
}

/** A step that takes or gives tables or a forest. It sees its input whole, and so never streams. */
export function defineStep<
  Schema extends z.ZodObject,
  const Others extends OtherInputs<Schema>,
  In extends Kind,
  Out extends Kind,
>(
  definition: DatasetStep<Schema, Others, In, Out>,
): StepDefinition<Schema, DatasetArgs<z.infer<Schema>>, Others, In, Out> {
  const { schema, takes, gives, otherInputs, prepare } = definition;
  const { rows = 'changed', reads, resultType } = definition as Partial<OnValues<z.infer<Schema>> & ToValues>;
  return {
    schema,
    takes,
    gives,
    rows,
    otherInputs,
    prepare,
    bind(step, { place, error, itemFormula }, others) {
      const formulas = new Map<string, BoundFormula>();
      const formula: Builder['formula'] = (source, ...key) => {
        const bound = itemFormula(source, ...key);
        formulas.set(source, bound);
        return bound.evaluate;
      };
      const compiled = definition.compile(step, { place, error, formula }, others);
      return {
        step,
        formulas,
        action: actionOf(compiled as Compiled<unknown, unknown> as Compiled<Rows, Rows>, place),
      };
    },
    streaming: () => 'none',
    reads: ({ step, formulas }, _later, use) =>
      reads?.(step, (source) => formulas.get(source)?.reads(use) ?? WHOLE_ITEM) ?? WHOLE_ITEM,
    resultType: () => resultType ?? KIND_TYPES[gives],
    compile: ({ action }) => action,
  };
}

/** Lets a step that knows nothing of selections stand among those that do. */
function actionOf(step: Compiled<Rows, Rows>, place: Path): Action {
  const placed = (scope: Scope): Scope => ({ ...scope, warn: (problem) => scope.warn({ spec: place, ...problem }) });
  const trace: Action['trace'] = (input, scope, places) => step.trace(materialize(input), scope, pathsOf(places));
  if ('run' in step) return { run: (input, scope) => step.run(materialize(input), placed(scope)), trace };
  return { work: (input, scope) => step.work(materialize(input), placed(scope)), trace };
}
