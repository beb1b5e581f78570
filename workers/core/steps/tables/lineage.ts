import { equalValues } from '../../data/keys.ts';
import { EspalierError } from '../../data/problem.ts';
import type { Path, Value } from '../../data/value.ts';
import { finish, type Work } from '../../data/work.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { Mapper, type RowConflict } from './mapper.ts';
import type { MappingPlan } from './mapping/plan.ts';

// A run does not record where its rows came from, so these functions run the mapping again and observe it.

/** The paths of the input items that made these rows. */
export function traceRows(plan: MappingPlan, input: Value, scope: Scope, places: readonly Path[]): Path[] {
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

/** For each conflict, the path of the first item that gave the row its old value. */
export function* earlierPlaces(
  plan: MappingPlan,
  input: Value,
  scope: Scope,
  conflicts: readonly RowConflict[],
  firstIndex = 0,
): Work<(Path | undefined)[]> {
  const places = conflicts.map((): Path | undefined => undefined);
  const waiting = new Map<string, number[]>();
  conflicts.forEach(({ map, row }, i) => {
    const key = `${map.table.index} ${row}`;
    waiting.set(key, [...(waiting.get(key) ?? []), i]);
  });
  let missing = conflicts.length;
  const mapper = new Mapper(plan, {
    scope,
    onRow(table, row, values, path) {
      for (const i of waiting.get(`${table.index} ${row}`) ?? []) {
        const {
          column,
          values: [old],
        } = conflicts[i];
        if (places[i] || !equalValues(values[table.columns.indexOf(column)] ?? null, old)) continue;
        places[i] = [...path];
        // Stop early: later items may fail to map.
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

/** Counts the conflicts under any policy, and returns the first few, and the blanks beside them, with the paths of both items. */
export function* findConflicts(
  plan: MappingPlan,
  input: Value,
  scope: Scope,
  limit: number,
): Work<{ count: number; first: (RowConflict & { earlier: Path | undefined })[] }> {
  const conflicts: RowConflict[] = [];
  let count = 0;
  const list = (conflict: RowConflict): void => void (conflicts.length < limit && conflicts.push(conflict));
  const onConflict = (conflict: RowConflict): void => {
    count++;
    list(conflict);
  };
  try {
    yield* new Mapper(plan, { scope, onConflict, onBlank: list }).add(input);
  } catch (error) {
    // The run itself reports other errors, and the conflicts found before one are still useful.
    if (!(error instanceof EspalierError)) throw error;
  }
  const earlier = yield* earlierPlaces(plan, input, scope, conflicts);
  return { count, first: conflicts.map((conflict, i) => ({ ...conflict, earlier: earlier[i] })) };
}
