import type { Forest, TreeNode } from '../../../../data/forest.ts';
import type { Work } from '../../../../data/work.ts';
import { pushTo } from '../classes/names.ts';
import { noNodes, tally, type NodeCounts } from '../rewriting/journal.ts';
import { isEntityNode, type Branch } from '../rewriting/nodes.ts';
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

interface Classed {
  entity: TreeNode;
  /** Its group, else the class of its node, else its own name. */
  label: string;
}

interface Census {
  /** Copies count once. */
  entities: Map<TreeNode['id'], Classed>;
  counts: ForestCounts;
}

/** How a forest compares with the one that it was rewritten from. */
export function* measure(original: Forest, rewritten: Forest): Work<Metrics> {
  const [before, after] = [yield* census(original), yield* census(rewritten)];
  const pairs = pairUp(before.entities, after.entities);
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

function* census(forest: Forest): Work<Census> {
  const { tops, context } = yield* classify(forest, {});
  const entities: Census['entities'] = new Map();
  const counts = noNodes();

  function visit(node: Branch): void {
    const own = node.children.filter(isEntityNode);
    const home = node.kind === 'plain' && own.length ? context.classes.homeOf(context.vocabulary.setOf(own)) : null;
    const label = node.kind === 'group' ? node.label : home?.label;
    for (const { source } of own) entities.set(source.id, { entity: source, label: label ?? source.label });
    for (const child of node.children) if (child.kind !== 'entity' && child.kind !== 'word') visit(child);
  }

  for (const [done, top] of tops.entries()) {
    if (done % 256 === 0) yield { label: 'Measuring', done, total: tops.length };
    if (!top) continue;
    visit(top);
    tally(counts, top, 1);
  }
  return { entities, counts: { rules: (yield* findGrammar(forest)).rules.length, ...counts } };
}

/** Each old entity with what it became. Trees that went through a file have lost their ids: those go by their text. */
function pairUp(before: Census['entities'], after: Census['entities']): [Classed, Classed][] {
  const contentOf = ({ entity }: Classed): string => JSON.stringify([entity.label, entity.text]);
  const isSame = (a: Classed, b: Classed | undefined): b is Classed =>
    a.entity.label === b?.entity.label && a.entity.text === b.entity.text;

  const unclaimed = new Map<string, Classed[]>();
  for (const [id, now] of after) if (!isSame(now, before.get(id))) pushTo(unclaimed, contentOf(now), now);
  for (const list of unclaimed.values()) list.reverse();

  const pairs: [Classed, Classed][] = [];
  for (const [id, old] of before) {
    const byId = after.get(id);
    const now = isSame(old, byId) ? byId : unclaimed.get(contentOf(old))?.pop();
    if (now) pairs.push([old, now]);
  }
  return pairs;
}
