import type { Rows } from '../data/columns/selection.ts';
import { datasetOfRows, rowsOf, type Dataset, type Kind } from '../data/dataset.ts';
import { specError, type Problem } from '../data/problem.ts';
import { fieldEntries, recordOf } from '../data/record.ts';
import { Warnings } from '../data/warnings.ts';
import { finish, finishInSlices, type Watch, type Work } from '../data/work.ts';
import { runConstants, type RunConstants } from '../formula/bind-calls.ts';
import { ColumnCache } from '../formula/runtime/column-cache.ts';
import type { BoundChain } from '../steps/definition/bound.ts';
import { bindChain, type CompileContext } from './bind-steps.ts';
import { workStep } from './chain.ts';
import { fieldsReadBy } from './fields-in-use.ts';
import { findingsOf } from './findings.ts';
import type { RunValues } from './params.ts';
import { assertValid, requirementsOf, validPlan, type InputKinds, type Plan } from './plan.ts';
import type { Spec } from './spec.ts';

export type Inputs = Readonly<Record<string, Dataset>>;

export interface RunResult {
  dataset: Dataset;
  warnings: Problem[];
}

export interface RunOptions extends Watch, RunValues {
  /** By default the last. */
  flow?: string;
}

export interface RunStepsOptions extends Watch {
  /** What `lookup` may name. */
  others?: Inputs;
  /** To share extracted columns between runs on lists that do not change. */
  columns?: ColumnCache;
  constants?: RunConstants;
}

/** The names of the inputs that a flow reads, by default the last flow. */
export function inputsOfFlow(spec: Spec, flow?: string): string[] {
  return requirementsOf(validPlan(spec), flow).inputs;
}

export function kindsOfInputs(inputs: Inputs): InputKinds {
  return recordOf(fieldEntries(inputs).map(([name, { kind }]) => [name, kind]));
}

export async function runSpec(spec: Spec, inputs: Inputs, options: RunOptions = {}): Promise<RunResult> {
  const plan = await prepared(() => validPlan(spec, kindsOfInputs(inputs), options));
  const required = requirementsOf(plan, options.flow);
  for (const name of required.inputs) {
    if (!Object.hasOwn(inputs, name)) throw specError(`No data was given for the input "${name}".`, ['inputs', name]);
    plan.data.set(name, rowsOf(inputs[name]));
  }
  const [warnings, columns] = [new Warnings(), new ColumnCache()];
  for (const { name, from, chain } of required.flows) {
    const work = workChain(chain, plan.data.get(from) as Rows, warnings, columns, plan);
    plan.data.set(name, await finishInSlices(work, options));
  }
  const { name } = required.flows[required.flows.length - 1];
  return { dataset: datasetOfRows(plan.kinds.get(name) as Kind, plan.data.get(name) as Rows), warnings: warnings.list };
}

/** Runs steps that stand in no spec. A function may stand for any formula. */
export async function runSteps(
  steps: readonly unknown[],
  input: Dataset,
  options: RunStepsOptions = {},
): Promise<RunResult> {
  const { work } = await prepared(() => planSteps(steps, input, options));
  return finishInSlices(work, options);
}

/** As `runSteps`, for steps that have nothing to load or have loaded it. */
export function runStepsNow(steps: readonly unknown[], input: Dataset, options: RunStepsOptions = {}): RunResult {
  return finish(planSteps(steps, input, options).work);
}

/** Binds, and loads what that calls for. It then binds again, since a pattern can only be checked once that is loaded. */
export async function prepared<Bound extends CompileContext>(bind: () => Bound): Promise<Bound> {
  const first = bind();
  if (!first.preparations.size) return first;
  await Promise.all([...first.preparations].map((load) => load()));
  return bind();
}

function planSteps(
  steps: readonly unknown[],
  input: Dataset,
  { others = {}, columns = new ColumnCache(), constants = runConstants() }: RunStepsOptions,
): CompileContext & { work: Work<RunResult> } {
  const context: CompileContext = {
    kinds: new Map(fieldEntries(others).map(([name, { kind }]) => [name, kind])),
    data: new Map(fieldEntries(others).map(([name, dataset]) => [name, rowsOf(dataset)])),
    constants,
    allowsFunctions: true,
    problems: [],
    preparations: new Set(),
  };
  const chain = bindChain(steps, input.kind, ['steps'], context);
  function* work(): Work<RunResult> {
    const warnings = new Warnings();
    const rows = yield* workChain(chain, rowsOf(input), warnings, columns);
    return { dataset: datasetOfRows(chain.steps.at(-1)?.gives ?? input.kind, rows), warnings: warnings.list };
  }
  return { ...assertValid(context), work: work() };
}

function* workChain(
  { steps }: BoundChain,
  input: Rows,
  { warn }: Warnings,
  columns: ColumnCache,
  plan?: Plan,
): Work<Rows> {
  let rows = input;
  for (const step of steps) {
    if (Array.isArray(rows)) columns.expect(rows, fieldsReadBy(step));
    rows = yield* workStep(step, rows, { warn, columns, group: undefined });
    findingsOf(step, plan).forEach(warn);
  }
  return rows;
}
