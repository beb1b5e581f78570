import type { Column } from '../../data/columns/column.ts';
import type { Rows, Selection } from '../../data/columns/selection.ts';
import type { FieldPath } from '../../data/field-paths.ts';
import type { Type } from '../../data/types/types.ts';
import type { Path, Value } from '../../data/value.ts';
import type { CompiledFormula, Evaluate, Reach } from '../runtime/compiled-formula.ts';
import type { Site } from '../runtime/fields.ts';
import type { Place } from '../runtime/places.ts';
import type { Scope } from '../runtime/scope.ts';
import { Trail } from '../runtime/trail.ts';
import type { Expression } from '../syntax/expression.ts';

/** All that there is to know of a function, but for its SQL. */
export interface FunctionDefinition extends FunctionHelp {
  /** A scalar sees one item, an aggregate all the items of a list, a group function the enclosing `groupby`, and a window function the rows around one. */
  kind: 'scalar' | 'aggregate' | 'group' | 'window';
  returns(call: CallToType): Type;
  reads(call: CallToRead): FieldPath[];
  /** Loads what it needs, before any run. */
  prepare?(): Promise<void>;
  /** Throws if an argument that is known before the run is wrong. */
  check?(args: readonly Expression[]): void;
  compile(call: CallToCompile): Evaluate;
  /** A quicker way for whole columns, one of which holds numbers. Undefined where it does not apply. */
  onColumns?(...args: Column[]): Column | undefined;
  /** Lineage: the places in the item that are behind the place `within` the function's value. */
  trace(call: CallToTrace): Place[];
}

export interface FunctionHelp {
  /** The names of the arguments. `digits?` may be left out, and `…` stands for any number more. */
  args: readonly string[];
  help: string;
  /** A formula that uses it. */
  example: string;
}

/** For each `groupby` around a formula, the nearest first: the types of its key and of the list that it grouped. */
export type GroupTypes = readonly { key: Type; whole: Type }[];

/** For each `groupby` around a formula, the nearest first: what has been read of the rows that it grouped. */
export type GroupedReads = readonly FieldPath[][];

export interface CallToType {
  args: readonly Expression[];
  item: Type;
  groups: GroupTypes;
  typeOf(argument: Expression, item: Type, groups: GroupTypes): Type;
}

export interface CallToRead {
  args: readonly Expression[];
  grouped: GroupedReads;
  readBy(argument: Expression, grouped: GroupedReads): FieldPath[];
}

export interface CallToCompile {
  name: string;
  args: readonly Expression[];
  site: Site;
  /** An argument that is evaluated on the same item as the call. */
  compile(argument: Expression): Evaluate;
  /** An argument that is evaluated on something else. */
  compileApart(argument: Expression, reach: Reach): CompiledFormula;
}

/** The item that a formula is being traced on. */
export interface Tracing {
  item: Rows;
  scope: Scope;
  trail: Trail;
}

export interface CallToTrace {
  args: readonly Expression[];
  within: Path;
  tracing: Tracing;
  /** Rows are traced together, so go only by whether this is null, and whether it passes as a condition. */
  valueOf(argument: Expression, tracing: Tracing): Value;
  trace(argument: Expression, within: Path, tracing: Tracing): Place[];
  /** The places behind an argument's value on each of these items. */
  traceEach(argument: Expression, items: Selection, tracing: Tracing): Place[];
}

export function argumentTypes({ args, item, groups, typeOf }: CallToType): Type[] {
  return args.map((arg) => typeOf(arg, item, groups));
}

export function readByArguments({ args, grouped, readBy }: CallToRead): FieldPath[] {
  return args.flatMap((arg) => readBy(arg, grouped));
}
