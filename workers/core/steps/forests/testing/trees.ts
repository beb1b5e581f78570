import type { Forest, TreeNode } from '../../../data/forest.ts';
import { finish } from '../../../data/work.ts';
import { brackets } from '../../../formats/forests/dialects.ts';
import { parseBrackets } from '../../../formats/forests/read-brackets.ts';
import { writeBrackets } from '../../../formats/forests/write-brackets.ts';

export function forestOf(...lines: string[]): Forest {
  return { trees: finish(parseBrackets(lines.join('\n'), brackets)) };
}

export function treeOf(text: string): TreeNode {
  return forestOf(text).trees[0];
}

/** Each tree in brackets. */
export function linesOf({ trees }: Forest): string[] {
  return trees.map((tree) => writeBrackets([tree], brackets, { warn() {} }).trimEnd());
}
