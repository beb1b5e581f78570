import type { Path } from '../../data/value.ts';

/** The same places within each of many items of a list. A total of a million rows has one of these behind it. */
export class InEach {
  /** What draws on no part of an item still comes from that item, so this is never empty. */
  readonly within: readonly Path[];

  constructor(
    readonly positions: Int32Array,
    within: readonly Path[] = [],
  ) {
    this.within = within.length ? within : [[]];
  }

  /** The same places in other items. */
  moved(positionFor: (position: number) => number): InEach {
    return new InEach(this.positions.map(positionFor), this.within);
  }
}

/** What lineage passes from step to step. */
export type Place = Path | InEach;

/** The places one by one. */
export function pathsOf(places: readonly Place[]): Path[] {
  return places.flatMap((place): Path[] =>
    place instanceof InEach
      ? [...place.positions].flatMap((position) => place.within.map((path) => [position, ...path]))
      : [place],
  );
}

/** Tells items apart by a number. Lineage takes the same way through all items with the same one. */
export type Way = (position: number) => number;

/** The positions, divided by the way that they take. */
export function byWay(positions: Int32Array, ways: readonly Way[]): Int32Array[] {
  const divide = (part: Int32Array, wayOf: Way): Int32Array[] => {
    const found = new Map<number, number[]>();
    for (const position of part) {
      const way = wayOf(position);
      if (!found.get(way)?.push(position)) found.set(way, [position]);
    }
    return [...found.values()].map((each) => new Int32Array(each));
  };
  const whole = positions.length ? [positions] : [];
  return ways.reduce((parts, wayOf) => parts.flatMap((part) => divide(part, wayOf)), whole);
}
