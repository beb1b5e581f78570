import { showPath } from '../core/data/describe.ts';
import { problemsOf, type Problem } from '../core/data/problem.ts';
import { stringifyJson } from '../core/data/stringify-json.ts';
import type { Value } from '../core/data/value.ts';
import { Warnings } from '../core/data/warnings.ts';
import type { Work } from '../core/data/work.ts';
import { missingFieldWarnings } from '../core/formula/runtime/fields.ts';
import type { Scope } from '../core/formula/runtime/scope.ts';
import { traceStep, workStep } from '../core/spec/chain.ts';
import type { Plan } from '../core/spec/plan.ts';
import type { NestedInputs } from '../core/steps/definition/action.ts';
import type { BoundChain, BoundStep } from '../core/steps/definition/bound.ts';
import { columns } from './columns.ts';
import { hold, madeTo } from './held.ts';
import { inputs } from './inputs.ts';
import type { Enclosure, Spot } from './protocol.ts';
import { Stage, type Origin } from './stage.ts';

/** The stages along a list of steps: what enters it, then what leaves each step, as far as the run got. */
interface Passage {
  stages: Stage[];
  enclosures: Enclosure[];
}

const scopeAt = ({ group }: Stage, warn: Scope['warn'] = () => {}): Scope => ({ warn, columns, group });

/**
 * One run for the studio. It reuses every stage that an earlier run made the same way, goes on past a fault wherever it
 * can, and goes through the steps inside a step once more for the one group that is on show.
 */
export class LiveRun {
  readonly problems = new Warnings();
  readonly stages = new Set<Stage>();
  /** By `showPath` of the step. */
  readonly entrances = new Map<string, NestedInputs>();
  private readonly named = new Map<string, Stage>();
  private readonly passages = new Map<string, Passage>();
  /** A step that feeds several results stands in each of their flows, and need fail only once. */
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
      this.passages.set(showPath(['inputs', name]), { stages: [stage], enclosures: [] });
    }
    for (const { name, from, chain } of this.plan.flows) {
      const start = this.named.get(from);
      const end = start && (yield* this.pass(chain, start, [], true));
      if (end) this.name(name, end);
    }
  }

  at({ list, after }: Spot): { stage: Stage; enclosures: Enclosure[] } | undefined {
    const passage = this.passages.get(showPath(list));
    return passage?.stages[after] && { stage: passage.stages[after], enclosures: passage.enclosures };
  }

  private name(name: string, stage: Stage): void {
    this.named.set(name, stage);
    this.plan.data.set(name, stage.dataset.data);
  }

  /** Faults inside a step are reported when the whole step runs, so only a flow's own steps report. */
  private *pass(chain: BoundChain, start: Stage, enclosures: Enclosure[], reports: boolean): Work<Stage | undefined> {
    const stages = [start];
    this.passages.set(showPath(chain.place), { stages, enclosures });
    for (const link of chain.steps) {
      const from = stages[stages.length - 1];
      const stage = yield* this.through(link, from, reports ? this.problems.warn : () => {});
      for (const inner of link.chains) yield* this.passInside(link, inner, from, enclosures);
      if (!stage) return undefined;
      stages.push(stage);
    }
    return stages.at(-1);
  }

  private *through(link: BoundStep, from: Stage, report: (problem: Problem) => void): Work<Stage | undefined> {
    const { step, place, gives } = link;
    const sources = new Map<string, Stage>();
    for (const name of link.sources) {
      const source = this.named.get(name);
      if (!source) return undefined;
      sources.set(name, source);
    }
    const handles = [from, ...sources.values()].map(({ handle }) => handle);
    const recipe = `${handles.join()} ${stringifyJson(step as Value)}`;
    if (link.isBroken || !gives || this.failed.has(recipe)) return undefined;
    let stage = madeTo(recipe);
    if (!stage) {
      const warnings = new Warnings();
      try {
        stage = new Stage(gives, yield* workStep(link, from.flowing, scopeAt(from, warnings.warn)), from.group);
      } catch (error) {
        this.failed.add(recipe);
        for (const problem of problemsOf(error)) report({ spec: place, ...problem });
        return undefined;
      }
      missingFieldWarnings(link.probes).forEach(warnings.warn);
      stage.warnings = warnings.list.map((problem) => ({ ...problem, spec: problem.spec?.slice(place.length) }));
    }
    for (const problem of stage.warnings) report({ ...problem, spec: [...place, ...(problem.spec ?? [])] });
    const back: Origin['back'] = (places, trail) => traceStep(link, from.flowing, scopeAt(from), places, trail);
    return this.keep(stage, recipe, { from, step, sources, back });
  }

  private *passInside(link: BoundStep, inner: BoundChain, from: Stage, around: Enclosure[]): Work<void> {
    const entered = this.enter(link, inner, from);
    if (!entered) return;
    const { entrance, index, start } = entered;
    const enclosure = entrance.label && {
      step: link.place,
      chosen: index,
      count: entrance.count,
      label: entrance.label(index),
    };
    yield* this.pass(inner, start, enclosure ? [...around, enclosure] : around, false);
  }

  private enter(
    link: BoundStep,
    inner: BoundChain,
    from: Stage,
  ): { entrance: NestedInputs; index: number; start: Stage } | undefined {
    const stepName = showPath(link.place);
    try {
      const entrance = link.action.enter?.(from.flowing, scopeAt(from), inner);
      if (!entrance?.count) return undefined;
      this.entrances.set(stepName, entrance);
      const index = Math.max(0, Math.min(this.chosen[stepName] ?? 0, entrance.count - 1));
      const { input, scope, back } = entrance.at(index);
      const recipe = `${from.handle} inside ${index} ${link.step.op} ${stringifyJson(entrance.dependsOn)}`;
      const start = (!link.sources.length && madeTo(recipe)) || new Stage('value', input, scope.group);
      const noting: Origin['back'] = (places, trail) => (trail.noteStep(link.place), back(places, trail));
      const sources = new Map([...this.named].filter(([name]) => link.sources.includes(name)));
      return { entrance, index, start: this.keep(start, recipe, { from, sources, back: noting }) };
    } catch {
      // The step itself has met the same fault, and has reported it.
      return undefined;
    }
  }

  private keep(stage: Stage, recipe: string, origin: Origin): Stage {
    // The first flow that has a step is the one that the canvas knows it by.
    if (!this.stages.has(stage)) stage.origin = origin;
    this.stages.add(stage);
    return hold(stage, recipe);
  }
}
