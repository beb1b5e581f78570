import type { Forest, TreeNode } from '../../../../data/forest.ts';
import type { Work } from '../../../../data/work.ts';
import { pushTo } from '../classes/names.ts';
import { isEntityNode, type BranchNode } from '../classes/working-tree.ts';
import { countNodes, zeroCounts, type NodeCounts } from '../rewriting/journal.ts';
import { classify } from '../rewriting/once.ts';
import { findGrammar } from '../schemas/grammar.ts';
import { collectInstances } from '../schemas/instances.ts';
import { groupBalance, groupOverlap } from '../schemas/scores.ts';
import { agreement } from './agreement.ts';
import { redundancy } from './redundancy.ts';

export type ForestCounts = { rules: number } & { [Key in keyof NodeCounts]: number };

export type Metrics = {
  coverage: number;
  clusterAmi: number;
  clusterCompleteness: number;
  redundancy: number;
  groupOverlap: number;
  groupBalance: number;
  before: ForestCounts;
  after: ForestCounts;
};

interface ClassifiedEntity {
  entity: TreeNode;
  /** The label of its group, else of its node's class, else its own. */
  label: string;
}

interface ForestStats {
  /** By id, so that copies count once. */
  entities: Map<TreeNode['id'], ClassifiedEntity>;
  counts: ForestCounts;
}

/** How a forest compares with the one that it was rewritten from. */
export function* measure(original: Forest, rewritten: Forest): Work<Metrics> {
  const [before, after] = [yield* statsOf(original), yield* statsOf(rewritten)];
  const pairs = matchEntities(before.entities, after.entities);
  const { ami, completeness } = agreement(
    pairs.map(([old]) => old.label),
    pairs.map(([, now]) => now.label),
  );
  const groups = [...(yield* collectInstances(rewritten)).groups.values()];
  return {
    coverage: before.entities.size ? pairs.length / before.entities.size : 1,
    clusterAmi: ami,
    clusterCompleteness: completeness,
    redundancy: redundancy(groups),
    groupOverlap: groupOverlap(groups),
    groupBalance: groupBalance(groups),
    before: before.counts,
    after: after.counts,
  };
}

function* statsOf(forest: Forest): Work<ForestStats> {
  const { tops, context } = yield* classify(forest, {});
  const entities: ForestStats['entities'] = new Map();
  const counts = zeroCounts();

  function visit(node: BranchNode): void {
    const own = node.children.filter(isEntityNode);
    const nodeClass =
      node.kind === 'plain' && own.length ? context.classes.classOf(context.vocabulary.setOf(own)) : null;
    const label = node.kind === 'group' ? node.label : nodeClass?.label;
    for (const { source } of own) entities.set(source.id, { entity: source, label: label ?? source.label });
    for (const child of node.children) if (child.kind !== 'entity' && child.kind !== 'word') visit(child);
  }

  for (const [done, top] of tops.entries()) {
    if (done % 256 === 0) yield { label: 'Measuring', done, total: tops.length };
    if (!top) continue;
    visit(top);
    countNodes(counts, top, 1);
  }
  return { entities, counts: { rules: (yield* findGrammar(forest)).rules.length, ...counts } };
}

/**
 * Matches each original entity with its rewritten one: by id, or by label and text if a file format dropped the ids.
 */
function matchEntities(
  before: ForestStats['entities'],
  after: ForestStats['entities'],
): [ClassifiedEntity, ClassifiedEntity][] {
  const contentOf = ({ entity }: ClassifiedEntity): string => JSON.stringify([entity.label, entity.text]);
  const isSame = (a: ClassifiedEntity, b: ClassifiedEntity | undefined): b is ClassifiedEntity =>
    a.entity.label === b?.entity.label && a.entity.text === b.entity.text;

  const unclaimed = new Map<string, ClassifiedEntity[]>();
  for (const [id, now] of after) if (!isSame(now, before.get(id))) pushTo(unclaimed, contentOf(now), now);
  for (const list of unclaimed.values()) list.reverse();

  const pairs: [ClassifiedEntity, ClassifiedEntity][] = [];
  for (const [id, old] of before) {
    const byId = after.get(id);
    const now = isSame(old, byId) ? byId : unclaimed.get(contentOf(old))?.pop();
    if (now) pairs.push([old, now]);
  }
  return pairs;
}
