import type { Dataset } from '../../../data/dataset.ts';
import type { Forest, TreeNode } from '../../../data/forest.ts';
import { runStepsNow } from '../../../spec/run.ts';
import type { AnyStep } from '../../definition/bound.ts';
import { forestOf, linesOf } from './trees.ts';

export function run(dataset: Dataset, ...steps: AnyStep[]) {
  const { dataset: result, warnings } = runStepsNow(steps, dataset);
  return { data: result.data, forest: result.data as Forest, warnings: warnings.map(({ message }) => message) };
}

export function editedTree(tree: TreeNode, ...steps: AnyStep[]): TreeNode {
  return run({ kind: 'forest', data: { trees: [tree] } }, ...steps).forest.trees[0];
}

/** Brackets in, brackets out. */
export function edited(text: string, ...steps: AnyStep[]): string {
  return linesOf(run({ kind: 'forest', data: forestOf(text) }, ...steps).forest).join('\n');
}

/** The places in the input that these places of a step's output come from. The step may have no formula. */
export function traceBack(definition, step, input, places) {
  return definition.compile(definition.bind(step, { place: [] }, {})).trace(input, { warn() {} }, places);
}
