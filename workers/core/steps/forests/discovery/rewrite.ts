import { z } from 'zod';
import type { Forest } from '../../../data/forest.ts';
import { defineStep } from '../../definition/dataset-step.ts';
import { treesAt } from '../edit.ts';
import { keptTrees, rewriteForest, type Rewriting } from './rewriting/rounds.ts';
import { classKeys, editOpsKey, epochKey } from './settings.ts';

const rewritings = new WeakMap<Forest, Rewriting>();

/** The rounds that produced this forest, if `rewrite` made it. */
export function rewritingOf(forest: Forest): Rewriting | undefined {
  return rewritings.get(forest);
}

export const rewrite = defineStep({
  schema: z.strictObject({ op: z.literal('rewrite'), ...classKeys, epoch: epochKey, editOps: editOpsKey }).meta({
    title: 'Discover schema',
    description: 'Finds the groups, relations and collections hidden in trees with tagged entities.',
  }),
  takes: 'forest',
  gives: 'forest',
  otherInputs: {},
  compile: (step) => ({
    *work(input, scope) {
      const rewriting = yield* rewriteForest(input, step, (problem) => scope.warn(problem));
      rewritings.set(rewriting.forest, rewriting);
      return rewriting.forest;
    },
    trace(input, _scope, places) {
      const kept = keptTrees(input);
      return treesAt(places, kept.length).map((tree) => [kept[tree]]);
    },
  }),
});
