import { EspalierError, type Problem } from '../data/problem.ts';
import type { Path, Value } from '../data/value.ts';
import { pathsOf } from '../formula/runtime/places.ts';
import { Trail } from '../formula/runtime/trail.ts';
import { validPlan } from '../spec/plan.ts';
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

/** The places in each input that are behind a place in the result. The steps start from the input `data`. */
export function traceOf(inputs: Record<string, Value>, steps: unknown[], place: Path): Record<string, Path[]> {
  const names = Object.fromEntries(Object.keys(inputs).map((name) => [name, {}]));
  const plan = validPlan({ espalier: 1, inputs: names, flows: [{ name: 'out', from: 'data', steps }] });
  for (const [name, data] of Object.entries(inputs)) plan.data.set(name, data);
  const trail = new Trail();
  const data = plan.flows[0].chain.trace(inputs.data, { warn() {} }, [place], trail);
  return {
    data: pathsOf(data),
    ...Object.fromEntries(trail.reached.map(({ source, places }) => [source, pathsOf(places)])),
  };
}
