import { z } from 'zod';
import type { TreeNode } from '../../../data/forest.ts';
import { isTruthy } from '../../../data/value.ts';
import { defineStep } from '../../definition/dataset-step.ts';
import { formulaKey } from '../../definition/keys.ts';
import { eachTree } from '../edit.ts';
import { viewTree, type TreeNodeView } from '../node-view.ts';
import { mapTerminals, terminalsOf, withChildren } from '../walk.ts';
import { hasGaps, inWordOrder } from '../word-order.ts';

const schema = z
  .strictObject({
    op: z.literal('reattachTerminals'),
    where: formulaKey('True for the words to move.'),
    to: formulaKey('They go under the first phrase for which this is true. By default, under the top node.').optional(),
  })
  .meta({
    title: 'Move words',
    description: 'Hangs the chosen words from another node, such as punctuation from the top.',
  });

type Test = (view: TreeNodeView) => boolean;

export const reattachTerminals = defineStep({
  schema,
  takes: 'forest',
  gives: 'forest',
  otherInputs: {},
  compile(step, build) {
    const where = build.formula(step.where, 'where');
    const to = step.to === undefined ? () => true : build.formula(step.to, 'to');
    return eachTree((scope) => {
      const moves: Test = ({ record }) => isTruthy(where(record, scope));
      const receives: Test = ({ record }) => isTruthy(to(record, scope));
      return (tree) => withTemporaryIndexes(tree, (indexed) => reattach(viewTree(indexed), moves, receives));
    });
  },
});

function firstPhrase(view: TreeNodeView, test: Test): TreeNodeView | undefined {
  if (!view.node.children) return undefined;
  if (test(view)) return view;
  for (const child of view.children) {
    const found = firstPhrase(child, test);
    if (found) return found;
  }
  return undefined;
}

function reattach(top: TreeNodeView, moves: Test, receives: Test): TreeNode {
  const target = firstPhrase(top, receives);
  if (!target) return top.node;
  const moving = new Set<TreeNodeView>();
  const choose = (parent: TreeNodeView): void => {
    for (const child of parent.children) {
      if (child.node.children) choose(child);
      else if (parent !== target && moves(child)) moving.add(child);
    }
  };
  choose(top);
  if (!moving.size) return top.node;

  const rebuild = (view: TreeNodeView): TreeNode | undefined => {
    if (!view.node.children) return moving.has(view) ? undefined : view.node;
    const children = view.children.map(rebuild).filter((child) => child !== undefined);
    if (view === target) for (const { node } of moving) children.push(node);
    return children.length || !view.children.length ? withChildren(view.node, children) : undefined;
  };
  return inWordOrder(rebuild(top) as TreeNode);
}

/**
 * Gives a tree temporary indexes, so that moved words can be put back in order. The indexes stay only if the edit
 * leaves a gap among words with no id, whose order would otherwise be lost.
 */
function withTemporaryIndexes(tree: TreeNode, edit: (indexed: TreeNode) => TreeNode): TreeNode {
  const terminals = terminalsOf(tree);
  if (terminals.every(({ index }) => index !== undefined)) return edit(tree);
  const indexed = mapTerminals(tree, (terminal, index) => ({ ...terminal, index }));
  const edited = edit(indexed);
  if (edited === indexed) return tree;
  if (hasGaps(edited) && terminals.some(({ id }) => id === undefined)) return edited;
  return mapTerminals(edited, ({ index }) => terminals[index as number]);
}
