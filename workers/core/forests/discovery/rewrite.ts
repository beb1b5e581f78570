import { z } from 'zod';
import type { Forest } from '../../data/forest.ts';
import { defineStep } from '../../spec/step.ts';
import { finish } from '../../spec/work.ts';
import { treesAt } from '../edit.ts';
import { rewriteForest, type Rewriting } from './rewriting/rounds.ts';
import { classKeys, editOpsKey, epochKey } from './settings.ts';

const rewritings = new WeakMap<Forest, Omit<Rewriting, 'forest'>>();

/** How a forest that `rewrite` gave came about. */
export function rewritingOf(forest: Forest): Omit<Rewriting, 'forest'> | undefined {
  return rewritings.get(forest);
}

export const rewrite = defineStep({
  schema: z.strictObject({ op: z.literal('rewrite'), ...classKeys, epoch: epochKey, editOps: editOpsKey }).meta({
    title: 'Discover schema',
    description: 'Finds the groups, relations and collections hidden in trees with tagged entities.',
  }),
  takes: 'forest',
  gives: 'forest',
  compile: (step) => ({
    *work(input, scope) {
      const { forest, ...history } = yield* rewriteForest(input, step, (problem) => scope.warn(problem));
      rewritings.set(forest, history);
      return forest;
    },
    trace(input, _scope, places) {
      const { origins } = finish(rewriteForest(input, step, () => {}));
      return treesAt(places, origins.length).map((tree) => [origins[tree]]);
    },
  }),
});
