import type { TreeNode } from '../../../../data/forest.ts';
import { replaceChildren, type BranchNode, type EntityNode } from '../classes/working-tree.ts';
import { operations } from '../operations/index.ts';
import type { OperationContext } from '../operations/operation.ts';
import { fromWorkingTree } from './from-working-tree.ts';
import { countNodes, emptyEntry, MAX_SAMPLES, type RewriteAction, type RoundEntry } from './journal.ts';
import { removeStrays, removeWrappers } from './simplify.ts';

export interface TreeState {
  number: number;
  top: BranchNode;
  strays: EntityNode[];
  /** It already followed the meta-grammar in the input, so it is not edited. */
  isFinished: boolean;
  /** A bit for each action that is known to change nothing in the current tree, and so can be skipped. */
  noOpActions: number;
}

export type EditAction = Exclude<RewriteAction, 'removeWords'>;

const EDITS: Record<EditAction, (top: BranchNode, context: OperationContext, strays: EntityNode[]) => BranchNode> = {
  removeStrays,
  removeWrappers,
  ...operations,
};

/** Applies one action of one round to each tree, and records what changed. */
export class Pass {
  readonly entry: RoundEntry;
  private readonly edit: (typeof EDITS)[EditAction];
  private readonly bit: number;

  constructor(action: EditAction, round: number) {
    this.entry = emptyEntry(round, action);
    this.edit = EDITS[action];
    this.bit = 1 << Object.keys(EDITS).indexOf(action);
  }

  apply(tree: TreeState, context: OperationContext): void {
    if (tree.noOpActions & this.bit) return;
    const { entry } = this;
    const { top: old, strays } = tree;
    const strayCount = strays.length;
    const top = (tree.top = this.edit(old, context, strays));
    tree.noOpActions = top === old ? tree.noOpActions | this.bit : 0;
    if (top === old) return;
    countNodes(entry.counts, old, -1);
    countNodes(entry.counts, top, 1);
    if (entry.changedTrees++ >= MAX_SAMPLES) return;
    entry.samples.push({
      tree: tree.number,
      before: snapshot(old, strays.slice(0, strayCount)),
      after: snapshot(top, strays),
    });
  }
}

const snapshot = (top: BranchNode, strays: EntityNode[]): TreeNode =>
  fromWorkingTree(replaceChildren(top, top.children.concat(strays)));
