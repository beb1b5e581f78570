import { equalValues } from '../../data/keys.ts';
import { EspalierError } from '../../data/problem.ts';
import type { Path, Value } from '../../data/value.ts';
import { finish, type Work } from '../../data/work.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { Mapper, type Clash } from './mapper.ts';
import type { Plan } from './mapping/plan.ts';

// A run keeps no note of where its rows came from. These run the mapping again, and watch.

/** The places of the items behind these places in the tables. */
export function traceRows(plan: Plan, input: Value, scope: Scope, places: readonly Path[]): Path[] {
  if (places.some((place) => place.length === 0)) return [[]];
  const wanted = new Map<unknown, Set<unknown>>();
  for (const [table, row] of places) wanted.set(table, (wanted.get(table) ?? new Set()).add(row));
  const found = new Map<string, Path>();
  const mapper = new Mapper(plan, {
    scope,
    onRow({ name }, row, _values, path) {
      const rows = wanted.get(name);
      if (rows?.has(row) || rows?.has(undefined)) found.set(JSON.stringify(path), [...path]);
    },
  });
  finish(mapper.add(input));
  return [...found.values()];
}

const ALL_FOUND = Symbol('all found');

/** For each clash, the place of the first item that gave the row its old value. */
export function* earlierPlaces(
  plan: Plan,
  input: Value,
  scope: Scope,
  clashes: readonly Clash[],
  firstIndex = 0,
): Work<(Path | undefined)[]> {
  const places = clashes.map((): Path | undefined => undefined);
  const waiting = new Map<string, number[]>();
  clashes.forEach(({ map, row }, i) => {
    const key = `${map.table.index} ${row}`;
    waiting.set(key, [...(waiting.get(key) ?? []), i]);
  });
  let missing = clashes.length;
  const mapper = new Mapper(plan, {
    scope,
    onRow(table, row, values, path) {
      for (const i of waiting.get(`${table.index} ${row}`) ?? []) {
        const {
          column,
          values: [old],
        } = clashes[i];
        if (places[i] || !equalValues(values[table.columns.indexOf(column)] ?? null, old)) continue;
        places[i] = [...path];
        // What comes later may not be mappable at all.
        if (--missing === 0) throw ALL_FOUND;
      }
    },
  });
  try {
    if (missing) yield* mapper.add(input, firstIndex);
  } catch (error) {
    if (error !== ALL_FOUND) throw error;
  }
  return places;
}

/** How many clashes there are under any policy, and the first of them with the places of both items. */
export function* findConflicts(
  plan: Plan,
  input: Value,
  scope: Scope,
  most: number,
): Work<{ count: number; first: (Clash & { earlier: Path | undefined })[] }> {
  const clashes: Clash[] = [];
  let count = 0;
  try {
    yield* new Mapper(plan, { scope, onClash: (clash) => count++ < most && clashes.push(clash) }).add(input);
  } catch (error) {
    // The run itself reports a fault of another kind, and the clashes before it are still worth seeing.
    if (!(error instanceof EspalierError)) throw error;
  }
  const earlier = yield* earlierPlaces(plan, input, scope, clashes);
  return { count, first: clashes.map((clash, i) => ({ ...clash, earlier: earlier[i] })) };
}
