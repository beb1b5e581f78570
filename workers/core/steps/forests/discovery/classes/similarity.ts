import type { DiscoverySettings } from '../settings.ts';
import { attributesOf } from './documents.ts';
import type { NodeOccurrence, Pattern } from './evidence.ts';
import { addTo, sortedTexts, type Name } from './names.ts';
import { setMetrics, type SetMetric } from './set-metrics.ts';
import type { BranchNode } from './working-tree.ts';

const MAX_ANCESTORS = 5;

/**
 * The weighted mean of the metric at each level that both have. Level 0 is the node; each ancestor weighs `decay` times
 * less.
 */
export function weightedSimilarity(a: string[][], b: string[][], metric: SetMetric, decay: number): number {
  let [sum, weights] = [0, 0];
  for (let level = 0; level < Math.min(a.length, b.length); level++) {
    sum += metric(a[level], b[level]) * decay ** -level;
    weights += decay ** -level;
  }
  return sum / weights;
}

/** Compares patterns that have a name in common. */
export class PatternSimilarity {
  readonly metric: SetMetric;
  private readonly levels = new Map<Pattern, string[][]>();
  private readonly locations = new Map<Pattern, Set<string | number | undefined>>();

  constructor(
    private readonly settings: DiscoverySettings,
    private readonly areDocuments: boolean,
  ) {
    this.metric = setMetrics[settings.metric];
  }

  areSimilar(a: Pattern, b: Pattern): boolean {
    const { tau, decay } = this.settings;
    // Contexts are costly to compute, so skip them when even identical ones would not reach `tau`.
    const equal = Array.from({ length: MAX_ANCESTORS }, () => a.texts);
    const isEnough = (x: string[][], y: string[][]): boolean =>
      weightedSimilarity(x, y, this.metric, decay) >= tau - 1e-9;
    return isEnough([a.texts, ...equal], [b.texts, ...equal]) && isEnough(this.levelsOf(a), this.levelsOf(b));
  }

  /**
   * Whether two patterns are different things, however similar. In documents, they never share an attribute. In
   * sentences, each has a name that the other lacks and they keep occurring in the same trees, as a customer and an
   * employee do; variants of one thing would replace each other instead.
   */
  areDistinct(a: Pattern, b: Pattern): boolean {
    if (!this.areDocuments && Math.min(a.count, b.count) < Math.max(2, this.settings.minSupport)) return false;
    const [few, many] = [this.locationsOf(a), this.locationsOf(b)].sort((x, y) => x.size - y.size);
    const shared = [...few].filter((location) => many.has(location)).length;
    if (this.areDocuments) return shared === 0;
    const hasOwnName = (x: Pattern, y: Pattern): boolean => x.set.some((name) => !y.set.includes(name));
    return shared > Math.max(1, few.size * 0.75) && hasOwnName(a, b) && hasOwnName(b, a);
  }

  private locationsOf(pattern: Pattern): Set<string | number | undefined> {
    let locations = this.locations.get(pattern);
    if (locations) return locations;
    locations = this.areDocuments
      ? attributesOf(pattern)
      : new Set(pattern.occurrences.map((occurrence) => occurrence.tree));
    this.locations.set(pattern, locations);
    return locations;
  }

  /** The pattern's names, then for each ancestor the names that are under it for at least half of the nodes. */
  private levelsOf(pattern: Pattern): string[][] {
    let levels = this.levels.get(pattern);
    if (levels) return levels;
    this.levels.set(pattern, (levels = [pattern.texts]));
    let above = pattern.occurrences;
    while (levels.length <= MAX_ANCESTORS) {
      above = above.map(({ parent }) => parent).filter((parent) => parent !== null);
      if (above.length * 2 < pattern.occurrences.length) break;
      levels.push(sortedTexts(usualNames(above)));
    }
    return levels;
  }
}

/** The names that are below at least half of these nodes. */
function usualNames(places: readonly NodeOccurrence[]): Name[] {
  const counts = new Map<Name, number>();
  // A parent is listed once for each matching child, so count a run of repeats in one step.
  for (let from = 0, to = 0; from < places.length; from = to) {
    const occurrence = places[from];
    while (places[to] === occurrence) to++;
    occurrence.namesBelow ??= [...namesBelow(occurrence.node, new Set())];
    for (const name of occurrence.namesBelow) addTo(counts, name, to - from);
  }
  return [...counts].filter(([, count]) => count * 2 >= places.length).map(([name]) => name);
}

function namesBelow({ children }: BranchNode, found: Set<Name>): Set<Name> {
  for (const child of children) {
    if (child.kind === 'entity') found.add(child.name);
    else if (child.kind !== 'word') namesBelow(child, found);
  }
  return found;
}
