import { z } from 'zod';
import type { TreeNode } from '../../../data/forest.ts';
import { isTruthy } from '../../../data/value.ts';
import { defineStep } from '../../definition/dataset-step.ts';
import { formulaKey } from '../../definition/keys.ts';
import { eachTree } from '../edit.ts';
import { viewTree, type TreeNodeView } from '../node-view.ts';
import { withChildren } from '../walk.ts';
import { inWordOrder } from '../word-order.ts';

const schema = z
  .strictObject({
    op: z.literal('filterNonterminals'),
    keep: formulaKey('True for the phrases to keep. The top node and the words always stay.'),
  })
  .meta({ title: 'Filter phrases', description: 'Keeps the chosen phrases. Any other gives way to its children.' });

export const filterNonterminals = defineStep({
  schema,
  takes: 'forest',
  gives: 'forest',
  otherInputs: {},
  compile(step, build) {
    const keep = build.formula(step.keep, 'keep');
    return eachTree((scope) => {
      const keptBelow = ({ children }: TreeNodeView, kept: TreeNode[]): TreeNode[] => {
        for (const child of children) {
          if (!child.node.children) kept.push(child.node);
          else if (isTruthy(keep(child.record, scope))) kept.push(withChildren(child.node, keptBelow(child, [])));
          else keptBelow(child, kept);
        }
        return kept;
      };
      return (tree) => (tree.children ? inWordOrder(withChildren(tree, keptBelow(viewTree(tree), []))) : tree);
    });
  },
});
