import type { Rows } from '../data/columns/selection.ts';
import { WHOLE_ITEM } from '../data/field-paths.ts';
import { amended } from '../data/problem.ts';
import type { Path } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import type { Place } from '../formula/runtime/places.ts';
import type { Scope } from '../formula/runtime/scope.ts';
import type { Trail } from '../formula/runtime/trail.ts';
import { runNow, type Action } from '../steps/definition/action.ts';
import type { BoundChain, BoundStep } from '../steps/definition/bound.ts';

const atStep = (error: unknown, { place }: BoundStep): unknown =>
  amended(error, (problem) => ({ spec: place, ...problem }));

function runStep(step: BoundStep, input: Rows, scope: Scope): Rows {
  try {
    return runNow(step.action, input, scope);
  } catch (error) {
    throw atStep(error, step);
  }
}

export function* workStep(step: BoundStep, input: Rows, scope: Scope): Work<Rows> {
  const { action } = step;
  try {
    return 'run' in action ? action.run(input, scope) : yield* action.work(input, scope);
  } catch (error) {
    throw atStep(error, step);
  }
}

export function traceStep(step: BoundStep, input: Rows, scope: Scope, places: readonly Place[], trail: Trail): Place[] {
  if (!places.length) return [];
  trail.noteStep(step.place);
  return step.action.trace(input, scope, places, trail);
}

export function chainOf(steps: BoundStep[], place: Path): BoundChain {
  function run(input: Rows, scope: Scope): Rows {
    let rows = input;
    for (const step of steps) rows = runStep(step, rows, scope);
    return rows;
  }

  function* work(input: Rows, scope: Scope): Work<Rows> {
    let rows = input;
    for (const step of steps) rows = yield* workStep(step, rows, scope);
    return rows;
  }

  const trace: Action['trace'] = (input, scope, places, trail) => {
    const inputs = [input];
    for (const step of steps.slice(0, -1)) inputs.push(runStep(step, inputs[inputs.length - 1], scope));
    return steps.reduceRight((found, step, index) => traceStep(step, inputs[index], scope, found, trail), [...places]);
  };

  return {
    kind: 'steps',
    place,
    steps,
    ...(steps.every(({ action }) => 'run' in action) ? { run } : { work }),
    trace,
    mapColumns: steps.length === 1 ? steps[0].action.mapColumns : undefined,
    reads: (use, later = WHOLE_ITEM) => steps.reduceRight((paths, step) => step.reads(use, paths), later),
    resultType: (input, context) => steps.reduce((type, step) => step.resultType(type, context), input),
  };
}
