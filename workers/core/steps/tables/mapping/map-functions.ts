import { specError } from '../../../data/problem.ts';
import type { Value } from '../../../data/value.ts';
import type { ItemPlan } from './plan.ts';
import type { ItemMap } from './schema.ts';

/** Wraps a map function, planning each distinct map that it returns only once. */
export function cachePlans(
  mapOf: (item: Value) => ItemMap,
  plan: (map: ItemMap) => ItemPlan,
): (item: Value) => ItemPlan {
  const plans = new Map<string, ItemPlan>();
  const functions = new Map<unknown, number>();
  const numberFunctions = (_key: string, value: unknown): unknown => {
    if (typeof value !== 'function') return value;
    if (!functions.has(value)) functions.set(value, functions.size);
    return functions.get(value);
  };
  return (item) => {
    const map = mapOf(item);
    if (typeof map !== 'string' && (typeof map !== 'object' || !map)) {
      throw specError('A map function must return a column name, a list of attributes, or an object of attributes.');
    }
    const key = JSON.stringify(map, numberFunctions);
    if (!plans.has(key)) plans.set(key, plan(map));
    return plans.get(key) as ItemPlan;
  };
}
