import { z } from 'zod';
import { labelName, labelType, type Forest, type TreeNode } from '../../../data/forest.ts';
import { note, warning, type Problem } from '../../../data/problem.ts';
import { fieldEntries } from '../../../data/record.ts';
import { spellingHint } from '../../../data/spelling.ts';
import type { Path } from '../../../data/value.ts';
import type { Work } from '../../../data/work.ts';
import { defineStep } from '../../definition/dataset-step.ts';
import { mapInBatches } from '../batches.ts';
import { sameTrees } from '../edit.ts';
import { relationName } from '../relation-name.ts';
import { withChildren } from '../walk.ts';

const schema = z
  .strictObject({
    op: z.literal('rename'),
    names: z.record(z.string(), z.string().min(1)).describe('The new name of each group, under its old one.'),
    merge: z.boolean().optional().meta({
      description: 'Groups that end up with one name are meant to become one table.',
      default: false,
    }),
  })
  .meta({ title: 'Rename groups', description: 'Renames groups, and the relations and collections named after them.' });

export const rename = defineStep({
  schema,
  takes: 'forest',
  gives: 'forest',
  otherInputs: {},
  compile(step, build) {
    const names = new Map(fieldEntries(step.names));
    const newName = (name: string): string => names.get(name) ?? name;
    return {
      *work(input, scope): Work<Forest> {
        const groups = new Set<string>();
        const shared = new Map<TreeNode, TreeNode>();
        const edit = (node: TreeNode): TreeNode => {
          if (!node.children) return node;
          const known = node.id === undefined ? undefined : shared.get(node);
          if (known) return known;
          if (labelType(node.label) === 'GROUP') groups.add(nameOf(node));
          const label = renamedLabel(node, newName);
          const made = withChildren(label === node.label ? node : { ...node, label }, node.children.map(edit));
          if (node.id !== undefined) shared.set(node, made);
          return made;
        };
        const trees = yield* mapInBatches(input.trees, edit);
        for (const name of trees.length ? names.keys() : []) {
          if (!groups.has(name))
            scope.warn(warning(`There is no group "${name}" to rename.${spellingHint(name, groups)}`));
        }
        if (!step.merge) for (const problem of mergeNotes(groups, newName, build.place)) scope.warn(problem);
        return { trees };
      },
      trace: (_input, _scope, places) => sameTrees(places),
    };
  },
});

function mergeNotes(groups: Set<string>, newName: (name: string) => string, step: Path): Problem[] {
  const byName = new Map<string, string[]>();
  for (const group of groups) byName.set(newName(group), [...(byName.get(newName(group)) ?? []), group]);
  return [...byName]
    .filter(([, merged]) => merged.length > 1)
    .map(([name, merged]) => ({
      ...note(
        `The groups ${merged.map((group) => `"${group}"`).join(' and ')} now share the name "${name}", so their rows ` +
          'go into one table. Give each its own name, or if that is meant, use "Merge groups of one name" (merge).',
      ),
      fixes: [{ label: 'Merge them', edits: [{ path: [...step, 'merge'], value: true }] }],
    }));
}

const nameOf = ({ label }: TreeNode): string => labelName(label) ?? label;

function renamedLabel(node: TreeNode, newName: (name: string) => string): string {
  const [type, name] = [labelType(node.label), nameOf(node)];
  if (type === 'GROUP') return `GROUP::${newName(name)}`;
  if (type === 'REL') return `REL::${renamedRelation(node, newName)}`;
  if (type !== 'COLL') return node.label;
  const member = node.children?.find((child) => nameOf(child) === name);
  const isOfRelations = member && labelType(member.label) === 'REL';
  return `COLL::${isOfRelations ? renamedRelation(member, newName) : newName(name)}`;
}

/** A group's name may itself hold `.` or `<->`, so the sides are told by the children and not by splitting the name. */
function renamedRelation(relation: TreeNode, newName: (name: string) => string): string {
  const name = nameOf(relation);
  const sides = (relation.children ?? []).map(nameOf);
  for (const [left, right] of sides.length === 2 ? [sides, [sides[1], sides[0]]] : []) {
    const start = relationName(left, right);
    if (name !== start && !name.startsWith(`${start}.`)) continue;
    return relationName(newName(left), newName(right)) + name.slice(start.length);
  }
  return name;
}
