import { counted } from '../../data/describe.ts';
import { warning } from '../../data/problem.ts';
import type { Conflict, Tables } from '../../data/tables.ts';
import type { Value } from '../../data/value.ts';
import { finish, type Work } from '../../data/work.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { unmappedWarning, type Unmapped } from './coverage.ts';
import { Mapper, type MapCounts } from './mapper.ts';
import type { Plan } from './mapping/plan.ts';
import { earlierPlaces } from './origins.ts';

/** What a run knows besides its tables. */
export interface Findings {
  unmapped: Unmapped[];
  /** By the index of the TableMap's plan. */
  counts: MapCounts[];
  /** Under any policy. */
  clashCount: number;
}

/** A mapping at work on one input, which may come in batches. */
export interface Filling {
  /** The tables of these items alone. A row may come again in a later batch, with the same id. */
  batch(items: Value): Work<Tables>;
  /** Gives the warnings, after the last batch. */
  end(): Findings;
}

export function startFilling(plan: Plan, scope: Scope, collectConflicts = false): Filling {
  let clashCount = 0;
  let collectedCount = 0;
  let conflicts: Conflict[] = [];
  let current: Value = null;
  let firstIndex = 0;

  const mapper: Mapper = new Mapper(plan, {
    scope,
    onClash(clash) {
      clashCount++;
      if (clash.map.policy !== 'raise') return;
      if (!collectConflicts)
        throw mapper.faults.clash(clash, finish(earlierPlaces(plan, current, scope, [clash], firstIndex))[0]);
      const { table, id, column, values } = clash;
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
      if (collectedCount) {
        scope.warn(
          warning(
            `Rows came again with other values: ${counted(collectedCount, 'conflict')}. The later values were kept.`,
          ),
        );
      }
      return { unmapped, counts: plan.maps.map((map) => mapper.countsOf(map)), clashCount };
    },
  };
}

type Run = Findings & { plan: Plan; input: Value };

const findings = new WeakMap<Tables, Run>();

export function* fillTables(plan: Plan, input: Value, scope: Scope, collectConflicts = false): Work<Tables> {
  const filling = startFilling(plan, scope, collectConflicts);
  const tables = yield* filling.batch(input);
  findings.set(tables, { ...filling.end(), plan, input });
  return tables;
}

/** What the run that made these tables found. */
export function findingsOf(tables: Tables): Run | undefined {
  return findings.get(tables);
}
