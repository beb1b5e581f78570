import { z } from 'zod';
import type { TreeNode } from '../../../data/forest.ts';
import { defineStep } from '../../definition/dataset-step.ts';
import { formulaKey } from '../../definition/keys.ts';
import { asLabel, eachTree } from '../edit.ts';
import { viewTree, type TreeNodeView } from '../node-view.ts';
import { withChildren } from '../walk.ts';

const schema = z
  .strictObject({
    op: z.literal('relabel'),
    expr: formulaKey("A node's new label, or null to leave it as it is."),
  })
  .meta({ title: 'Relabel', description: 'Gives nodes new labels. This is how tagged words become entities.' });

export const relabel = defineStep({
  schema,
  takes: 'forest',
  gives: 'forest',
  otherInputs: {},
  compile(step, build) {
    const labelFor = build.formula(step.expr, 'expr');
    return eachTree((scope) => {
      // Copies of a row that get the same label keep sharing one node.
      const lastMade = new Map<TreeNode, TreeNode>();
      const edit = ({ node, record, children }: TreeNodeView): TreeNode => {
        const label = asLabel(labelFor(record, scope)) ?? node.label;
        const last = node.id === undefined ? undefined : lastMade.get(node);
        const base = last?.label === label ? last : label === node.label ? node : { ...node, label };
        const made = node.children ? withChildren(base, children.map(edit)) : base;
        if (node.id !== undefined && made !== node) lastMade.set(node, made);
        return made;
      };
      return (tree) => edit(viewTree(tree));
    });
  },
});
