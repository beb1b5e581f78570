import type { Path } from '../../data/value.ts';
import type { Dialect } from './dialect.ts';
import type { SqlGrouping } from './grouping.ts';

/** Something in a flow that SQL cannot do as the engine does. The step that was being written is named on the way out. */
export class UnsupportedSqlError extends Error {
  place?: Path;

  /** `what` completes "SQL cannot match …". */
  constructor(
    what: string,
    readonly advice?: string,
  ) {
    super(what);
  }
}

/** Stands in the tables of steps and functions for one that has no SQL. */
export const NOT_SUPPORTED = Symbol('not supported');

/** As much of a name as needs no quotes, for naming the parts of the query. */
export function plainName(name: string): string {
  const letters = name.slice(0, 100).normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return (letters.replace(/^[^a-z]+/, '').match(/[a-z0-9]+/g) ?? []).join('_').slice(0, 40);
}

/** What all parts of one query share. */
export interface Query {
  readonly dialect: Dialect;
  /** Whether lists keep the engine's order also where the flow does not sort. */
  readonly keepsOrder: boolean;
  readonly groupings: SqlGrouping[];
  /** A name that no table or other part of the query has. The two words keep it from being a keyword. */
  name(first: string, second: string): string;
  warn(message: string): void;
}
