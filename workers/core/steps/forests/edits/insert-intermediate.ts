import { z } from 'zod';
import type { TreeNode } from '../../../data/forest.ts';
import { defineStep } from '../../definition/dataset-step.ts';
import { formulaKey } from '../../definition/keys.ts';
import { asLabel, eachTree } from '../edit.ts';
import { viewTree, type TreeNodeView } from '../node-view.ts';
import { withChildren } from '../walk.ts';
import { wordsOf } from '../word-order.ts';

const schema = z
  .strictObject({
    op: z.literal('insertIntermediate'),
    expr: formulaKey("The label of the node to put over a phrase's own words, or null for none."),
  })
  .meta({ title: 'Wrap words', description: "Puts each run of a phrase's own words under a new node." });

export const insertIntermediate = defineStep({
  schema,
  takes: 'forest',
  gives: 'forest',
  otherInputs: {},
  compile(step, build) {
    const labelFor = build.formula(step.expr, 'expr');
    return eachTree((scope) => (tree) => {
      // Indexes need not be consecutive, so neighbours are known by their rank.
      const ranks = new Map(wordsOf(tree).map((word, rank) => [word.index ?? rank, rank]));
      const edit = ({ node, record, children }: TreeNodeView): TreeNode => {
        if (!node.children) return node;
        const label = asLabel(labelFor(record, scope));
        const edited: TreeNode[] = [];
        let run: TreeNode[] = [];
        let nextRank: number | undefined;
        for (const child of children) {
          if (!label || child.node.children) {
            edited.push(edit(child));
            continue;
          }
          const rank = ranks.get(child.record.index as number) as number;
          if (rank !== nextRank) edited.push({ label, children: (run = []) });
          run.push(child.node);
          nextRank = rank + 1;
        }
        return withChildren(node, edited);
      };
      return edit(viewTree(tree));
    });
  },
});
