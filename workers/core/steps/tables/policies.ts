import { planMapping } from './mapping/planner.ts';
import type { ConflictPolicy } from './mapping/schema.ts';
import type { TablemapStep } from './tablemap.ts';

/** What a valid step does when a row comes again with another value, by table: the policy of its first map. */
export function tablePolicies({ mapping, collectConflicts }: TablemapStep): Map<string, ConflictPolicy> {
  const { maps } = planMapping(mapping, { place: [], formula: () => () => null, error() {} });
  const settled = (policy: ConflictPolicy): ConflictPolicy =>
    policy === 'raise' && collectConflicts ? 'override' : policy;
  return new Map(maps.toReversed().map(({ table, policy }) => [table.name, settled(policy)]));
}
