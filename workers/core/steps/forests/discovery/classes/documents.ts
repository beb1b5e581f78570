import type { Cluster } from './clusters.ts';
import { nameCounts, type Shape } from './evidence.ts';
import { addTo, pushTo } from './names.ts';

// What the attributes of raw documents tell of their shapes.

/** With more attributes than this over one class, they are data (codes, dates) and not roles. */
const MOST_ROLES = 4;
/** The fewest distinct names that can be taken for data. */
const FEWEST_KEYS = 20;

/** An index into a node's `attributes`. */
export type Level = 0 | 1;

/** How many of these shapes' nodes stand under each attribute. */
export function attributeCounts(shapes: readonly Shape[], level: Level): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { attributed } of shapes) for (const attributes of attributed) addTo(counts, attributes[level]);
  return counts;
}

export function attributesOf(shape: Shape): Set<string> {
  return new Set([...attributeCounts([shape], 0).keys(), ...attributeCounts([shape], 1).keys()]);
}

/** Which attributes tell the roles of a class apart, if it has a few, such as billing and shipping. */
export function roleLevel(members: readonly Shape[]): Level | undefined {
  return ([0, 1] as const).find((level) => {
    const roles = attributeCounts(members, level).size;
    return roles > 1 && roles <= MOST_ROLES;
  });
}

/**
 * Objects keyed by data, such as `{eng: "English"}`, have next to no names in common, and most of their names occur
 * once. They are one cluster for each attribute.
 */
export function keyedClusters(shapes: readonly Shape[]): Omit<Cluster, 'rank'>[] {
  const byAttribute = new Map<string, Shape[]>();
  for (const shape of shapes) {
    const [attribute, ...others] = attributeCounts([shape], 0).keys();
    if (attribute !== undefined && !others.length) pushTo(byAttribute, attribute, shape);
  }
  return [...byAttribute.values()]
    .filter((members) => {
      const counts = [...nameCounts(members).values()];
      const isSparse = members.length * 4 > counts.length;
      return counts.length >= FEWEST_KEYS && isSparse && counts.filter((n) => n === 1).length * 2 > counts.length;
    })
    .map((members) => ({ leader: members[0], members }));
}
