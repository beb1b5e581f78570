import type { z } from 'zod';
import type { Path } from '../../data/value.ts';
import type { AnyStep, BoundChain } from './bound.ts';
import type { OtherInputs, RowEffect, RowStep } from './step.ts';

interface Expanding<Schema extends z.ZodObject, Others> {
  schema: Schema;
  rows: RowEffect;
  otherInputs: Others;
  /**
   * The steps that this one stands for. A formula that the user wrote goes through `written`, with its key in the step,
   * so that its faults are shown where it was typed.
   */
  expand(step: z.infer<Schema>, written: (formula: string, ...key: Path) => string): AnyStep[];
}

export type ExpandingStep<Schema extends z.ZodObject, Others> = RowStep<Schema, BoundChain, Others> & { expands: true };

/** A row step that can be said in other steps. It has their lineage, types, fields in use and SQL. */
export function defineExpandingStep<Schema extends z.ZodObject, const Others extends OtherInputs<Schema>>({
  expand,
  ...facts
}: Expanding<Schema, Others>): ExpandingStep<Schema, Others> {
  return {
    ...facts,
    takes: 'value',
    gives: 'value',
    expands: true,
    bind(step, binder) {
      const keys = new Map<string, Path>();
      const steps = expand(step, (formula, ...key) => {
        if (!keys.has(formula)) keys.set(formula, key);
        return formula;
      });
      return binder.expansion(steps, keys);
    },
    streaming: ({ steps }) => (steps.every(({ streaming }) => streaming === 'rowByRow') ? 'rowByRow' : 'none'),
    reads: (chain, later, use) => chain.reads(use, later),
    resultType: (chain, input, context) => chain.resultType(input, context),
    compile: (chain) => chain,
  };
}
