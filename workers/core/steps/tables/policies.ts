import { planMapping } from './mapping/planner.ts';
import type { ConflictPolicy } from './mapping/schema.ts';
import type { TablemapStep } from './tablemap.ts';

/** The conflict policy of each table in a valid step, which is that of the table's first map. */
export function tablePolicies({ mapping, collectConflicts }: TablemapStep): Map<string, ConflictPolicy> {
  const { maps } = planMapping(mapping, { place: [], formula: () => () => null, error() {} });
  const effective = (policy: ConflictPolicy): ConflictPolicy =>
    policy === 'raise' && collectConflicts ? 'override' : policy;
  return new Map(maps.toReversed().map(({ table, policy }) => [table.name, effective(policy)]));
}
