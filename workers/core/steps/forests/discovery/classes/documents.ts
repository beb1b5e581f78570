import type { Cluster } from './clusters.ts';
import { nameCounts, type Pattern } from './evidence.ts';
import { addTo, pushTo } from './names.ts';

// Evidence that only raw documents have: the attributes under which each pattern occurs.

/** With more attributes than this over one class, they are data (codes, dates) and not roles. */
const MAX_ROLES = 4;
/** With fewer distinct names than this, an object is not taken to be keyed by data. */
const MIN_KEYS = 20;

/** An index into a node's `attributes`. */
export type AttributeLevel = 0 | 1;

/** How many nodes of these patterns are under each attribute. */
export function attributeCounts(patterns: readonly Pattern[], level: AttributeLevel): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { attributeLists } of patterns) for (const attributes of attributeLists) addTo(counts, attributes[level]);
  return counts;
}

export function attributesOf(pattern: Pattern): Set<string> {
  return new Set([...attributeCounts([pattern], 0).keys(), ...attributeCounts([pattern], 1).keys()]);
}

/** Which attributes tell the roles of a class apart, if it has a few, such as billing and shipping. */
export function roleLevel(members: readonly Pattern[]): AttributeLevel | undefined {
  return ([0, 1] as const).find((level) => {
    const roles = attributeCounts(members, level).size;
    return roles > 1 && roles <= MAX_ROLES;
  });
}

/**
 * Objects keyed by data, such as `{eng: "English"}`, share almost no names, so they are clustered by the attribute that
 * holds them.
 */
export function keyedClusters(patterns: readonly Pattern[]): Omit<Cluster, 'rank'>[] {
  const byAttribute = new Map<string, Pattern[]>();
  for (const pattern of patterns) {
    const [attribute, ...others] = attributeCounts([pattern], 0).keys();
    if (attribute !== undefined && !others.length) pushTo(byAttribute, attribute, pattern);
  }
  return [...byAttribute.values()]
    .filter((members) => {
      const counts = [...nameCounts(members).values()];
      const isSparse = members.length * 4 > counts.length;
      return counts.length >= MIN_KEYS && isSparse && counts.filter((n) => n === 1).length * 2 > counts.length;
    })
    .map((members) => ({ leader: members[0], members }));
}
