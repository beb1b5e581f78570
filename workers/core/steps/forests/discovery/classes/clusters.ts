import { compareText } from '../../../../data/order.ts';
import type { Work } from '../../../../data/work.ts';
import type { Settings } from '../settings.ts';
import type { GivenGroup, Shape } from './evidence.ts';
import type { Likeness } from './likeness.ts';
import { addTo, pushTo, sortedTexts, type Name } from './names.ts';

/** A shape is compared with only so many leaders for each of its names, the most frequent, to keep the time linear. */
const LEADERS_A_NAME = 48;

/** A class in the making. Shapes are compared with its leader alone, so no chain of near matches joins unlike ones. */
export interface Cluster {
  rank: number;
  leader: Shape;
  members: Shape[];
  given?: GivenGroup;
}

/** Sorts shapes of two or more names, the most frequent first, into clusters. The input's own groups lead first. */
export function* cluster(
  shapes: readonly Shape[],
  givenGroups: Iterable<GivenGroup>,
  likeness: Likeness,
  { tau, minSupport, minShare }: Settings,
  areDocuments: boolean,
): Work<Cluster[]> {
  const clusters: Cluster[] = [];
  const withName = new Map<Name, Cluster[]>();

  function found(leader: Shape, given?: GivenGroup): void {
    const made = { rank: clusters.length, leader, members: given ? [] : [leader], given };
    clusters.push(made);
    for (const name of leader.set) if ((withName.get(name)?.length ?? 0) < LEADERS_A_NAME) pushTo(withName, name, made);
  }

  /** Two known groups that stand side by side, with no node of their own, are not a third. */
  function isSideBySide(shape: Shape, contained: Cluster[]): boolean {
    const rest = new Set(shape.set);
    const parts = contained.filter(({ leader }) => {
      if (leader.count < minSupport || !leader.set.every((name) => rest.has(name))) return false;
      return leader.set.every((name) => rest.delete(name));
    });
    return parts.length > 1 && rest.size <= 1;
  }

  function place(shape: Shape): void {
    const overlaps = new Map<Cluster, number>();
    for (const name of shape.set) for (const near of withName.get(name) ?? []) addTo(overlaps, near);
    const candidates = [...overlaps.keys()].sort((a, b) => a.rank - b.rank);
    const isAllowed = ({ leader, given }: Cluster): boolean => !!given || !likeness.areApart(shape, leader);
    const isContained = (near: Cluster): boolean => overlaps.get(near) === near.leader.set.length;

    const container = candidates.find((near) => overlaps.get(near) === shape.set.length && isAllowed(near));
    if (container) return void container.members.push(shape);
    if (!areDocuments && isSideBySide(shape, candidates.filter(isContained))) return;

    const nearest = candidates
      .map((near) => ({ near, closeness: likeness.metric(shape.texts, near.leader.texts) }))
      .sort((a, b) => b.closeness - a.closeness)
      .find(({ near, closeness }) => {
        // A given group keeps its entities, so it takes in only shapes whose other names would be strays.
        if (near.given) return isContained(near) && shape.count < minShare * near.leader.count;
        // The leader with a few names more is the leader with optional entities, so less likeness is asked of it.
        const isExtension = isContained(near) && closeness >= tau * tau;
        return (isExtension || likeness.areSimilar(shape, near.leader)) && isAllowed(near);
      });
    if (nearest) nearest.near.members.push(shape);
    else found(shape);
  }

  for (const given of [...givenGroups].sort((a, b) => b.count - a.count || compareText(a.label, b.label))) {
    found(
      { set: [...given.names], texts: sortedTexts(given.names), count: given.count, places: [], attributed: [] },
      given,
    );
  }
  for (let i = 0; i < shapes.length; i++) {
    place(shapes[i]);
    if (i % 32 === 31) yield { label: 'Sorting nodes into classes', done: i, total: shapes.length };
  }
  return clusters;
}
