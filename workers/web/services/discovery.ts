import type { Forest } from '../../core/data/forest.ts';
import { finishInSlices, type Work } from '../../core/data/work.ts';
import { measure, type Metrics } from '../../core/steps/forests/discovery/measures/measure.ts';
import { rewritingOf } from '../../core/steps/forests/discovery/rewrite.ts';
import type { RoundEntry } from '../../core/steps/forests/discovery/rewriting/journal.ts';
import { findGrammar, showGrammar, type Grammar } from '../../core/steps/forests/discovery/schemas/grammar.ts';
import { looseEntities, outlineSchema } from '../../core/steps/forests/discovery/schemas/outline.ts';
import { defaultSupport } from '../../core/steps/forests/discovery/settings.ts';
import { showChange } from '../../core/steps/forests/show/changes.ts';
import { MAX_DRAWN } from '../../core/steps/forests/show/pages.ts';
import type { ShownTree } from '../../core/steps/forests/show/shown-tree.ts';
import { results } from '../result-store.ts';
import type { Handle, StoredResult } from '../protocol.ts';

const MAX_LINES = 500;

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

const forestIn = ({ dataset }: StoredResult): Forest => (dataset.kind === 'forest' ? dataset.data : { trees: [] });

/** The nearest `rewrite` result that these trees come from. */
function rewritten(source: StoredResult): StoredResult | undefined {
  if (!source.madeBy || source.dataset.kind !== 'forest') return undefined;
  return source.madeBy.step.op === 'rewrite' ? source : rewritten(source.madeBy.input);
}

function roundsOf(handle: Handle): RoundEntry[] | undefined {
  const source = rewritten(results.get(handle));
  return source && rewritingOf(forestIn(source))?.rounds;
}

/**
 * Caches a slow computation for each result, and runs it in slices so that it does not block a run. A call for other
 * data cancels the pending one, since only the last matters while a slider moves.
 */
function inBackground<Result>(
  work: (forest: Forest, source: StoredResult) => Work<Result>,
): (handle: Handle) => Promise<Result> {
  const answers = new WeakMap<StoredResult, Promise<Result>>();
  let cancelPending: (() => void) | undefined;
  return (handle) => {
    const source = results.get(handle);
    const known = answers.get(source);
    if (known) return known;
    cancelPending?.();
    const controller = new AbortController();
    const own = (cancelPending = (): void => {
      answers.delete(source);
      controller.abort();
    });
    const answer = finishInSlices(work(forestIn(source), source), { signal: controller.signal }).finally(() => {
      if (cancelPending === own) cancelPending = undefined;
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
      lines: showGrammar(grammar).trimEnd().split('\n', MAX_LINES),
      ruleCount: grammar.rules.length + 1,
      problems: grammar.problems.slice(0, MAX_LINES),
      problemCount: grammar.problems.length,
    };
  }),

  /** Trees that do not come from `rewrite` are measured against themselves. */
  metrics: inBackground(function* (forest, source): Work<Metrics & { isRewritten: boolean }> {
    const original = rewritten(source)?.madeBy?.input;
    return { ...(yield* measure(original ? forestIn(original) : forest, forest)), isRewritten: !!original };
  }),

  /** Null if these trees do not come from `rewrite`. */
  rounds(handle: Handle): RoundView[] | null {
    return roundsOf(handle)?.map(({ samples, ...entry }) => ({ ...entry, sampleCount: samples.length })) ?? null;
  },

  sample(handle: Handle, entry: number, place: number): RoundSample | null {
    const sample = roundsOf(handle)?.[entry]?.samples[place];
    if (!sample) return null;
    const { before, after } = showChange(sample.before, sample.after, sample.tree);
    const isCut = Math.max(before.length, after.length) > MAX_DRAWN;
    return { tree: sample.tree, before: before.slice(0, MAX_DRAWN), after: after.slice(0, MAX_DRAWN), isCut };
  },
};
