import type { Column } from '../../data/columns/column.ts';
import { Selection, type Rows } from '../../data/columns/selection.ts';
import { itemType, orNull, type Type } from '../../data/types/types.ts';
import type { Value } from '../../data/value.ts';
import { totalOf } from '../runtime/column-total.ts';
import type { CompiledFormula, Evaluate } from '../runtime/compiled-formula.ts';
import type { Place } from '../runtime/places.ts';
import { Total } from '../runtime/total.ts';
import { readByArguments, type CallToTrace, type FunctionDefinition, type FunctionHelp } from './definition.ts';

/** Takes the values of one aggregate, none of them null or a list. */
export interface Accumulator {
  add(value: Value): void;
  result(): Value;
}

export interface Aggregate extends FunctionHelp {
  /** Given the type of the values, without null. */
  returns(value: Type): Type;
  /** `option` is the second argument, which is evaluated on the list and not on its items. */
  start(option?: Value): Accumulator;
  /** As `start`, where the result is asked for after each value. */
  startRunning?(option?: Value): Accumulator;
  /** Whether its result holds every value. */
  keepsValues?: boolean;
  /** Its result, if that follows from a sum and a count. */
  ofTotal?(total: Total): Value;
  /** Another quick way for these rows of a column. Undefined where it does not apply. */
  onColumn?(column: Column, items: Selection): Value | undefined;
}

/** A function of the values that its first argument has on each item of a list. */
export function aggregateFunction(
  aggregate: Aggregate,
): FunctionDefinition & { kind: 'aggregate'; aggregate: Aggregate } {
  const { args, help, example, returns } = aggregate;
  return {
    kind: 'aggregate',
    aggregate,
    args,
    help,
    example,
    returns: ({ args: [value], item, groups, typeOf }) =>
      returns(orNull(itemType(value ? typeOf(value, itemType(item), groups) : itemType(item)), false)),
    reads: readByArguments,
    compile: ({ args: [value, option], compile, compileApart }) =>
      value ? compileAggregate(aggregate, compileApart(value, 'item'), option && compile(option)) : countItems,
    trace: traceAggregate,
  };
}

function selectionOf(input: Rows): Selection | undefined {
  if (input instanceof Selection) return input;
  return Array.isArray(input) ? new Selection(input) : undefined;
}

export function addTo(accumulator: Accumulator, value: Value): void {
  if (Array.isArray(value)) for (const each of value) addTo(accumulator, each);
  else if (value !== null) accumulator.add(value);
}

const countItems: Evaluate = (input) => selectionOf(input)?.length ?? (input === null ? 0 : 1);

function compileAggregate(
  { start, ofTotal, onColumn }: Aggregate,
  value: CompiledFormula,
  option?: Evaluate,
): Evaluate {
  const { evaluate } = value;
  return (input, scope) => {
    const items = selectionOf(input);
    const { columns } = scope;
    const column = items && columns?.columnOf(items.list, value);
    const total = column && columns && ofTotal && totalOf(column, columns.cached(items));
    if (total) return ofTotal(total);
    const quick = column && onColumn?.(column, items);
    if (quick !== undefined) return quick;
    const accumulator = start(option?.(input, scope));
    if (column) items.visitColumn(column, (each) => addTo(accumulator, each));
    else if (items) items.visit((item) => addTo(accumulator, evaluate(item, scope)));
    else if (input !== null) addTo(accumulator, evaluate(input, scope));
    return accumulator.result();
  };
}

function traceAggregate({ args: [value], tracing, trace, traceEach }: CallToTrace): Place[] {
  if (!value) return [[]];
  const items = selectionOf(tracing.item);
  return items ? traceEach(value, items, tracing) : trace(value, [], tracing);
}
