import type { Work } from '../../../../data/work.ts';
import type { Settings } from '../settings.ts';
import { classLabels } from './class-names.ts';
import { Classes } from './classes.ts';
import { cluster, type Cluster } from './clusters.ts';
import { keyedClusters } from './documents.ts';
import { instanceCount, nameCounts, type Evidence, type Shape } from './evidence.ts';
import { Likeness } from './likeness.ts';
import { pushTo, type Name } from './names.ts';

/** A class that has yet to be named. */
export interface Draft extends Pick<Cluster, 'leader' | 'members' | 'given'> {
  names: Set<Name>;
  support: number;
}

export interface Learning {
  settings: Settings;
  /** In a document each object is known to be one thing, and nothing is there by accident. */
  areDocuments: boolean;
  /** An entity that usually stands alone may be a class by itself. */
  allowsSingles: boolean;
}

export function* learnClasses(evidence: Evidence, { settings, areDocuments, allowsSingles }: Learning): Work<Classes> {
  const { minSupport, minShare, simplifyNames } = settings;
  const shapes = evidence.shapesInOrder();
  const keyed = areDocuments ? keyedClusters(shapes) : [];
  const keyedShapes = new Set(keyed.flatMap((each) => each.members));
  const alone = shapes.filter((shape) => shape.set.length === 1 && !keyedShapes.has(shape));
  const singles = new Map(alone.map((shape) => [shape.set[0], shape]));
  const totals = nameCounts(shapes);
  const shareOf = (name: Name, count = 0): number => count / (totals.get(name) ?? 1);
  const likeness = new Likeness(settings, areDocuments);
  const drafts: Draft[] = [];
  const withName = new Map<Name, Draft[]>();

  function accept(draft: Draft): void {
    drafts.push(draft);
    for (const name of draft.names) pushTo(withName, name, draft);
  }

  function draftOf({ leader, members, given }: Omit<Cluster, 'rank'>): Draft {
    const support = instanceCount(members) + (given?.count ?? 0);
    // The half keeps one appearance among a handful of instances from counting as a habit.
    const usual = [...nameCounts(members)].filter(
      ([, count]) => count - 0.5 >= minShare * support || count === support,
    );
    return { leader, members, given, support, names: given?.names ?? new Set(usual.map(([name]) => name)) };
  }

  /**
   * Entities that merely met are no class: some name must be found here for a good part of its appearances. More is
   * asked if one of them usually stands alone, and nearly all if one belongs to a far larger class.
   */
  function holdsTogether({ names, members, support }: Draft): boolean {
    const counts = nameCounts(members);
    const isLoner = (name: Name): boolean => shareOf(name, singles.get(name)?.count) >= 1 / 2;
    const isBorrowed = (name: Name): boolean => !!withName.get(name)?.some((other) => other.support > 5 * support);
    const needed = [...names].some(isBorrowed) ? 9 / 10 : [...names].some(isLoner) ? 1 / 2 : 1 / 4;
    return [...names].some((name) => shareOf(name, counts.get(name)) >= needed);
  }

  function containerOf(names: Name[], shape: Shape): Draft | undefined {
    const contains = (draft: Draft): boolean => names.every((name) => draft.names.has(name));
    return withName.get(names[0])?.find((draft) => contains(draft) && !likeness.areApart(shape, draft.leader));
  }

  const several = shapes.filter((shape) => shape.set.length > 1 && !keyedShapes.has(shape));
  const clusters = yield* cluster(several, evidence.given.values(), likeness, settings, areDocuments);
  const candidates = [...clusters, ...keyed].map(draftOf).sort((a, b) => b.support - a.support);
  candidates.filter((draft) => draft.given).forEach(accept);
  for (const draft of candidates) {
    if (draft.given || draft.support < minSupport || draft.names.size < 2) continue;
    const container = containerOf([...draft.names], draft.leader);
    if (container) {
      container.members = container.members.concat(draft.members);
      container.support += draft.support;
    } else if (areDocuments || holdsTogether(draft)) accept(draft);
  }

  // A stray rides along with the entities of a class. A name that mostly does not is a thing of its own.
  const unescorted = nameCounts(shapes.filter(({ set }) => !set.some((name) => withName.has(name))));
  for (const shape of allowsSingles ? singles.values() : []) {
    const [name] = shape.set;
    const support = (areDocuments ? shape.count : unescorted.get(name)) ?? 0;
    const container = containerOf([name], shape);
    if (container && areDocuments) container.members.push(shape);
    if (container || support < minSupport || (!areDocuments && shareOf(name, support) < 1 / 2)) continue;
    accept({ leader: shape, members: [shape], names: new Set([name]), support });
  }

  drafts.sort((a, b) => b.support - a.support);
  return new Classes(drafts, classLabels(drafts, totals, simplifyNames));
}
