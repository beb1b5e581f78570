import type { Forest } from '../../../../data/forest.ts';
import type { Work } from '../../../../data/work.ts';
import { mapInBatches } from '../../batches.ts';
import { withIds } from '../../walk.ts';
import { Evidence } from '../classes/evidence.ts';
import { learnClasses } from '../classes/learn.ts';
import { Vocabulary } from '../classes/names.ts';
import { operations } from '../operations/index.ts';
import type { Context } from '../operations/operation.ts';
import { settle, type Settings } from '../settings.ts';
import { handBack } from './hand-back.ts';
import type { Branch } from './nodes.ts';
import { TreeReader } from './take-in.ts';

/** The trees as they stand, and the classes of their nodes. */
export function* classify(
  { trees }: Forest,
  given: Partial<Settings>,
): Work<{ tops: (Branch | null)[]; context: Context }> {
  const vocabulary = new Vocabulary();
  const reader = new TreeReader(vocabulary);
  const evidence = new Evidence(vocabulary);
  const tops = yield* mapInBatches(trees, (tree, number) => {
    const top = reader.whole(tree, number);
    if (top) evidence.add(top, number);
    return top;
  });
  const settings = settle(given, trees.length);
  const classes = yield* learnClasses(evidence, { settings, areDocuments: false, allowsSingles: false });
  return { tops, context: { vocabulary, classes, isRewriting: false, areDocuments: false } };
}

/** Applies each operation to all the trees, in order. With `earlyExit`, it stops after the first that changes any. */
export function* applyOnce(
  input: Forest,
  given: Partial<Settings>,
  names: readonly (keyof typeof operations)[],
  earlyExit: boolean,
): Work<Forest> {
  const { tops: originals, context } = yield* classify(input, given);
  let tops = originals;
  for (const name of names) {
    tops = yield* mapInBatches(tops, (top) => top && operations[name](top, context));
    if (earlyExit && tops.some((top, i) => top !== originals[i])) break;
  }
  return { trees: yield* mapInBatches(tops, (top, i) => (top ? handBack(top) : withIds(input.trees[i], i))) };
}
