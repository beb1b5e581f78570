import { labelName, type TreeNode } from '../../../data/forest.ts';

type Searched = Pick<TreeNode, 'label' | 'text' | 'features'>;

export interface TreeSearch {
  /** Whether every word of the search is somewhere in the tree. */
  matchesTree(tree: TreeNode): boolean;
  matchesNode(node: Searched): boolean;
}

const UNSPACED_SCRIPT = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;

/** Each word of the search matches a whole label or the start of a word, ignoring case. */
export function treeSearch(search: string): TreeSearch {
  const tests = (search.match(/\S+/g) ?? []).map(testFor);
  const holds = (node: TreeNode, test: (node: Searched) => boolean): boolean =>
    test(node) || (node.children?.some((child) => holds(child, test)) ?? false);
  return {
    matchesTree: (tree) => tests.every((test) => holds(tree, test)),
    matchesNode: (node) => tests.some((test) => test(node)),
  };
}

function testFor(term: string): (node: Searched) => boolean {
  const literal = term.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  const isWordy = /^[\p{L}\p{N}]/u.test(term) && !UNSPACED_SCRIPT.test(term);
  const inText = new RegExp(`${isWordy ? '(?<![\\p{L}\\p{N}])' : ''}${literal}`, 'iu');
  const whole = new RegExp(`^${literal}$`, 'iu');
  return ({ label, text, features }) =>
    (text !== undefined && inText.test(text)) ||
    whole.test(label) ||
    whole.test(labelName(label) ?? '') ||
    (features?.annotation !== undefined && whole.test(`${label}-${features.annotation}`));
}
