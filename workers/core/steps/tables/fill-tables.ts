import { counted, showValue } from '../../data/describe.ts';
import { note, warning, type Problem } from '../../data/problem.ts';
import type { Conflict, Tables } from '../../data/tables.ts';
import type { Value } from '../../data/value.ts';
import { finish, type Work } from '../../data/work.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { unmappedWarning, type Unmapped } from './coverage.ts';
import { Mapper, type MapCounts, type RowConflict } from './mapper.ts';
import type { MapPlan, MappingPlan } from './mapping/plan.ts';
import { earlierPlaces } from './lineage.ts';

/** What a run reports besides its tables. */
export interface MappingStats {
  unmapped: Unmapped[];
  /** By `MapPlan.index`. */
  counts: MapCounts[];
  /** Counts conflicts under every policy. */
  conflictCount: number;
}

/** A run of a mapping over one input, which may come in batches. */
export interface MappingRun {
  /** The tables of these items alone. A row may come again in a later batch, with the same id. */
  batch(items: Value): Work<Tables>;
  /** Reports the warnings. Call it after the last batch. */
  end(): MappingStats;
}

export function startMapping(plan: MappingPlan, scope: Scope, collectConflicts = false): MappingRun {
  let conflictCount = 0;
  let collectedCount = 0;
  let conflicts: Conflict[] = [];
  let current: Value = null;
  let firstIndex = 0;
  const mixed = new Map<MapPlan, RowConflict>();
  const onBlank = (blank: RowConflict): void => {
    if (blank.map.policy === 'override' && blank.values[1] === null && !mixed.has(blank.map))
      mixed.set(blank.map, blank);
  };

  const mapper: Mapper = new Mapper(plan, {
    scope,
    ...(plan.maps.some(({ policy }) => policy === 'override') && { onBlank }),
    onConflict(conflict) {
      conflictCount++;
      if (conflict.map.policy !== 'raise') return;
      if (!collectConflicts)
        throw mapper.errors.conflict(conflict, finish(earlierPlaces(plan, current, scope, [conflict], firstIndex))[0]);
      const { table, id, column, values } = conflict;
      conflicts.push({ table, id, column, values });
      collectedCount++;
    },
  });

  return {
    *batch(items) {
      current = items;
      conflicts = [];
      yield* mapper.add(items, firstIndex);
      firstIndex += Array.isArray(items) ? items.length : 1;
      return mapper.take(conflicts);
    },
    end() {
      const { unmapped } = mapper.coverage;
      if (unmapped.length) scope.warn(unmappedWarning(unmapped));
      for (const blank of mixed.values()) scope.warn(mixedRowNote(plan, blank));
      if (collectedCount) {
        scope.warn(
          warning(
            `Rows came again with other values: ${counted(collectedCount, 'conflict')}. The later values were kept.`,
          ),
        );
      }
      return { unmapped, counts: plan.maps.map((map) => mapper.countsOf(map)), conflictCount };
    },
  };
}

function mixedRowNote(plan: MappingPlan, { map, table, id, column, values: [old], path }: RowConflict): Problem {
  const spec = [...plan.place, ...map.place];
  const message =
    `The row of "${table}" with the id ${showValue(id, 60)} mixes two items. It has the later one's values, but keeps ` +
    `${showValue(old, 60)} in "${column}", since a blank does not overwrite.`;
  const fix = { label: 'Replace the whole row', edits: [{ path: [...spec, 'conflictPolicy'], value: 'replace' }] };
  return { ...note(message, { path }), spec, fixes: [fix] };
}

type FinishedRun = MappingStats & { plan: MappingPlan; input: Value };

const finishedRuns = new WeakMap<Tables, FinishedRun>();

export function* fillTables(plan: MappingPlan, input: Value, scope: Scope, collectConflicts = false): Work<Tables> {
  const run = startMapping(plan, scope, collectConflicts);
  const tables = yield* run.batch(input);
  finishedRuns.set(tables, { ...run.end(), plan, input });
  return tables;
}

/** The statistics of the run that made these tables, if a Table map made them. */
export function mappingRunOf(tables: Tables): FinishedRun | undefined {
  return finishedRuns.get(tables);
}
