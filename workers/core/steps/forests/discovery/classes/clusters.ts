import { compareText } from '../../../../data/order.ts';
import type { Work } from '../../../../data/work.ts';
import type { DiscoverySettings } from '../settings.ts';
import type { ExistingGroup, Pattern } from './evidence.ts';
import type { PatternSimilarity } from './similarity.ts';
import { addTo, pushTo, sortedTexts, type Name } from './names.ts';

/** A pattern is compared with at most this many leaders per name, the most frequent, to keep the time linear. */
const MAX_LEADERS_PER_NAME = 48;

/**
 * A candidate class. Patterns are compared only with its leader, so a chain of near matches cannot join unlike ones.
 */
export interface Cluster {
  rank: number;
  leader: Pattern;
  members: Pattern[];
  existing?: ExistingGroup;
}

/** Clusters patterns of two or more names, the most frequent first. The input's own groups are the first leaders. */
export function* cluster(
  patterns: readonly Pattern[],
  existingGroups: Iterable<ExistingGroup>,
  similarity: PatternSimilarity,
  { tau, minSupport, minShare }: DiscoverySettings,
  areDocuments: boolean,
): Work<Cluster[]> {
  const clusters: Cluster[] = [];
  const withName = new Map<Name, Cluster[]>();

  function startCluster(leader: Pattern, existing?: ExistingGroup): void {
    const made = { rank: clusters.length, leader, members: existing ? [] : [leader], existing };
    clusters.push(made);
    for (const name of leader.set)
      if ((withName.get(name)?.length ?? 0) < MAX_LEADERS_PER_NAME) pushTo(withName, name, made);
  }

  /** Two known groups whose entities share a parent must not become a third group. */
  function isSideBySide(pattern: Pattern, contained: Cluster[]): boolean {
    const rest = new Set(pattern.set);
    const parts = contained.filter(({ leader }) => {
      if (leader.count < minSupport || !leader.set.every((name) => rest.has(name))) return false;
      return leader.set.every((name) => rest.delete(name));
    });
    return parts.length > 1 && rest.size <= 1;
  }

  function assign(pattern: Pattern): void {
    const overlaps = new Map<Cluster, number>();
    for (const name of pattern.set) for (const near of withName.get(name) ?? []) addTo(overlaps, near);
    const candidates = [...overlaps.keys()].sort((a, b) => a.rank - b.rank);
    const isAllowed = ({ leader, existing }: Cluster): boolean =>
      !!existing || !similarity.areDistinct(pattern, leader);
    const isContained = (near: Cluster): boolean => overlaps.get(near) === near.leader.set.length;

    const container = candidates.find((near) => overlaps.get(near) === pattern.set.length && isAllowed(near));
    if (container) return void container.members.push(pattern);
    if (!areDocuments && isSideBySide(pattern, candidates.filter(isContained))) return;

    const nearest = candidates
      .map((near) => ({ near, closeness: similarity.metric(pattern.texts, near.leader.texts) }))
      .sort((a, b) => b.closeness - a.closeness)
      .find(({ near, closeness }) => {
        // An existing group cannot gain entities, so a pattern joins it only if the extra names are rare.
        if (near.existing) return isContained(near) && pattern.count < minShare * near.leader.count;
        // A leader plus a few names is probably that leader with optional entities, so the threshold is lower.
        const isExtension = isContained(near) && closeness >= tau * tau;
        return (isExtension || similarity.areSimilar(pattern, near.leader)) && isAllowed(near);
      });
    if (nearest) nearest.near.members.push(pattern);
    else startCluster(pattern);
  }

  for (const existing of [...existingGroups].sort((a, b) => b.count - a.count || compareText(a.label, b.label))) {
    startCluster(
      {
        set: [...existing.names],
        texts: sortedTexts(existing.names),
        count: existing.count,
        occurrences: [],
        attributeLists: [],
      },
      existing,
    );
  }
  for (let i = 0; i < patterns.length; i++) {
    assign(patterns[i]);
    if (i % 32 === 31) yield { label: 'Sorting nodes into classes', done: i, total: patterns.length };
  }
  return clusters;
}
