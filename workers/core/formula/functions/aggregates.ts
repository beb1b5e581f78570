import { Selection, type Rows } from '../../data/columns/selection.ts';
import type { Value } from '../../data/value.ts';
import { totalOf } from '../runtime/column-total.ts';
import type { CompiledFormula, Evaluate } from '../runtime/compiled-formula.ts';
import { AGGREGATES, FROM_TOTAL, type Accumulator, type AggregateName } from './accumulators.ts';

function listOf(input: Rows): Selection | undefined {
  if (input instanceof Selection) return input;
  return Array.isArray(input) ? new Selection(input) : undefined;
}

function addTo(accumulator: Accumulator, value: Value): void {
  if (Array.isArray(value)) for (const each of value) addTo(accumulator, each);
  else if (value !== null) accumulator.add(value);
}

/** `value` is evaluated on each item of the input, and `option` on the input itself. */
export function compileAggregate(name: AggregateName, value?: CompiledFormula, option?: Evaluate): Evaluate {
  if (!value) return (input) => listOf(input)?.length ?? (input === null ? 0 : 1);
  const { evaluate } = value;
  const fromTotal = name in FROM_TOTAL ? FROM_TOTAL[name as keyof typeof FROM_TOTAL] : undefined;
  return (input, scope) => {
    const items = listOf(input);
    const { columns } = scope;
    const column = items && fromTotal && columns && columns.numbers(items, value, scope);
    if (column) return fromTotal(totalOf(column, columns.cached(items)));
    const accumulator = AGGREGATES[name](option?.(input, scope));
    if (items) items.visit((item) => addTo(accumulator, evaluate(item, scope)));
    else if (input !== null) addTo(accumulator, evaluate(input, scope));
    return accumulator.result();
  };
}
