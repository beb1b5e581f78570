import type { Forest } from '../../core/data/forest.ts';
import { finishInSlices, type Work } from '../../core/data/work.ts';
import { measure, type Metrics } from '../../core/steps/forests/discovery/measures/measure.ts';
import { rewritingOf } from '../../core/steps/forests/discovery/rewrite.ts';
import type { RoundEntry } from '../../core/steps/forests/discovery/rewriting/journal.ts';
import { findGrammar, showGrammar, type Grammar } from '../../core/steps/forests/discovery/schemas/grammar.ts';
import { looseEntities, outlineSchema } from '../../core/steps/forests/discovery/schemas/outline.ts';
import { defaultSupport } from '../../core/steps/forests/discovery/settings.ts';
import { showChange } from '../../core/steps/forests/show/changes.ts';
import { MOST_DRAWN } from '../../core/steps/forests/show/pages.ts';
import type { ShownTree } from '../../core/steps/forests/show/shown-tree.ts';
import { held } from '../held.ts';
import type { Handle, Held } from '../protocol.ts';

const MOST_LINES = 500;

export interface GrammarView {
  lines: string[];
  ruleCount: number;
  problems: Grammar['problems'];
  problemCount: number;
}

export interface RoundView extends Omit<RoundEntry, 'samples'> {
  sampleCount: number;
}

export interface RoundSample {
  tree: number;
  before: ShownTree;
  after: ShownTree;
  isCut: boolean;
}

const forestIn = ({ dataset }: Held): Forest => (dataset.kind === 'forest' ? dataset.data : { trees: [] });

/** The nearest rewriting that these trees come from. */
function rewritten(source: Held): Held | undefined {
  if (!source.madeBy || source.dataset.kind !== 'forest') return undefined;
  return source.madeBy.step.op === 'rewrite' ? source : rewritten(source.madeBy.input);
}

function roundsOf(handle: Handle): RoundEntry[] | undefined {
  const source = rewritten(held(handle));
  return source && rewritingOf(forestIn(source))?.rounds;
}

/**
 * Works something out once for as long as the data is held, in slices, so that a run need not wait for it.
 * A question about other data calls off the one under way: while a slider moves, only the last matters.
 */
function inBackground<Result>(
  work: (forest: Forest, source: Held) => Work<Result>,
): (handle: Handle) => Promise<Result> {
  const answers = new WeakMap<Held, Promise<Result>>();
  let callOff: (() => void) | undefined;
  return (handle) => {
    const source = held(handle);
    const known = answers.get(source);
    if (known) return known;
    callOff?.();
    const controller = new AbortController();
    const own = (callOff = (): void => {
      answers.delete(source);
      controller.abort();
    });
    const answer = finishInSlices(work(forestIn(source), source), { signal: controller.signal }).finally(() => {
      if (callOff === own) callOff = undefined;
    });
    answers.set(source, answer);
    return answer;
  };
}

export const discovery = {
  defaultSupport,

  outline: inBackground(outlineSchema),

  loose: inBackground(looseEntities),

  grammar: inBackground(function* (forest): Work<GrammarView> {
    const grammar = yield* findGrammar(forest);
    return {
      lines: showGrammar(grammar).trimEnd().split('\n', MOST_LINES),
      ruleCount: grammar.rules.length + 1,
      problems: grammar.problems.slice(0, MOST_LINES),
      problemCount: grammar.problems.length,
    };
  }),

  /** Trees that no rewriting made are measured against themselves. */
  metrics: inBackground(function* (forest, source): Work<Metrics & { isRewritten: boolean }> {
    const original = rewritten(source)?.madeBy?.input;
    return { ...(yield* measure(original ? forestIn(original) : forest, forest)), isRewritten: !!original };
  }),

  /** Null if no rewriting made these trees. */
  rounds(handle: Handle): RoundView[] | null {
    return roundsOf(handle)?.map(({ samples, ...entry }) => ({ ...entry, sampleCount: samples.length })) ?? null;
  },

  sample(handle: Handle, entry: number, place: number): RoundSample | null {
    const sample = roundsOf(handle)?.[entry]?.samples[place];
    if (!sample) return null;
    const { before, after } = showChange(sample.before, sample.after, sample.tree);
    const isCut = Math.max(before.length, after.length) > MOST_DRAWN;
    return { tree: sample.tree, before: before.slice(0, MOST_DRAWN), after: after.slice(0, MOST_DRAWN), isCut };
  },
};
