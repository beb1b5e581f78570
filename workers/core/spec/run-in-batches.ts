import { materialize } from '../data/columns/selection.ts';
import { rowsOf, type Dataset } from '../data/dataset.ts';
import { amended, type Problem } from '../data/problem.ts';
import type { Value } from '../data/value.ts';
import { finish } from '../data/work.ts';
import { localDay } from '../formula/bind-calls.ts';
import type { Scope } from '../formula/runtime/scope.ts';
import type { BatchSource, BoundStep } from '../steps/definition/bound.ts';
import { workStep } from './chain.ts';
import { findingsOf } from './findings.ts';
import type { RunValues } from './params.ts';
import { requirementsOf, validPlan, type Plan } from './plan.ts';
import { kindsOfInputs, prepared, runSpec, type Inputs } from './run.ts';
import type { Spec } from './spec.ts';

/** The steps from an input to a flow's result, divided by whether they can stream. */
export interface StreamingPlan {
  input: string;
  /** The steps that take one record at a time, and the rest after them. */
  streamed: BoundStep[];
  rest: BoundStep[];
  /** The inputs and flows that those steps look things up in. */
  others: string[];
  /** Whether one of those needs the input itself, whole. */
  isNeededWhole: boolean;
}

function streamingPlanIn(plan: Plan, flow: string): StreamingPlan {
  const steps: BoundStep[] = [];
  let input = flow;
  for (let from; (from = plan.flows.find(({ name }) => name === input)); input = from.from)
    steps.unshift(...from.chain.steps);
  const end = steps.findIndex(({ streaming }) => streaming === 'none');
  const others = [...new Set(steps.flatMap(({ sources }) => sources))];
  const inputsOf = (name: string): string[] =>
    Object.hasOwn(plan.spec.inputs, name) ? [name] : requirementsOf(plan, name).inputs;
  const rest = end < 0 ? [] : steps.splice(end);
  return { input, streamed: steps, rest, others, isNeededWhole: others.flatMap(inputsOf).includes(input) };
}

export function streamingPlanOf(spec: Spec, flow: string): StreamingPlan {
  return streamingPlanIn(validPlan(spec), flow);
}

/** A problem counts items from the start of its batch. */
const shifted =
  (offset: number) =>
  (problem: Problem): Problem => {
    const [item, ...below] = problem.data?.path ?? [];
    return typeof item === 'number'
      ? { ...problem, data: { ...problem.data, path: [item + offset, ...below] } }
      : problem;
  };

/** Passes an input through the steps that stream, a batch at a time. `others` has the other inputs. */
export async function* runInBatches(
  spec: Spec,
  flow: string,
  batches: BatchSource,
  others: Inputs,
  warn: (problem: Problem) => void,
  { params, today = localDay() }: RunValues = {},
): AsyncGenerator<Value[]> {
  const bind = (): Plan => validPlan(spec, kindsOfInputs(others), { params, today });
  const plan = await prepared(bind);
  const streaming = streamingPlanIn(plan, flow);
  for (const name of streaming.others) {
    let dataset: Dataset = others[name];
    if (!Object.hasOwn(spec.inputs, name)) {
      const outcome = await runSpec(spec, others, { flow: name, params, today });
      outcome.warnings.forEach(warn);
      dataset = outcome.dataset;
    }
    plan.data.set(name, rowsOf(dataset));
  }
  // Bound steps count what they see, so a second pass over the rows needs steps of its own.
  const twin = bind();
  plan.data.forEach((rows, name) => twin.data.set(name, rows));
  const quiet = streamingPlanIn(twin, flow).streamed;
  yield* streaming.streamed.reduce<BatchSource>(
    (source, step, index) => (options) =>
      options?.isQuiet
        ? throughStep(
            quiet[index],
            () => source(options),
            () => {},
          )
        : throughStep(step, source, warn),
    batches,
  )();
  streaming.streamed.flatMap((step) => findingsOf(step)).forEach(warn);
}

async function* throughStep(step: BoundStep, source: BatchSource, warn: Scope['warn']): AsyncGenerator<Value[]> {
  const { streaming, place } = step;
  if (typeof streaming === 'object') {
    try {
      return yield* streaming.transform(source);
    } catch (error) {
      // A fault of the file has no place in the spec.
      throw amended(error, (problem) => (problem.data?.line ? problem : { spec: place, ...problem }));
    }
  }
  let passed = 0;
  for await (const items of source()) {
    let result: Value[];
    try {
      result = materialize(finish(workStep(step, items, { warn }))) as Value[];
    } catch (error) {
      throw amended(error, shifted(passed));
    }
    passed += items.length;
    yield result;
  }
}
