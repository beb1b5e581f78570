import type { Forest } from '../../../../data/forest.ts';
import type { Work } from '../../../../data/work.ts';
import { mapInBatches } from '../../batches.ts';
import { withIds } from '../../walk.ts';
import { Evidence } from '../classes/evidence.ts';
import { learnClasses } from '../classes/learn.ts';
import { Vocabulary } from '../classes/names.ts';
import type { BranchNode } from '../classes/working-tree.ts';
import { operations } from '../operations/index.ts';
import type { OperationContext } from '../operations/operation.ts';
import { resolveSettings, type DiscoverySettings } from '../settings.ts';
import { fromWorkingTree } from './from-working-tree.ts';
import { WorkingTreeBuilder } from './to-working-tree.ts';

/** Converts the trees without simplifying them, and learns their classes. */
export function* classify(
  { trees }: Forest,
  options: Partial<DiscoverySettings>,
): Work<{ tops: (BranchNode | null)[]; context: OperationContext }> {
  const vocabulary = new Vocabulary();
  const reader = new WorkingTreeBuilder(vocabulary);
  const evidence = new Evidence(vocabulary);
  const tops = yield* mapInBatches(trees, (tree, number) => {
    const top = reader.toWorkingTree(tree, number);
    if (top) evidence.add(top, number);
    return top;
  });
  const settings = resolveSettings(options, trees.length);
  const classes = yield* learnClasses(evidence, { settings, areDocuments: false, allowsSingles: false });
  return { tops, context: { vocabulary, classes, isRewriting: false, areDocuments: false } };
}

/** Applies each operation to all the trees, in order. With `earlyExit`, it stops after the first that changes any. */
export function* applyOnce(
  input: Forest,
  options: Partial<DiscoverySettings>,
  names: readonly (keyof typeof operations)[],
  earlyExit: boolean,
): Work<Forest> {
  const { tops: originals, context } = yield* classify(input, options);
  let tops = originals;
  for (const name of names) {
    tops = yield* mapInBatches(tops, (top) => top && operations[name](top, context));
    if (earlyExit && tops.some((top, i) => top !== originals[i])) break;
  }
  return { trees: yield* mapInBatches(tops, (top, i) => (top ? fromWorkingTree(top) : withIds(input.trees[i], i))) };
}
