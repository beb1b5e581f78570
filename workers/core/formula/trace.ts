import { valueAt } from '../data/record.ts';
import { isTruthy, type Path, type Value } from '../data/value.ts';
import { FUNCTIONS, type FunctionName } from './catalog.ts';
import { compileFormula } from './compile.ts';
import type { Tracing } from './functions/definition.ts';
import type { Evaluate } from './runtime/compiled-formula.ts';
import { partsOf, type Expression } from './syntax/expression.ts';

const evaluators = new WeakMap<Expression, Evaluate>();

function valueOf(expression: Expression, { item, scope }: Tracing): Value {
  const evaluate = evaluators.get(expression) ?? compileFormula(expression, 'item', []).evaluate;
  evaluators.set(expression, evaluate);
  return evaluate(item, scope);
}

/** The places in the item that are behind the place `within` the formula's value. */
export function traceFormula(expression: Expression, within: Path, tracing: Tracing): Path[] {
  switch (expression.kind) {
    case 'item':
      return [within];
    case 'field':
      return fieldPlaces(valueOf(expression.of, tracing), expression.name, within).flatMap((place) =>
        traceFormula(expression.of, place, tracing),
      );
    case 'index': {
      const [of, index] = [valueOf(expression.of, tracing), valueOf(expression.index, tracing)];
      const isPosition = Array.isArray(of) && typeof index === 'number';
      const places = isPosition
        ? [of.at(index) === undefined ? [] : [index < 0 ? of.length + index : index, ...within]]
        : fieldPlaces(of, String(index), within);
      return places.flatMap((place) => traceFormula(expression.of, place, tracing));
    }
    case 'list': {
      const [position, ...below] = within;
      if (typeof position === 'number') return traceFormula(expression.items[position], below, tracing);
      break;
    }
    case 'call':
      return FUNCTIONS[expression.name as FunctionName].trace({
        args: expression.args,
        within,
        tracing,
        valueOf,
        trace: traceFormula,
      });
    case 'binary': {
      const { operator, left } = expression;
      const isLogic = operator === 'and' || operator === 'or';
      if (isLogic && isTruthy(valueOf(left, tracing)) === (operator === 'or')) return traceFormula(left, [], tracing);
    }
  }
  return partsOf(expression).flatMap((part) => traceFormula(part, [], tracing));
}

/** A field of a list is that field of each item. */
function fieldPlaces(of: Value, name: string, within: Path): Path[] {
  if (!Array.isArray(of)) return [[name, ...within]];
  const [position, ...below] = within;
  const positions = typeof position === 'number' ? [position] : [...of.keys()];
  return positions.flatMap((at) => fieldPlaces(valueAt(of, [at]), name, below).map((place) => [at, ...place]));
}
