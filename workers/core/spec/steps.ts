import type { z } from 'zod';
import { discoverySteps } from '../steps/forests/discovery/steps.ts';
import { forestSteps } from '../steps/forests/steps.ts';
import { rowSteps } from '../steps/rows/steps.ts';
import { tableSteps } from '../steps/tables/steps.ts';

export const stepTable = { ...rowSteps, ...tableSteps, ...forestSteps, ...discoverySteps };

export type Op = keyof typeof stepTable;
export type StepOf<O extends Op> = z.infer<(typeof stepTable)[O]['schema']>;
export type Step = { [O in Op]: StepOf<O> }[Op];

/** What the step's definition makes of it, with its formulas parsed. */
export type ArgsOf<O extends Op> = ReturnType<(typeof stepTable)[O]['bind']>;

/** The ops that stand for other steps. */
export type ExpandingOp = { [O in Op]: (typeof stepTable)[O] extends { expands: true } ? O : never }[Op];

export function isExpanding(op: Op): op is ExpandingOp {
  return 'expands' in stepTable[op];
}

export function isOp(name: unknown): name is Op {
  return typeof name === 'string' && Object.hasOwn(stepTable, name);
}

/** "Group by". */
export function titleOf(op: Op): string {
  return stepTable[op].schema.meta()?.title ?? op;
}
