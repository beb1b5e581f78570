import type { NestedType } from '../../data/types/input-types.ts';
import { allOf, onlyIf, operation, type JoinKey, type Sql } from './fragment.ts';
import type { Query } from './query.ts';
import type { SqlRelation } from './relation.ts';

/** What is known of a value while its SQL is being written. */
export type SqlValue = SqlScalar | SqlJson | SqlRecord | SqlTuple | SqlRows;

/** A `date` is a day in a column of dates or of text. The type of an `unknown` column follows from its use. */
export type ScalarType = 'null' | 'boolean' | 'integer' | 'number' | 'text' | 'date' | 'unknown';

export interface SqlScalar {
  readonly kind: 'scalar';
  readonly type: ScalarType;
  readonly sql: Sql;
  readonly constant?: null | boolean | number | bigint | string;
  /** For a boolean, a plainer condition that is true where it is, and false or null elsewhere. */
  readonly test?: Sql;
  /** For the text of a time, a shorter way to its day. */
  readonly day?: Sql;
  /** For a number, whether it has the widest SQL type of its kind already. */
  readonly isWide?: boolean;
  /** For an integer, whether its SQL type is sure to be one. A sample's integers may stand in a column of decimals. */
  readonly isCounted?: boolean;
  /** For a year, the day that it is of. */
  readonly yearOf?: Sql;
}

/** A value held as JSON. One of a nested type can be taken apart; the others can only be passed on. */
export interface SqlJson {
  readonly kind: 'json';
  readonly type: NestedType | 'anything' | 'noList';
  readonly sql: Sql;
}

interface Nullable {
  /** Where this is not true, the value is null, and so are all its parts. */
  readonly present?: Sql;
}

export interface SqlRecord extends Nullable {
  readonly kind: 'record';
  readonly fields: ReadonlyMap<string, SqlValue>;
  /** For the row of a table whose columns are not all known: the field of any other name. */
  readonly other?: (name: string) => SqlValue;
}

/** A list of a known length. */
export interface SqlTuple extends Nullable {
  readonly kind: 'tuple';
  readonly items: readonly SqlValue[];
}

export interface OrderTerm {
  readonly sql: Sql;
  readonly desc?: boolean;
  readonly nullsFirst?: boolean;
  /** Whether it is a place in a list, and so never null. */
  readonly isPlace?: boolean;
}

/** A list whose items are the rows of a relation. One relation holds the lists of all the outer rows. */
export interface SqlRows extends Nullable {
  readonly kind: 'rows';
  /** For naming the parts of the query. */
  readonly name: string;
  readonly relation: SqlRelation;
  readonly links: readonly JoinKey[];
  /** Where this is not true, the list is empty. */
  readonly when?: Sql;
  readonly item: SqlValue;
  readonly order: readonly OrderTerm[];
  /** Whether the order is part of the result. */
  readonly isSorted: boolean;
  /** Whether no list is empty, as no group is. */
  readonly isFilled?: boolean;
  /** What tells the items of one list apart, where that is known. */
  readonly uniqueBy?: readonly Sql[];
  /** For an aggregate over a window frame instead of a whole list: makes a column of the call. */
  readonly overFrame?: (call: Sql, name: string) => Sql;
  /** The groups whose keys its rows carry. */
  readonly within: readonly SqlGroup[];
}

/** A `groupby` around the step that is being written. */
export interface SqlGroup {
  readonly key: SqlValue;
  /** What the rows of one group have in common, with the keys of the groups above. */
  readonly keys: readonly Sql[];
  /** The list that was grouped. */
  readonly whole: SqlRows;
}

export interface SqlScope {
  readonly query: Query;
  /** The relation with a row for each value at hand. Absent at the top of a flow, where there is one value. */
  readonly frame?: SqlRelation;
  /** The nearest first. */
  readonly groups: readonly SqlGroup[];
  /** Those of them whose keys the frame's rows carry. */
  readonly within: readonly SqlGroup[];
}

export const NULL: SqlScalar = { kind: 'scalar', type: 'null', sql: 'NULL', constant: null };

export function scalar(type: ScalarType, sql: Sql, isWide?: boolean): SqlScalar {
  return { kind: 'scalar', type, sql, isWide };
}

export function counter(sql: Sql): SqlScalar {
  return { ...scalar('integer', sql), isCounted: true };
}

/** A boolean that is false where the condition is null. */
export function truth(test: Sql): SqlScalar {
  return { kind: 'scalar', type: 'boolean', sql: operation`${test} IS TRUE`, test };
}

export function isNull(shape: SqlValue): boolean {
  return shape.kind === 'scalar' && shape.type === 'null';
}

export function isList(shape: SqlValue): boolean {
  if (shape.kind === 'json') return typeof shape.type === 'object' && 'items' in shape.type;
  return shape.kind === 'rows' || shape.kind === 'tuple';
}

/** The condition that the value is not null; absent if it never is. */
export function presence(shape: SqlValue): Sql | undefined {
  if (shape.kind === 'scalar' && shape.constant !== undefined) return shape.constant === null ? 'false' : undefined;
  if (shape.kind === 'scalar' && shape.test) return undefined;
  return shape.kind === 'scalar' || shape.kind === 'json' ? operation`${shape.sql} IS NOT NULL` : shape.present;
}

/** The value as seen from elsewhere: each piece of SQL goes `through` something, and gives null unless `found`. */
export function carry(shape: SqlValue, through: (value: Sql) => Sql, found?: Sql): SqlValue {
  if (shape.kind === 'json') return { ...shape, sql: through(shape.sql) };
  if (shape.kind === 'scalar') return isNull(shape) ? shape : scalar(shape.type, through(shape.sql), shape.isWide);
  const present = shape.present ? through(shape.present) : found;
  const part = (inner: SqlValue): SqlValue => carry(inner, through, found);
  if (shape.kind === 'tuple') return { ...shape, present, items: shape.items.map(part) };
  if (shape.kind === 'record') {
    const { fields, other } = shape;
    const carried = new Map([...fields].map(([name, field]) => [name, part(field)]));
    return { ...shape, present, fields: carried, other: other && ((name) => part(other(name))) };
  }
  const links = shape.links.map((link) => ({ ...link, outer: through(link.outer) }));
  return { ...shape, present, links, when: allOf(found, shape.when && through(shape.when)), isFilled: false };
}

/** The value where the condition is true, and null elsewhere. */
export function guarded(shape: SqlValue, condition: Sql | undefined): SqlValue {
  return condition === undefined ? shape : carry(shape, (value) => onlyIf(condition, value), condition);
}

const WORDS: Record<ScalarType, string> = {
  null: 'null',
  boolean: 'true or false',
  integer: 'a number',
  number: 'a number',
  text: 'text',
  date: 'text',
  unknown: 'a column of unknown type',
};

export function describeSqlValue(shape: SqlValue): string {
  if (shape.kind === 'scalar') return WORDS[shape.type];
  if (isList(shape)) return 'a list';
  return shape.kind === 'json' && typeof shape.type === 'string' ? 'a value whose type or fields vary' : 'a record';
}

export interface StepScope extends SqlScope {
  /** Another input or flow, on relations of its own. */
  source(name: string): SqlValue;
}
