import type { Value, ValueRecord } from './value.ts';

export interface Table {
  name: string;
  columns: string[];
  primaryKey: string[];
  isJoinTable: boolean;
  /** Every row has every column. */
  rows: ValueRecord[];
}

/** A foreign key. */
export interface Relation {
  table: string;
  columns: string[];
  references: string;
  referencedColumns: string[];
}

export interface Conflict {
  table: string;
  id: Value;
  column: string;
  /** The old value, then the new. */
  values: [Value, Value];
}

export interface Tables {
  tables: Table[];
  relations: Relation[];
  conflicts: Conflict[];
}
