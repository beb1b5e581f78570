import { EspalierError, type Problem } from '../data/problem.ts';
import type { Value } from '../data/value.ts';
import { runStepsNow } from '../spec/run.ts';

/** The result of value steps on a value. */
export function resultOf(data: unknown, ...steps: unknown[]): Value {
  return runStepsNow(steps, { kind: 'value', data: data as Value }).dataset.data as Value;
}

export function evaluate(expr: string, data: unknown = {}): Value {
  return resultOf(data, { op: 'apply', expr });
}

/** The first problem that `attempt` throws. */
export function faultOf(attempt: () => unknown): Problem {
  try {
    attempt();
  } catch (error) {
    if (error instanceof EspalierError) return error.problems[0];
    throw error;
  }
  throw new Error('It did not fail.');
}
