import type { Selection } from '../../data/columns/selection.ts';
import type { Problem } from '../../data/problem.ts';
import type { Value } from '../../data/value.ts';
import { ColumnCache } from './column-cache.ts';

/** What a step or a formula may use while it runs. */
export interface Scope {
  /** The warning gets the step's place in the spec, and repeats are dropped. */
  warn(problem: Problem): void;
  /** The group of the nearest enclosing `groupby`. */
  readonly group?: Group;
  readonly columns?: ColumnCache;
}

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
