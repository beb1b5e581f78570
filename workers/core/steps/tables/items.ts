import { fieldNames } from '../../data/record.ts';
import { isRecord, isTruthy, type Value } from '../../data/value.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { isExtension, NO_SLOT, type ItemPlan, type LinkPlan, type MapPlan } from './mapping/plan.ts';

/** Whether an attribute with this value counts as absent: null, `[]`, or a record of only such attributes. */
export function isAbsent(value: Value | undefined): boolean {
  if (typeof value !== 'object' || value === null) return value == null;
  if (Array.isArray(value)) return value.length === 0;
  for (const name in value) if (!isAbsent(value[name])) return false;
  return true;
}

/** Calls back with each item that a link finds in a value, and with its key or index if it has one. */
export function forEachItem(link: LinkPlan, value: Value, visit: (item: Value, step?: string | number) => void): void {
  if (link.keySlot !== NO_SLOT) {
    if (isRecord(value)) for (const key of fieldNames(value)) visit(value[key], key);
  } else if (Array.isArray(value) && !isExtension(link)) value.forEach(visit);
  else if (value !== null || isExtension(link)) visit(value);
}

/** The map that applies to this item. */
export function planFor(map: MapPlan, item: Value, scope: Scope): ItemPlan {
  for (const { when, item: plan } of map.cases) if (isTruthy(when(item, scope))) return plan;
  return map.choose ? map.choose(item) : map.item;
}
