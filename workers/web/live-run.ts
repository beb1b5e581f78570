import { showPath } from '../core/data/describe.ts';
import { problemsOf } from '../core/data/problem.ts';
import { stringifyJson } from '../core/data/stringify-json.ts';
import type { Value } from '../core/data/value.ts';
import { Warnings } from '../core/data/warnings.ts';
import type { Work } from '../core/data/work.ts';
import type { Scope } from '../core/formula/runtime/scope.ts';
import { traceStep, workStep } from '../core/spec/chain.ts';
import { findingsOf } from '../core/spec/findings.ts';
import type { Plan } from '../core/spec/plan.ts';
import type { NestedInputs } from '../core/steps/definition/action.ts';
import type { BoundChain, BoundStep } from '../core/steps/definition/bound.ts';
import { columns } from './columns.ts';
import { inputs } from './inputs.ts';
import type { EnclosingStep, PreviewTarget } from './protocol.ts';
import { results } from './result-store.ts';
import { Stage, type Origin } from './stage.ts';
import { keepProblems, problemsAt } from './stage-problems.ts';

/** The stages of a list of steps: its input, then each step's output, as far as the run got. */
interface ChainRun {
  stages: Stage[];
  enclosures: EnclosingStep[];
}

const scopeAt = ({ group }: Stage, warn: Scope['warn'] = () => {}): Scope => ({ warn, columns, group });

/**
 * One run for the studio. It reuses the cached stages of earlier runs, continues past an error wherever it can, and
 * runs nested steps once more for the group that is being previewed.
 */
export class LiveRun {
  readonly problems = new Warnings();
  readonly stages = new Set<Stage>();
  /** By `showPath` of the step. */
  readonly nestedInputs = new Map<string, NestedInputs>();
  private readonly named = new Map<string, Stage>();
  private readonly chainRuns = new Map<string, ChainRun>();
  /**
   * The cache keys of failed steps. A step that feeds several results is in each of their flows, and should fail only
   * once.
   */
  private readonly failed = new Set<string>();

  constructor(
    private readonly plan: Plan,
    private readonly chosen: Readonly<Record<string, number>>,
  ) {}

  *work(): Work<void> {
    this.plan.problems.forEach(this.problems.warn);
    for (const name of Object.keys(this.plan.spec.inputs)) {
      const stage = inputs.get(name);
      if (!stage) continue;
      this.name(name, stage);
      this.chainRuns.set(showPath(['inputs', name]), { stages: [stage], enclosures: [] });
    }
    for (const { name, from, chain } of this.plan.flows) {
      const start = this.named.get(from);
      const end = start && (yield* this.runChain(chain, start, [], true));
      if (end) this.name(name, end);
    }
  }

  at({ list, after }: PreviewTarget): { stage: Stage; enclosures: EnclosingStep[] } | undefined {
    const chainRun = this.chainRuns.get(showPath(list));
    return chainRun?.stages[after] && { stage: chainRun.stages[after], enclosures: chainRun.enclosures };
  }

  private name(name: string, stage: Stage): void {
    this.named.set(name, stage);
    this.plan.data.set(name, stage.rows);
  }

  /** Errors in nested steps are reported when the outer step runs, so only a flow's own steps report. */
  private *runChain(
    chain: BoundChain,
    start: Stage,
    enclosures: EnclosingStep[],
    reports: boolean,
  ): Work<Stage | undefined> {
    const stages = [start];
    this.chainRuns.set(showPath(chain.place), { stages, enclosures });
    for (const bound of chain.steps) {
      const from = stages[stages.length - 1];
      const stage = yield* this.runStep(bound, from, reports);
      for (const inner of bound.chains) yield* this.runNested(bound, inner, from, enclosures);
      if (!stage) return undefined;
      stages.push(stage);
    }
    return stages.at(-1);
  }

  private *runStep(bound: BoundStep, from: Stage, reports: boolean): Work<Stage | undefined> {
    const report = reports ? this.problems.warn : () => {};
    const { step, place, gives } = bound;
    const sources = new Map<string, Stage>();
    for (const name of bound.sources) {
      const source = this.named.get(name);
      if (!source) return undefined;
      sources.set(name, source);
    }
    const handles = [from, ...sources.values()].map(({ handle }) => handle);
    const cacheKey = `${handles.join()} ${stringifyJson([step as Value, bound.boundValues])}`;
    if (bound.isBroken || !gives || this.failed.has(cacheKey)) return undefined;
    let stage = results.getCached(cacheKey);
    if (!stage) {
      const warnings = new Warnings();
      try {
        stage = new Stage(gives, yield* workStep(bound, from.rows, scopeAt(from, warnings.warn)), from.group);
      } catch (error) {
        this.failed.add(cacheKey);
        for (const problem of problemsOf(error)) report({ spec: place, ...problem });
        return undefined;
      }
      if (reports) findingsOf(bound, this.plan).forEach(warnings.warn);
      keepProblems(stage, place, warnings.list);
    }
    problemsAt(stage, place).forEach(report);
    const trace: Origin['trace'] = (places, trail) => traceStep(bound, from.rows, scopeAt(from), places, trail);
    return this.keep(stage, cacheKey, { from, step, args: bound.args, sources, trace });
  }

  private *runNested(bound: BoundStep, inner: BoundChain, from: Stage, around: EnclosingStep[]): Work<void> {
    const entered = this.enter(bound, inner, from);
    if (!entered) return;
    const { nested, index, start } = entered;
    const enclosure = nested.label && {
      step: bound.place,
      chosen: index,
      count: nested.count,
      label: nested.label(index),
    };
    yield* this.runChain(inner, start, enclosure ? [...around, enclosure] : around, false);
  }

  private enter(
    bound: BoundStep,
    inner: BoundChain,
    from: Stage,
  ): { nested: NestedInputs; index: number; start: Stage } | undefined {
    const stepName = showPath(bound.place);
    try {
      const nested = bound.action.enter?.(from.rows, scopeAt(from), inner);
      if (!nested?.count) return undefined;
      this.nestedInputs.set(stepName, nested);
      const index = Math.max(0, Math.min(this.chosen[stepName] ?? 0, nested.count - 1));
      const { input, scope, back } = nested.at(index);
      const cacheKey = `${from.handle} inside ${index} ${bound.step.op} ${stringifyJson([nested.dependsOn, bound.boundValues])}`;
      const start = (!bound.sources.length && results.getCached(cacheKey)) || new Stage('value', input, scope.group);
      const traceBack: Origin['trace'] = (places, trail) => (trail.noteStep(bound.place), back(places, trail));
      const sources = new Map([...this.named].filter(([name]) => bound.sources.includes(name)));
      return { nested, index, start: this.keep(start, cacheKey, { from, sources, trace: traceBack }) };
    } catch {
      // The outer step has already reported the same error.
      return undefined;
    }
  }

  private keep(stage: Stage, cacheKey: string, origin: Origin): Stage {
    // The canvas identifies a shared step by the first flow that has it.
    if (!this.stages.has(stage)) stage.origin = origin;
    this.stages.add(stage);
    return results.add(stage, cacheKey);
  }
}
