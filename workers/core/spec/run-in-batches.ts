import { materialize } from '../data/columns/selection.ts';
import type { DataOf, Dataset, Kind } from '../data/dataset.ts';
import { amended, type Problem } from '../data/problem.ts';
import { fieldEntries, recordOf } from '../data/record.ts';
import type { Value } from '../data/value.ts';
import { finish } from '../data/work.ts';
import { missingFieldWarnings } from '../formula/runtime/fields.ts';
import { workStep, type BoundStep } from './chain.ts';
import { planSpec, requirementsOf, assertValid, type Plan } from './plan.ts';
import { prepare, runSpec, type Inputs } from './run.ts';
import type { Spec } from './spec.ts';
import type { StepOf } from './steps.ts';

const RECORD_BY_RECORD = new Set(['map', 'filter', 'compute', 'unnest', 'lookup', 'limit']);

/** The way from an input to a flow's result. */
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

function routeIn(plan: Plan, flow: string): StreamingPlan {
  const links: BoundStep[] = [];
  let input = flow;
  for (let from; (from = plan.flows.find(({ name }) => name === input)); input = from.from)
    links.unshift(...from.chain.steps);
  const end = links.findIndex(({ step }) => !RECORD_BY_RECORD.has(step.op));
  const others = [...new Set(links.flatMap(({ sources }) => sources))];
  const inputsOf = (name: string): string[] =>
    Object.hasOwn(plan.spec.inputs, name) ? [name] : requirementsOf(plan, name).inputs;
  const rest = end < 0 ? [] : links.splice(end);
  return { input, streamed: links, rest, others, isNeededWhole: others.flatMap(inputsOf).includes(input) };
}

export function streamingPlanOf(spec: Spec, flow: string): StreamingPlan {
  return routeIn(assertValid(planSpec(spec)), flow);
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

/** Passes an input through the route's record-by-record steps, a batch at a time. `others` has the other inputs. */
export async function* runInBatches(
  spec: Spec,
  flow: string,
  batches: AsyncIterable<Value[]> | Iterable<Value[]>,
  others: Inputs,
  warn: (problem: Problem) => void,
): AsyncGenerator<Value[]> {
  const plan = assertValid(
    planSpec(spec, recordOf(fieldEntries(others).map(([name, { kind }]): [string, Kind] => [name, kind]))),
  );
  const route = routeIn(plan, flow);
  await prepare(plan);
  for (const name of route.others) {
    let dataset: Dataset = others[name];
    if (!Object.hasOwn(spec.inputs, name)) {
      const outcome = await runSpec(spec, others, { flow: name });
      outcome.warnings.forEach(warn);
      dataset = outcome.dataset;
    }
    plan.data.set(name, dataset.data as DataOf[Kind]);
  }
  const passed = route.streamed.map(() => 0);
  for await (let items of batches) {
    let isFull = false;
    for (const [index, link] of route.streamed.entries()) {
      const before = passed[index];
      passed[index] += items.length;
      if (link.step.op === 'limit') {
        const { count } = link.step as StepOf<'limit'>;
        items = items.slice(0, count - before);
        isFull ||= passed[index] >= count;
        continue;
      }
      try {
        items = materialize(finish(workStep(link, items, { warn }))) as Value[];
      } catch (error) {
        throw amended(error, shifted(before));
      }
    }
    yield items;
    if (isFull) break;
  }
  missingFieldWarnings(route.streamed.flatMap(({ probes }) => probes)).forEach(warn);
}
