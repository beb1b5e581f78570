import { z } from 'zod';
import { ROOT, type Forest, type TreeNode } from '../../../data/forest.ts';
import { finish, type Work } from '../../../data/work.ts';
import { defineStep } from '../../definition/dataset-step.ts';
import { mapInBatches } from '../batches.ts';
import { treesAt } from '../edit.ts';
import { withChildren, withIds } from '../walk.ts';
import { isRoot } from './labels.ts';
import { readDescription, schemaKeys } from './schemas/description.ts';
import { validNodes } from './schemas/valid-nodes.ts';

export const validTrees = defineStep({
  schema: z.strictObject({ op: z.literal('validTrees'), ...schemaKeys }).meta({
    title: 'Keep what fits',
    description: 'Keeps only the groups and relations of the schema, and drops the trees that have none.',
  }),
  takes: 'forest',
  gives: 'forest',
  otherInputs: {},
  compile(step, build) {
    const description = readDescription(step.description, build);
    const eachTree = ({ trees }: Forest): Work<TreeNode[]> =>
      mapInBatches(trees, (tree, number) => {
        return withChildren(isRoot(tree) ? tree : { label: ROOT }, validNodes(withIds(tree, number), description));
      });
    return {
      *work(input) {
        return { trees: (yield* eachTree(input)).filter((tree) => tree.children?.length) };
      },
      trace(input, _scope, places) {
        const kept = finish(eachTree(input)).flatMap((tree, number) => (tree.children?.length ? [number] : []));
        return treesAt(places, kept.length).map((tree) => [kept[tree]]);
      },
    };
  },
});
