import { itemsOf, positionsBelow, type Selection } from '../../data/columns/selection.ts';
import type { Path } from '../../data/value.ts';
import { finish, type Work } from '../../data/work.ts';
import { InEach, pathsOf, type Place } from '../../formula/runtime/places.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import type { Trail } from '../../formula/runtime/trail.ts';
import type { Action, NestedInputs } from '../definition/action.ts';

/** Places in a list of `count` items, by item. The whole list stands for each of its items. */
export function byItem(given: readonly Place[], count: number): [position: number, within: Path[]][] {
  const places = pathsOf(given);
  const items = new Map<number, Path[]>();
  const add = (position: number, within: Path): void => {
    if (!items.get(position)?.push(within)) items.set(position, [within]);
  };
  if (places.some((place) => !place.length)) for (let position = 0; position < count; position++) add(position, []);
  for (const [position, ...within] of places)
    if (typeof position === 'number' && position < count) add(position, within);
  return [...items];
}

/** As `byItem`, but with the items together that have the same places within them. */
export function inEach(places: readonly Place[], count: number): InEach[] {
  const found = places.filter((place) => place instanceof InEach);
  const paths = places.filter((place): place is Path => !(place instanceof InEach));
  if (paths.some((path) => !path.length)) found.push(new InEach(positionsBelow(count)));
  const alike = new Map<string, { positions: number[]; within: Path[] }>();
  const inItems = paths.filter((path) => path.length);
  for (const [position, within] of byItem(inItems, count)) {
    const key = JSON.stringify(within);
    if (!alike.get(key)?.positions.push(position)) alike.set(key, { positions: [position], within });
  }
  for (const { positions, within } of alike.values()) found.push(new InEach(new Int32Array(positions), within));
  return found.filter(({ positions }) => positions.length);
}

/** Places within an item, as places in its list. What draws on no part of an item still comes from that item. */
export function under(position: number, places: readonly Place[]): Path[] {
  return places.length ? pathsOf(places).map((place) => [position, ...place]) : [[position]];
}

/** Lineage through a step that runs `inner` once for each entry of its result. */
export function traceEntries(inputs: NestedInputs, inner: Action, places: readonly Place[], trail: Trail): Place[] {
  return byItem(places, inputs.count).flatMap(([index, within]) => {
    const { input, scope, back } = inputs.at(index);
    return back(inner.trace(input, scope, within, trail), trail);
  });
}

/** A step that keeps some items as they are, in some order. `choose` gives their positions. */
export function pickingAction(choose: (items: Selection, scope: Scope) => Work<Int32Array>): Action {
  return {
    *work(input, scope) {
      const items = itemsOf(input);
      return items.pick(yield* choose(items, scope));
    },
    trace(input, scope, places) {
      const chosen = finish(choose(itemsOf(input), scope));
      return inEach(places, chosen.length).map((place) => place.moved((position) => chosen[position]));
    },
  };
}
