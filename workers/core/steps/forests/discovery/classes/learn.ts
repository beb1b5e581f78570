import type { Work } from '../../../../data/work.ts';
import type { DiscoverySettings } from '../settings.ts';
import { classLabels } from './class-names.ts';
import { Classes } from './classes.ts';
import { cluster, type Cluster } from './clusters.ts';
import { keyedClusters } from './documents.ts';
import { instanceCount, nameCounts, type Evidence, type Pattern } from './evidence.ts';
import { PatternSimilarity } from './similarity.ts';
import { pushTo, type Name } from './names.ts';

/** A class that has yet to be named. */
export interface ClassDraft extends Pick<Cluster, 'leader' | 'members' | 'existing'> {
  names: Set<Name>;
  support: number;
}

export interface LearnOptions {
  settings: DiscoverySettings;
  /** Each object of a document is known to be one row, so the checks against chance are skipped. */
  areDocuments: boolean;
  /** An entity that usually stands alone may be a class by itself. */
  allowsSingles: boolean;
}

export function* learnClasses(
  evidence: Evidence,
  { settings, areDocuments, allowsSingles }: LearnOptions,
): Work<Classes> {
  const { minSupport, minShare } = settings;
  const patterns = evidence.sortedPatterns();
  const keyed = areDocuments ? keyedClusters(patterns) : [];
  const keyedPatterns = new Set(keyed.flatMap((each) => each.members));
  const alone = patterns.filter((pattern) => pattern.set.length === 1 && !keyedPatterns.has(pattern));
  const singles = new Map(alone.map((pattern) => [pattern.set[0], pattern]));
  const totals = nameCounts(patterns);
  const shareOf = (name: Name, count = 0): number => count / (totals.get(name) ?? 1);
  const similarity = new PatternSimilarity(settings, areDocuments);
  const drafts: ClassDraft[] = [];
  const withName = new Map<Name, ClassDraft[]>();

  function accept(draft: ClassDraft): void {
    drafts.push(draft);
    for (const name of draft.names) pushTo(withName, name, draft);
  }

  function draftOf({ leader, members, existing }: Omit<Cluster, 'rank'>): ClassDraft {
    const support = instanceCount(members) + (existing?.count ?? 0);
    // Subtracting a half keeps a single occurrence in a small class from reaching `minShare`.
    const usual = [...nameCounts(members)].filter(
      ([, count]) => count - 0.5 >= minShare * support || count === support,
    );
    return { leader, members, existing, support, names: existing?.names ?? new Set(usual.map(([name]) => name)) };
  }

  /**
   * Rejects names that met by chance: some name must have a good share of all its occurrences in this class. The share
   * is higher if one of the names usually stands alone, and higher still if one belongs to a much larger class.
   */
  function isCohesive({ names, members, support }: ClassDraft): boolean {
    const counts = nameCounts(members);
    const isUsuallyAlone = (name: Name): boolean => shareOf(name, singles.get(name)?.count) >= 1 / 2;
    const isInLargerClass = (name: Name): boolean => !!withName.get(name)?.some((other) => other.support > 5 * support);
    const needed = [...names].some(isInLargerClass) ? 9 / 10 : [...names].some(isUsuallyAlone) ? 1 / 2 : 1 / 4;
    return [...names].some((name) => shareOf(name, counts.get(name)) >= needed);
  }

  function containerOf(names: Name[], pattern: Pattern): ClassDraft | undefined {
    const contains = (draft: ClassDraft): boolean => names.every((name) => draft.names.has(name));
    return withName.get(names[0])?.find((draft) => contains(draft) && !similarity.areDistinct(pattern, draft.leader));
  }

  const several = patterns.filter((pattern) => pattern.set.length > 1 && !keyedPatterns.has(pattern));
  const clusters = yield* cluster(several, evidence.existing.values(), similarity, settings, areDocuments);
  const candidates = [...clusters, ...keyed].map(draftOf).sort((a, b) => b.support - a.support);
  candidates.filter((draft) => draft.existing).forEach(accept);
  for (const draft of candidates) {
    if (draft.existing || draft.support < minSupport || draft.names.size < 2) continue;
    const container = containerOf([...draft.names], draft.leader);
    if (container) {
      container.members = container.members.concat(draft.members);
      container.support += draft.support;
    } else if (areDocuments || isCohesive(draft)) accept(draft);
  }

  // A name that mostly occurs beside a class's entities is a stray. One that mostly does not gets its own class.
  const countsOutsideClasses = nameCounts(patterns.filter(({ set }) => !set.some((name) => withName.has(name))));
  for (const pattern of allowsSingles ? singles.values() : []) {
    const [name] = pattern.set;
    const support = (areDocuments ? pattern.count : countsOutsideClasses.get(name)) ?? 0;
    const container = containerOf([name], pattern);
    if (container && areDocuments) container.members.push(pattern);
    if (container || support < minSupport || (!areDocuments && shareOf(name, support) < 1 / 2)) continue;
    accept({ leader: pattern, members: [pattern], names: new Set([name]), support });
  }

  drafts.sort((a, b) => b.support - a.support);
  return new Classes(drafts, classLabels(drafts, totals, settings));
}
