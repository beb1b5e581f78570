import { z } from 'zod';
import { valueAt } from '../../data/record.ts';
import type { Tables } from '../../data/tables.ts';
import { ANY } from '../../data/types/types.ts';
import { isRecord, type Path, type Value } from '../../data/value.ts';
import { finish } from '../../data/work.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { defineStep } from '../definition/dataset-step.ts';
import { Assembler } from './assembler.ts';
import type { MapPlan, MappingPlan } from './mapping/plan.ts';
import { planMapping } from './mapping/planner.ts';
import { tableMapSchema } from './mapping/schema.ts';

const schema = z
  .strictObject({
    op: z.literal('assemble'),
    mapping: tableMapSchema,
    single: z.boolean().optional().meta({ description: 'Give the one document, rather than a list.', default: false }),
  })
  .meta({ title: 'Assemble', description: 'Rebuilds documents from linked tables: a table map, run backwards.' });

export const assemble = defineStep({
  schema,
  takes: 'tables',
  gives: 'value',
  otherInputs: {},
  resultType: ANY,
  compile({ mapping, single = false }, build) {
    const plan = planMapping(mapping, build);
    for (const map of plan.maps.filter(isIrreversible)) build.error(irreversibleReason(map), ...map.place, 'cases');
    return {
      work: (input, scope) => new Assembler(plan, input, scope).documents(single),
      trace: (input, scope, places) => traceItems(plan, input, scope, single, places),
    };
  },
});

export function isIrreversible(map: MapPlan): boolean {
  return map.cases.length > 0 || map.choose !== undefined;
}

export function irreversibleReason({ table }: MapPlan): string {
  return `The map of "${table.name}" has cases, and a row does not tell which of them made it, so it cannot be run backwards.`;
}

/** For each place in the output, the row of the innermost record around it. */
function traceItems(plan: MappingPlan, input: Tables, scope: Scope, single: boolean, places: readonly Path[]): Path[] {
  const rows = new Map<Value, Path>();
  const recordRow = (item: Value, table: string, row: number): void => {
    if (isRecord(item) && !rows.has(item)) rows.set(item, [table, row]);
  };
  const output = finish(new Assembler(plan, input, scope, recordRow).documents(single));
  return places.map((place) => {
    for (let length = place.length; length > 0; length--) {
      const row = rows.get(valueAt(output, place.slice(0, length)));
      if (row) return row;
    }
    return (place.length && rows.get(output)) || [];
  });
}
