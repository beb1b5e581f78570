import { z } from 'zod';
import { showValue } from '../../../data/describe.ts';
import { labelName, labelType, ROOT, type TreeNode } from '../../../data/forest.ts';
import { dataError } from '../../../data/problem.ts';
import { isTruthy } from '../../../data/value.ts';
import { defineStep } from '../../definition/dataset-step.ts';
import { formulaKey } from '../../definition/keys.ts';
import { eachTree } from '../edit.ts';
import { viewTree, type TreeNodeView } from '../node-view.ts';
import { terminalsOf, withChildren, withIds } from '../walk.ts';
import { textOf } from '../word-order.ts';

const schema = z
  .strictObject({
    op: z.literal('createGroup'),
    where: formulaKey('True for the phrases that become groups.'),
    name: z.string().min(1).describe("The group's name."),
  })
  .meta({ title: 'Make group', description: 'Turns the chosen phrases into groups that hold just their entities.' });

export const createGroup = defineStep({
  schema,
  takes: 'forest',
  gives: 'forest',
  otherInputs: {},
  compile(step, build) {
    const where = build.formula(step.where, 'where');
    return eachTree((scope) => {
      // The formula sees the original tree, with indexes. The result is built from a copy that has ids.
      const edit = ({ record, children }: TreeNodeView, node: TreeNode): TreeNode => {
        const below = node.children;
        if (!below) return node;
        if (!isTruthy(where(record, scope))) {
          return withChildren(
            node,
            children.map((child, i) => edit(child, below[i])),
          );
        }
        const group = { label: `GROUP::${step.name}`, children: entitiesBelow(node, step.name) };
        if (record.depth === 0 && node.label === ROOT) return { ...node, children: [group] };
        return { ...node, ...group };
      };
      return (tree, number) => edit(viewTree(tree), withIds(tree, number));
    });
  },
});

function entitiesBelow(phrase: TreeNode, group: string): TreeNode[] {
  const entities = terminalsOf(phrase).filter(({ label }) => labelType(label) === 'ENT');
  const labels = new Set<string>();
  for (const { label } of entities) {
    if (labels.size < labels.add(label).size) continue;
    throw dataError(
      `The ${phrase.label} over ${showValue(textOf(phrase), 60)} has the entity "${labelName(label)}" more than once, ` +
        `and the group "${group}" can hold only one. Choose smaller phrases, or relabel one of the entities.`,
    );
  }
  return entities;
}
