import { z } from 'zod';
import type { TreeNode } from '../../../data/forest.ts';
import { isTruthy } from '../../../data/value.ts';
import { formulaKey } from '../../definition/keys.ts';
import { defineStep } from '../../definition/step.ts';
import { eachTree } from '../edit.ts';
import { see, type SeenNode } from '../seen-node.ts';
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

type Test = (seen: SeenNode) => boolean;

export const reattachTerminals = defineStep({
  schema,
  takes: 'forest',
  gives: 'forest',
  compile(step, build) {
    const where = build.formula(step.where, 'where');
    const to = step.to === undefined ? () => true : build.formula(step.to, 'to');
    return eachTree((scope) => {
      const moves: Test = ({ record }) => isTruthy(where(record, scope));
      const receives: Test = ({ record }) => isTruthy(to(record, scope));
      return (tree) => whileIndexed(tree, (indexed) => reattach(see(indexed), moves, receives));
    });
  },
});

function firstPhrase(seen: SeenNode, test: Test): SeenNode | undefined {
  if (!seen.node.children) return undefined;
  if (test(seen)) return seen;
  for (const child of seen.children) {
    const found = firstPhrase(child, test);
    if (found) return found;
  }
  return undefined;
}

function reattach(top: SeenNode, moves: Test, receives: Test): TreeNode {
  const target = firstPhrase(top, receives);
  if (!target) return top.node;
  const moving = new Set<SeenNode>();
  const choose = (parent: SeenNode): void => {
    for (const child of parent.children) {
      if (child.node.children) choose(child);
      else if (parent !== target && moves(child)) moving.add(child);
    }
  };
  choose(top);
  if (!moving.size) return top.node;

  const rebuild = (seen: SeenNode): TreeNode | undefined => {
    if (!seen.node.children) return moving.has(seen) ? undefined : seen.node;
    const children = seen.children.map(rebuild).filter((child) => child !== undefined);
    if (seen === target) for (const { node } of moving) children.push(node);
    return children.length || !seen.children.length ? withChildren(seen.node, children) : undefined;
  };
  return inWordOrder(rebuild(top) as TreeNode);
}

/**
 * Lends indexes to a tree that has none, so that moved words find their places. Words keep them where a gap would
 * otherwise change the sentence; entities with an identity have no order to keep.
 */
function whileIndexed(tree: TreeNode, edit: (indexed: TreeNode) => TreeNode): TreeNode {
  const terminals = terminalsOf(tree);
  if (terminals.every(({ index }) => index !== undefined)) return edit(tree);
  const indexed = mapTerminals(tree, (terminal, index) => ({ ...terminal, index }));
  const edited = edit(indexed);
  if (edited === indexed) return tree;
  if (hasGaps(edited) && terminals.some(({ id }) => id === undefined)) return edited;
  return mapTerminals(edited, ({ index }) => terminals[index as number]);
}
