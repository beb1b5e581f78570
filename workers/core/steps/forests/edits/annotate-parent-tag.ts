import { z } from 'zod';
import { showValue } from '../../../data/describe.ts';
import type { TreeNode } from '../../../data/forest.ts';
import { dataError } from '../../../data/problem.ts';
import { defineStep } from '../../definition/dataset-step.ts';
import { eachTree } from '../edit.ts';
import { isTerminal, withChildren } from '../walk.ts';

const schema = z
  .strictObject({
    op: z.literal('annotateParentTag'),
    feature: z.string().min(1).describe("The name of the feature that holds the parent's label."),
  })
  .meta({ title: 'Note parent', description: "Gives each word its parent's label as a feature." });

export const annotateParentTag = defineStep({
  schema,
  takes: 'forest',
  gives: 'forest',
  otherInputs: {},
  compile({ feature }) {
    const annotate = (parent: TreeNode): TreeNode =>
      withChildren(
        parent,
        (parent.children ?? []).map((child) =>
          child.children ? annotate(child) : { ...child, features: { ...child.features, [feature]: parent.label } },
        ),
      );
    return eachTree(() => (tree) => {
      if (isTerminal(tree)) throw dataError(`The word ${showValue(tree.text, 60)} stands alone, so it has no parent.`);
      return annotate(tree);
    });
  },
});
