import { describeValue } from '../../data/describe.ts';
import type { Forest, TreeNode } from '../../data/forest.ts';
import { dataError, EspalierError } from '../../data/problem.ts';
import { isNumeric, type Path, type Value } from '../../data/value.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import type { Compiled } from '../definition/dataset-step.ts';
import { mapInBatches } from './batches.ts';

/** Lineage through a step that makes one tree from each tree or item. */
export function sameTrees(places: readonly Path[]): Path[] {
  return places.some((place) => !place.length)
    ? [[]]
    : [...new Set(places.map(([tree]) => tree))].map((tree) => [tree]);
}

/** The numbers of the trees that these places are in. */
export function treesAt(places: readonly Path[], count: number): number[] {
  const trees = sameTrees(places).map(([tree]) => tree as number | undefined);
  return trees.includes(undefined) ? Array.from({ length: count }, (_, i) => i) : (trees as number[]);
}

export type TreeEdit = (tree: TreeNode, number: number) => TreeNode;

/** A step that edits each tree. `start` is called once a run. An error gets the number of its tree. */
export function eachTree(start: (scope: Scope) => TreeEdit): Compiled<Forest, Forest> {
  return {
    *work({ trees }, scope) {
      const edit = start(scope);
      return {
        trees: yield* mapInBatches(trees, (tree, number) => {
          try {
            return edit(tree, number);
          } catch (error) {
            throw error instanceof EspalierError ? inTree(error, number) : error;
          }
        }),
      };
    },
    trace: (_input, _scope, places) => sameTrees(places),
  };
}

function inTree({ fault, problems }: EspalierError, number: number): EspalierError {
  const placed = problems.map((problem) => ({ ...problem, message: `In tree ${number + 1}: ${problem.message}` }));
  return new EspalierError(fault, placed);
}

/** A formula's result as a label, or null for none. */
export function asLabel(value: Value): string | null {
  if (value === null || typeof value === 'string') return value;
  if (isNumeric(value)) return String(value);
  throw dataError(`A label must be text, but the formula gave ${describeValue(value)}. Use if(test, "LABEL", null).`);
}
