import type { Forest } from '../../../data/forest.ts';
import { areDrawnAlike, showChange } from './changes.ts';
import { treeSearch } from './search.ts';
import { showTree, type ShownTree } from './shown-tree.ts';

export interface TreeQuery {
  search: string;
  onlyChanged: boolean;
  withBefore: boolean;
  /** Shows the first matching tree at or after this index, or else the last. */
  from: number;
}

export interface TreePage {
  /** How many trees fit the query. */
  count: number;
  /** How many trees the step changed. Absent if it changed their number, so that they cannot be paired. */
  changed?: number;
  shown?: {
    number: number;
    /** Its index among the matching trees. `previous` and `next` are the numbers of its neighbours there. */
    place: number;
    previous?: number;
    next?: number;
    isChanged: boolean;
    tree: ShownTree;
    before?: ShownTree;
    /** How many nodes it has, if they were too many to draw. */
    cutFrom?: number;
  };
}

export const MAX_DRAWN = 2000;

/** Pages through a forest. `earlier` is the input of the step that made it. */
export function treePager({ trees }: Forest, earlier?: Forest): (query: TreeQuery) => TreePage {
  const all = trees.map((_, number) => number);
  const before = earlier?.trees.length === trees.length ? earlier.trees : undefined;
  const changed = before && all.filter((number) => !areDrawnAlike(before[number], trees[number]));
  let last: { search: string; among: number[]; numbers: number[] } | undefined;

  return ({ search, onlyChanged, withBefore, from }) => {
    const { matchesTree, matchesNode } = treeSearch(search);
    const among = (onlyChanged && changed) || all;
    if (last?.search !== search || last.among !== among) {
      last = { search, among, numbers: among.filter((number) => matchesTree(trees[number])) };
    }
    const { numbers } = last;
    const page = { count: numbers.length, changed: changed?.length };
    if (!numbers.length) return page;

    const found = numbers.findIndex((number) => number >= from);
    const place = found < 0 ? numbers.length - 1 : found;
    const number = numbers[place];
    const pair = before && showChange(before[number], trees[number], number);
    const tree = pair?.after ?? showTree(trees[number]);
    for (const node of tree) if (matchesNode(node)) node.isFound = true;
    const isChanged = before !== undefined && !areDrawnAlike(before[number], trees[number]);
    const shown = {
      number,
      place,
      previous: numbers[place - 1],
      next: numbers[place + 1],
      isChanged,
      tree: tree.slice(0, MAX_DRAWN),
      before: withBefore && isChanged ? pair?.before.slice(0, MAX_DRAWN) : undefined,
      cutFrom: tree.length > MAX_DRAWN ? tree.length : undefined,
    };
    return { ...page, shown };
  };
}
