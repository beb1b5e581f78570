import { materialize } from '../data/columns/selection.ts';
import { valueAt } from '../data/record.ts';
import { isTruthy, type Path, type Value } from '../data/value.ts';
import { isAggregate } from './catalog.ts';
import { compileFormula } from './compile.ts';
import type { Evaluate } from './runtime/compiled-formula.ts';
import type { Scope } from './runtime/scope.ts';
import type { Trail } from './runtime/trail.ts';
import { partsOf, type Expression } from './syntax/expression.ts';

interface Tracing {
  item: Value;
  scope: Scope;
  trail: Trail;
}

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
      return traceCall(expression, within, tracing);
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

function traceCall({ name, args }: Extract<Expression, { kind: 'call' }>, within: Path, tracing: Tracing): Path[] {
  const { item, scope, trail } = tracing;
  if (name === 'key' || !args.length) return [[]];
  if (name === 'outer') {
    const grouping = scope.group?.grouping;
    if (grouping) {
      trail.reachOuter(grouping, args[0], () =>
        traceFormula(args[0], within, { item: materialize(grouping.items), scope: grouping.scope, trail }),
      );
    }
    return [];
  }
  if (name === 'if' || name === 'coalesce') {
    const taken =
      name === 'if'
        ? args[isTruthy(valueOf(args[0], tracing)) ? 1 : 2]
        : args.find((arg) => valueOf(arg, tracing) !== null);
    const tested = name === 'if' ? traceFormula(args[0], [], tracing) : [];
    return taken ? [...tested, ...traceFormula(taken, within, tracing)] : tested;
  }
  if (!isAggregate(name)) return args.flatMap((arg) => traceFormula(arg, [], tracing));
  if (!Array.isArray(item)) return traceFormula(args[0], [], tracing);
  return item.flatMap((each, position) => {
    const places = traceFormula(args[0], [], { item: each, scope, trail });
    return places.length ? places.map((place) => [position, ...place]) : [[position]];
  });
}
