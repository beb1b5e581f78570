import type { Value } from '../data/value.ts';
import type { Scope } from '../spec/step.ts';
import type { Selection } from './selection.ts';

/** One run of a `groupby`. */
export interface Grouping {
  /** What it was given, and in which scope. */
  items: Selection;
  scope: Scope;
  /** The value of each `outer` formula that its groups have asked for. */
  outerValues: Map<object, Value>;
}

export interface Group {
  key: Value;
  grouping: Grouping;
}

export function groupKey({ group }: Scope, level: number): Value {
  if (!group) return null;
  return level === 0 ? group.key : groupKey(group.grouping.scope, level - 1);
}
