import type { Classes } from '../classes/classes.ts';
import type { Vocabulary } from '../classes/names.ts';
import type { Branch } from '../rewriting/nodes.ts';

export interface Context {
  vocabulary: Vocabulary;
  classes: Classes;
  /**
   * Within `rewrite`, where words and strays are gone, the input's groups are left as they are, and an operation
   * finishes its job at every level at once. On its own, an operation does just what its rule says.
   */
  isRewriting: boolean;
  areDocuments: boolean;
}

/** Gives back the same tree if there is nothing to do. */
export type Operation = (top: Branch, context: Context) => Branch;
