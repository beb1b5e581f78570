import type { MapPlan } from './mapping/plan.ts';
import { planMapping } from './mapping/planner.ts';
import type { ConflictPolicy } from './mapping/schema.ts';
import type { TablemapStep } from './tablemap.ts';

/** How a row that a database has already is merged with the same row of a later load. */
export interface TablePolicy {
  onConflict: ConflictPolicy;
  /** The column of a row's place in its file. Another file has the row elsewhere, which is no conflict. */
  position?: string;
}

/** The policy of each table in a valid step, which is that of the table's first map. */
export function tablePolicies({ mapping, collectConflicts }: TablemapStep): Map<string, TablePolicy> {
  const { maps } = planMapping(mapping, { place: [], formula: () => () => null, error() {} });
  const onConflict = ({ policy, table, slots }: MapPlan): ConflictPolicy => {
    // A row that another map made lacks some columns, and must not empty them.
    if (policy === 'replace' && maps.some((other) => other.table === table && other.slots.length !== slots.length))
      return 'override';
    return policy === 'raise' && collectConflicts ? 'override' : policy;
  };
  const policyOf = (map: MapPlan): TablePolicy => ({
    onConflict: onConflict(map),
    ...(map.index === 0 && { position: mapping.position }),
  });
  return new Map(maps.toReversed().map((map) => [map.table.name, policyOf(map)]));
}
