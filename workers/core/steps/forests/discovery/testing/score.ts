import { labelType, type Forest, type TreeNode } from '../../../../data/forest.ts';
import { walk } from '../../walk.ts';
import type { NoisyForest } from './noisy-forest.ts';

/** Each is from 0 to 1. */
export interface Scores {
  /** F1 of the groups that hold exactly the entities of one row. */
  rows: number;
  /** F1 of the pairs of rows that are related. */
  links: number;
  /** The share of those groups whose name is the usual one for their kind, and no other kind's. */
  names: number;
}

const rowOf = (entity?: TreeNode): number => parseInt(entity?.text ?? '');
const pair = (rows: number[]): string => String(rows.sort((a, b) => a - b));
const f1 = (hits: number, found: number, wanted: number): number =>
  found + wanted ? (2 * hits) / (found + wanted) : 1;

/** How much of a noisy forest's schema a rewriting of it has found. */
export function score({ text, kinds, links }: NoisyForest, { trees }: Forest): Scores {
  const sizes = kinds.map(() => 0);
  for (const [, row] of text.matchAll(/ (\d+)\.\d+\)/g)) sizes[Number(row)]++;

  const groups = new Map<string, TreeNode>();
  const related = new Set<string>();
  for (const tree of trees) {
    walk(tree, (node) => {
      const { label, children = [] } = node;
      if (labelType(label) === 'GROUP') groups.set(String(children.map((entity) => entity.text)), node);
      if (labelType(label) === 'REL') related.add(pair(children.map((group) => rowOf(group.children?.[0]))));
    });
  }

  const exact = [...groups.values()].flatMap(({ label, children = [] }) => {
    const row = rowOf(children[0]);
    const isExact = children.length === sizes[row] && children.every((entity) => rowOf(entity) === row);
    return isExact ? [`${kinds[row]} ${label}`] : [];
  });
  const namings = new Map<string, number>();
  for (const naming of exact) namings.set(naming, (namings.get(naming) ?? 0) + 1);
  const used = new Set<string>();
  let wellNamed = 0;
  for (const [naming, count] of [...namings].sort((a, b) => b[1] - a[1])) {
    if (naming.split(' ').some((part) => used.has(part))) continue;
    naming.split(' ').forEach((part) => used.add(part));
    wellNamed += count;
  }

  return {
    rows: f1(exact.length, groups.size, kinds.length),
    links: f1(links.filter((link) => related.has(pair([...link]))).length, related.size, links.length),
    names: wellNamed / exact.length,
  };
}
