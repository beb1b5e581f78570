import type { TreeNode } from '../../../../data/forest.ts';
import { treeOfTerminal } from '../../walk.ts';
import type { GroupRows, InstanceVisitor, RelationLinks } from './instances.ts';

export const MENTION_COLUMNS = ['mentions', 'first_tree'];

interface Tally {
  count: number;
  firstTree: number;
}

/** Counts how often each row and link is mentioned, and remembers the first tree that does so. */
export class Mentions implements InstanceVisitor {
  private readonly tallies = new Map<GroupRows | RelationLinks, Map<string, Tally>>();
  /** The mentions of the current tree. A group is copied into each of its relations, and must count once. */
  private readonly seen = new Map<Tally, Set<string>>();
  private tree = -1;

  row(group: GroupRows, row: number, tree: number, node: TreeNode): void {
    this.count(group, `${row}`, tree, [node]);
  }

  link(relation: RelationLinks, left: number, right: number, tree: number, node: TreeNode): void {
    this.count(relation, `${left} ${right}`, tree, node.children ?? []);
  }

  /** The values of `MENTION_COLUMNS` for a row, or for the link between two. */
  cells(owner: GroupRows | RelationLinks, ...rows: number[]): number[] {
    const { count, firstTree } = this.tallies.get(owner)?.get(rows.join(' ')) as Tally;
    return [count, firstTree + 1];
  }

  private count(owner: GroupRows | RelationLinks, key: string, tree: number, groups: readonly TreeNode[]): void {
    if (tree !== this.tree) this.seen.clear();
    this.tree = tree;
    const words = groups.map(({ children }) => children?.[0]);
    const tallies = this.tallies.get(owner) ?? new Map<string, Tally>();
    // Discovery drops the trees that have no entities, so the tree's number in the file comes from an entity's id.
    const tally = tallies.get(key) ?? { count: 0, firstTree: (words[0] && treeOfTerminal(words[0])) ?? tree };
    this.tallies.set(owner, tallies.set(key, tally));
    const seen = this.seen.get(tally) ?? new Set<string>();
    const mention = words.map((word) => word?.id ?? '').join(' ');
    if (!seen.has(mention)) tally.count++;
    this.seen.set(tally, seen.add(mention));
  }
}
