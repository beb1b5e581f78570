import type { TreeNode } from '../../data/forest.ts';
import { note } from '../../data/problem.ts';
import type { WriteRequest } from '../format.ts';

/** What a format has room for, beside labels and words. */
export interface Capacity {
  title: string;
  holdsEdges: boolean;
  holdsFeature(name: string, node: TreeNode, isTop: boolean): boolean;
  /** A feature that is free for any use, if there is one. */
  spareFeature?: string;
}

/** NEGRA's phrase numbers say nothing of their own. */
const BOOKKEEPING = 'number';
const MAX_LISTED = 6;

/** Says which features and edge labels the format leaves out, and what would keep them. */
export function noteLosses(trees: readonly TreeNode[], capacity: Capacity, { warn }: WriteRequest): void {
  const lost = new Set<string>();
  let [losesEdges, isOnPhrases, usesSpare] = [false, false, false];
  const visit = (node: TreeNode, isTop: boolean): void => {
    losesEdges ||= !!node.edge && !capacity.holdsEdges;
    for (const name in node.features) {
      usesSpare ||= name === capacity.spareFeature;
      if (capacity.holdsFeature(name, node, isTop) || (name === BOOKKEEPING && node.children)) continue;
      lost.add(name);
      isOnPhrases ||= !!node.children;
    }
    for (const child of node.children ?? []) visit(child, false);
  };
  for (const tree of trees) visit(tree, true);
  if (!lost.size && !losesEdges) return;

  const names = [...lost].slice(0, MAX_LISTED).map((name) => `"${name}"`);
  const features = `the feature${lost.size > 1 ? 's' : ''} ${names.join(', ')}${lost.size > MAX_LISTED ? ', …' : ''}`;
  const what = [lost.size && features, losesEdges && 'the labels of edges'].filter(Boolean).join(' or ');
  const keepers = losesEdges || isOnPhrases ? 'JSON' : 'JSON, or as CoNLL-X for the words alone';
  const mayRename = lost.size === 1 && !losesEdges && capacity.spareFeature && !usesSpare;
  const renaming = mayRename ? ` A feature named "${capacity.spareFeature}" is kept here too.` : '';
  warn(
    note(`${capacity.title} has no room for ${what}. To keep everything, write the trees as ${keepers}.${renaming}`),
  );
}
