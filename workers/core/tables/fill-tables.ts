import { counted, showValue } from '../data/describe.ts';
import type { Conflict, Tables } from '../data/tables.ts';
import type { Path, Value } from '../data/value.ts';
import { dataError, showDataPlace, warning, type EspalierError } from '../problem.ts';
import type { Scope } from '../spec/step.ts';
import { finish, type Work } from '../spec/work.ts';
import { unmappedWarning, type Unmapped } from './coverage.ts';
import { Mapper, type Clash, type MapCounts } from './mapper.ts';
import type { Plan } from './mapping/plan.ts';
import type { ConflictPolicy } from './mapping/schema.ts';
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
  /** The policy of the first TableMap that fills each table. */
  policies: ReadonlyMap<string, ConflictPolicy>;
}

export function startFilling(plan: Plan, scope: Scope, collectConflicts = false): Filling {
  let clashCount = 0;
  let collectedCount = 0;
  let conflicts: Conflict[] = [];
  let current: Value = null;
  let firstIndex = 0;

  const mapper = new Mapper(plan, {
    scope,
    onClash(clash) {
      clashCount++;
      if (clash.map.policy !== 'raise') return;
      if (!collectConflicts)
        throw clashError(clash, finish(earlierPlaces(plan, current, scope, [clash], firstIndex))[0]);
      const { table, id, column, values } = clash;
      conflicts.push({ table, id, column, values });
      collectedCount++;
    },
  });

  return {
    policies: new Map(plan.maps.toReversed().map((map) => [map.table.name, map.policy])),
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

function clashError(
  { table, id, column, values: [old, value], path }: Clash,
  earlier: Path | undefined,
): EspalierError {
  const there = earlier?.length ? `in ${showDataPlace({ path: earlier })}` : 'earlier';
  return dataError(
    `The row of "${table}" with the id ${showValue(id, 60)} has two values for "${column}": ` +
      `${showValue(old, 60)} ${there}, and ${showValue(value, 60)} here. Choose another id, or which value to keep on conflict.`,
    { path },
  );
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
