import type { TreeNode } from '../../../../data/forest.ts';
import { operations } from '../operations/index.ts';
import type { Context } from '../operations/operation.ts';
import { handBack } from './hand-back.ts';
import { blankEntry, SAMPLES, tally, type Action, type RoundEntry } from './journal.ts';
import { over, type Branch, type Entity } from './nodes.ts';
import { removeStrays, removeWrappers } from './tidy.ts';

export interface Tree {
  number: number;
  top: Branch;
  strays: Entity[];
  /** It came in following the meta-grammar, and is left as it is. */
  isFinished: boolean;
  /** A bit for each action that is known to have nothing to do in the tree as it now is. */
  idle: number;
}

export type Edit = Exclude<Action, 'removeWords'>;

const EDITS: Record<Edit, (top: Branch, context: Context, strays: Entity[]) => Branch> = {
  removeStrays,
  removeWrappers,
  ...operations,
};

/** One action of one round, on its way through the trees. */
export class Pass {
  readonly entry: RoundEntry;
  private readonly edit: (typeof EDITS)[Edit];
  private readonly bit: number;

  constructor(action: Edit, round: number) {
    this.entry = blankEntry(round, action);
    this.edit = EDITS[action];
    this.bit = 1 << Object.keys(EDITS).indexOf(action);
  }

  apply(tree: Tree, context: Context): void {
    if (tree.idle & this.bit) return;
    const { entry } = this;
    const { top: old, strays } = tree;
    const strayCount = strays.length;
    const top = (tree.top = this.edit(old, context, strays));
    tree.idle = top === old ? tree.idle | this.bit : 0;
    if (top === old) return;
    tally(entry.counts, old, -1);
    tally(entry.counts, top, 1);
    if (entry.changedTrees++ >= SAMPLES) return;
    entry.samples.push({
      tree: tree.number,
      before: shown(old, strays.slice(0, strayCount)),
      after: shown(top, strays),
    });
  }
}

const shown = (top: Branch, strays: Entity[]): TreeNode => handBack(over(top, top.children.concat(strays)));
