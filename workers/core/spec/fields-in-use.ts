import type { FieldPath } from '../data/field-paths.ts';
import type { BoundStep, FieldUse } from '../steps/definition/bound.ts';
import { requirementsOf, type Plan } from './plan.ts';

/** For each input and flow, what the flows of a valid spec read of its items or pass on to their results. */
export function fieldsInUse({ flows }: Pick<Plan, 'flows'>): Map<string, FieldPath[]> {
  const used = new Map<string, FieldPath[]>();
  const use: FieldUse = {
    grouped: [],
    readSource: (name, paths) => void used.set(name, [...(used.get(name) ?? []), ...paths]),
  };
  for (const { from, chain } of flows) use.readSource(from, chain.reads(use));
  return used;
}

/** The columns of an input that a flow uses, or undefined if whole rows reach a result. */
export function columnsInUse(plan: Plan, input: string, flow?: string): string[] | undefined {
  const paths = fieldsInUse(requirementsOf(plan, flow)).get(input) ?? [];
  return paths.every((path) => path.length) ? [...new Set(paths.map(([name]) => name))] : undefined;
}

/** The fields of its input's items that a step itself reads. */
export function fieldsReadBy(step: BoundStep): string[] {
  return [...new Set(step.reads({ grouped: [], readSource() {} }, []).flatMap((path) => path.slice(0, 1)))];
}
