import type { Classes } from '../classes/classes.ts';
import type { Vocabulary } from '../classes/names.ts';
import type { BranchNode } from '../classes/working-tree.ts';

export interface OperationContext {
  vocabulary: Vocabulary;
  classes: Classes;
  /**
   * True inside `rewrite`: words and strays are gone, the input's groups are left alone, and an operation works at
   * every level at once. Otherwise an operation applies only its basic rule.
   */
  isRewriting: boolean;
  areDocuments: boolean;
}

/** Returns the same object if nothing changed. */
export type Operation = (top: BranchNode, context: OperationContext) => BranchNode;
