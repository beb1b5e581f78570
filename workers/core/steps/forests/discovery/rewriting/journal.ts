import type { TreeNode } from '../../../../data/forest.ts';
import type { WorkingNode } from '../classes/working-tree.ts';
import type { OperationName } from '../settings.ts';

export type RewriteAction = 'removeWords' | 'removeStrays' | 'removeWrappers' | 'findGroups' | OperationName;

/** What each action does, to follow "Round 3: ". */
export const ACTION_WORDS: Record<RewriteAction, string> = {
  removeWords: 'keeping only the entities',
  removeStrays: 'setting strays aside',
  removeWrappers: 'removing nodes with one child',
  findGroups: 'finding groups',
  findSubGroups: 'carving out groups',
  mergeGroups: 'joining pieces',
  findCollections: 'gathering collections',
  findRelations: 'finding relations',
  reduceBottom: 'flattening the lowest nodes',
  reduceTop: 'flattening the top',
};

export interface NodeCounts {
  plainNodes: number;
  groups: number;
  relations: number;
  collections: number;
}

/** One action of a round that changed something. */
export interface RoundEntry {
  round: number;
  action: RewriteAction;
  changedTrees: number;
  /** For the whole forest, after the action. */
  counts: NodeCounts;
  /** The first few trees that it changed, with their numbers in the input. */
  samples: { tree: number; before: TreeNode; after: TreeNode }[];
}

export const zeroCounts = (): NodeCounts => ({ plainNodes: 0, groups: 0, relations: 0, collections: 0 });

export const MAX_SAMPLES = 10;

export function emptyEntry(round: number, action: RewriteAction): RoundEntry {
  return { round, action, changedTrees: 0, counts: zeroCounts(), samples: [] };
}

export function addCounts(counts: NodeCounts, more: NodeCounts): void {
  for (const kind of Object.keys(counts) as (keyof NodeCounts)[]) counts[kind] += more[kind];
}

/** Adds the tree's nodes to the counts, or subtracts them when `sign` is −1. */
export function countNodes(counts: NodeCounts, node: WorkingNode, sign: 1 | -1): void {
  if (node.kind === 'entity' || node.kind === 'word') return;
  if (node.kind === 'group') return void (counts.groups += sign);
  if (node.kind === 'plain') counts.plainNodes += sign;
  else if (node.kind === 'relation') counts.relations += sign;
  else if (node.kind === 'collection') counts.collections += sign;
  for (const child of node.children) countNodes(counts, child, sign);
}
