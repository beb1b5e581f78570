import type { Rows } from '../data/columns/selection.ts';
import type { Kind } from '../data/dataset.ts';
import { EspalierError, specError } from '../data/problem.ts';
import { fieldEntries } from '../data/record.ts';
import { isRecord, type Path } from '../data/value.ts';
import type { BoundChain } from '../steps/definition/bound.ts';
import { schemaProblems } from '../steps/definition/schema-problems.ts';
import { bindChain, unknownSource, type CompileContext } from './bind-steps.ts';
import { chooseFlow } from './choose-flow.ts';
import { settleParams, type RunValues } from './params.ts';
import type { ReadingOptions } from './reading-options.ts';
import { SPEC_VERSION, specSchema, type Flow, type Spec } from './spec.ts';
import { isOp, stepTable } from './steps.ts';

export type InputKinds = Readonly<Record<string, Kind | undefined>>;

export interface PlannedFlow {
  name: string;
  from: string;
  chain: BoundChain;
  /** The inputs and flows that it reads. */
  needs: string[];
}

/** A spec, checked and compiled for one run. A fault in a flow leaves the others fit to run. */
export interface Plan extends CompileContext {
  spec: Spec;
  data: Map<string, Rows>;
  /** Each after those that it needs. A flow in or behind a cycle is left out. */
  flows: PlannedFlow[];
}

/** Throws if the spec is so misshapen that its flows cannot be looked at. `values` are those of a run. */
export function planSpec(written: unknown, inputKinds: InputKinds = {}, values?: RunValues): Plan {
  const spec = withSpecShape(written);
  const { constants, problems } = settleParams(spec.params, values);
  const fault = (message: string, ...place: Path): void =>
    void problems.push({ severity: 'error', message, spec: place });
  const kinds = flowKinds(spec, inputKinds);
  const plan: Plan = {
    spec,
    kinds,
    constants,
    problems,
    flows: [],
    data: new Map(),
    preparations: new Set(),
    allowsFunctions: false,
  };
  const names = new Set(Object.keys(spec.inputs));
  const flows = spec.flows.flatMap(({ name, from, steps = [] }, index) => {
    if (!kinds.has(from)) fault(unknownSource(from, kinds.keys()), 'flows', index, 'from');
    const chain = bindChain(steps, kinds.get(from), ['flows', index, 'steps'], plan);
    if (names.has(name)) {
      fault(`The name "${name}" is taken by an input or another flow. Rename one.`, 'flows', index, 'name');
      return [];
    }
    names.add(name);
    return [{ name, from, chain, needs: [...new Set([from, ...chain.steps.flatMap(({ sources }) => sources)])] }];
  });
  plan.flows = inRunningOrder(flows);
  const cycle = cycleAmong(flows.filter((flow) => !plan.flows.includes(flow)));
  if (cycle.length) {
    const round = [...cycle, cycle[0]].map(({ name }) => `"${name}"`).join(' → ');
    fault(`These flows need one another in a cycle: ${round}.`, ...cycle[0].chain.place.slice(0, 2));
  }
  return plan;
}

function withSpecShape(written: unknown): Spec {
  if (!isRecord(written) || written.espalier === undefined) {
    throw specError(`This is not an Espalier spec, which is a record that starts with "espalier": ${SPEC_VERSION}.`);
  }
  if (typeof written.espalier === 'number' && written.espalier > SPEC_VERSION) {
    throw specError(
      `This spec is of version ${written.espalier}, and this Espalier reads up to ${SPEC_VERSION}. Please upgrade Espalier.`,
      ['espalier'],
    );
  }
  const problems = schemaProblems(specSchema, written, []);
  if (problems.length) throw new EspalierError('spec', problems);
  return written as unknown as Spec;
}

const FORMAT_KINDS: Partial<Record<NonNullable<ReadingOptions['format']>, Kind>> = {
  sqlite: 'tables',
  tables: 'tables',
  brackets: 'forest',
  negra: 'forest',
  ptb: 'forest',
  tueba: 'forest',
  forest: 'forest',
};

/** The kind of each input and flow, as far as it is known before a run. */
export function flowKinds({ inputs, flows }: Spec, inputKinds: InputKinds = {}): Map<string, Kind | undefined> {
  const kinds = new Map<string, Kind | undefined>();
  for (const [name, { format }] of fieldEntries(inputs)) {
    const given = Object.hasOwn(inputKinds, name) ? inputKinds[name] : undefined;
    kinds.set(name, given ?? (format && (FORMAT_KINDS[format] ?? 'value')));
  }
  const byName = new Map(flows.filter(({ name }) => !kinds.has(name)).map((flow) => [flow.name, flow]));
  for (const [name, first] of byName) {
    let flow: Flow = first;
    for (let hops = 0; !flow.steps?.length && hops < byName.size; hops++) flow = byName.get(flow.from) ?? flow;
    const op = flow.steps?.at(-1)?.op;
    kinds.set(name, isOp(op) ? stepTable[op].gives : flow.steps?.length ? undefined : kinds.get(flow.from));
  }
  return kinds;
}

function inRunningOrder(flows: readonly PlannedFlow[]): PlannedFlow[] {
  const waiting = new Map(flows.map((flow) => [flow.name, flow]));
  const ordered: PlannedFlow[] = [];
  for (let count = -1; count < ordered.length;) {
    count = ordered.length;
    for (const flow of waiting.values()) {
      if (flow.needs.some((name) => waiting.has(name))) continue;
      ordered.push(flow);
      waiting.delete(flow.name);
    }
  }
  return ordered;
}

function cycleAmong(stuck: readonly PlannedFlow[]): PlannedFlow[] {
  const met: PlannedFlow[] = [];
  for (let flow = stuck.at(0); flow; flow = stuck.find(({ name }) => flow?.needs.includes(name))) {
    if (met.includes(flow)) return met.slice(met.indexOf(flow));
    met.push(flow);
  }
  return met;
}

/** Throws the plan's faults, if it has any. */
export function assertValid<T extends CompileContext>(plan: T): T {
  if (plan.problems.length) throw new EspalierError('spec', plan.problems);
  return plan;
}

/** The plan of a spec. Throws all that is wrong with it. */
export function validPlan(written: unknown, inputKinds?: InputKinds, values?: RunValues): Plan {
  return assertValid(planSpec(written, inputKinds, values));
}

export function plannedFlow({ spec, flows }: Plan, wanted?: string): PlannedFlow {
  const { name } = chooseFlow(spec, wanted);
  return flows.find((flow) => flow.name === name) as PlannedFlow;
}

/** What must be read and run for a flow, by default the last. The flow itself stands last. */
export function requirementsOf({ spec, flows }: Plan, wanted?: string): { inputs: string[]; flows: PlannedFlow[] } {
  const { name } = chooseFlow(spec, wanted);
  const needed = new Set([name]);
  for (const flow of flows.toReversed()) if (needed.has(flow.name)) flow.needs.forEach((need) => needed.add(need));
  return {
    inputs: fieldEntries(spec.inputs).flatMap(([input]) => (needed.has(input) ? [input] : [])),
    flows: flows.filter((flow) => needed.has(flow.name)),
  };
}
