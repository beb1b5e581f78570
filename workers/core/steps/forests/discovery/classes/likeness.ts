import type { Branch } from '../rewriting/nodes.ts';
import type { Settings } from '../settings.ts';
import { attributesOf } from './documents.ts';
import type { Place, Shape } from './evidence.ts';
import { addTo, sortedTexts, type Name } from './names.ts';
import { setMetrics, type SetMetric } from './set-metrics.ts';

const ANCESTORS = 5;

/** The mean of the metric at each level that both have, the nodes' own first, with weights that fall by `decay`. */
export function similarity(a: string[][], b: string[][], metric: SetMetric, decay: number): number {
  let [sum, weights] = [0, 0];
  for (let level = 0; level < Math.min(a.length, b.length); level++) {
    sum += metric(a[level], b[level]) * decay ** -level;
    weights += decay ** -level;
  }
  return sum / weights;
}

/** Compares shapes that have a name in common. */
export class Likeness {
  readonly metric: SetMetric;
  private readonly levels = new Map<Shape, string[][]>();
  private readonly homes = new Map<Shape, Set<string | number | undefined>>();

  constructor(
    private readonly settings: Settings,
    private readonly areDocuments: boolean,
  ) {
    this.metric = setMetrics[settings.metric];
  }

  areSimilar(a: Shape, b: Shape): boolean {
    const { tau, decay } = this.settings;
    // Surroundings are costly to find, so they are left alone where even equal ones would not be enough.
    const equal = Array.from({ length: ANCESTORS }, () => a.texts);
    const isEnough = (x: string[][], y: string[][]): boolean => similarity(x, y, this.metric, decay) >= tau - 1e-9;
    return isEnough([a.texts, ...equal], [b.texts, ...equal]) && isEnough(this.levelsOf(a), this.levelsOf(b));
  }

  /**
   * Whether two shapes are different things, however alike: objects that never stand under the same attribute, or
   * frequent nodes that each have a name of their own and keep turning up in the same trees, as a customer and an
   * employee do. Variants of one thing take each other's place instead.
   */
  areApart(a: Shape, b: Shape): boolean {
    if (!this.areDocuments && Math.min(a.count, b.count) < Math.max(2, this.settings.minSupport)) return false;
    const [few, many] = [this.homesOf(a), this.homesOf(b)].sort((x, y) => x.size - y.size);
    const shared = [...few].filter((home) => many.has(home)).length;
    if (this.areDocuments) return shared === 0;
    const hasOwnName = (x: Shape, y: Shape): boolean => x.set.some((name) => !y.set.includes(name));
    return shared > Math.max(1, few.size * 0.75) && hasOwnName(a, b) && hasOwnName(b, a);
  }

  private homesOf(shape: Shape): Set<string | number | undefined> {
    let homes = this.homes.get(shape);
    if (homes) return homes;
    homes = this.areDocuments ? attributesOf(shape) : new Set(shape.places.map((place) => place.tree));
    this.homes.set(shape, homes);
    return homes;
  }

  /** The shape's names, then at each level above it the names that are there for at least half of its nodes. */
  private levelsOf(shape: Shape): string[][] {
    let levels = this.levels.get(shape);
    if (levels) return levels;
    this.levels.set(shape, (levels = [shape.texts]));
    let above = shape.places;
    while (levels.length <= ANCESTORS) {
      above = above.map(({ parent }) => parent).filter((parent) => parent !== null);
      if (above.length * 2 < shape.places.length) break;
      levels.push(sortedTexts(usualNames(above)));
    }
    return levels;
  }
}

/** The names that are below at least half of these places. */
function usualNames(places: readonly Place[]): Name[] {
  const counts = new Map<Name, number>();
  // A node with many children of one shape is here many times in a row.
  for (let from = 0, to = 0; from < places.length; from = to) {
    const place = places[from];
    while (places[to] === place) to++;
    place.namesBelow ??= [...namesBelow(place.node, new Set())];
    for (const name of place.namesBelow) addTo(counts, name, to - from);
  }
  return [...counts].filter(([, count]) => count * 2 >= places.length).map(([name]) => name);
}

function namesBelow({ children }: Branch, found: Set<Name>): Set<Name> {
  for (const child of children) {
    if (child.kind === 'entity') found.add(child.name);
    else if (child.kind !== 'word') namesBelow(child, found);
  }
  return found;
}
