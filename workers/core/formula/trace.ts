import { RecordColumn } from '../data/columns/column-table.ts';
import { isScalarColumn, nullsOf, truthOf } from '../data/columns/column-views.ts';
import { positionsBelow, type Selection } from '../data/columns/selection.ts';
import { valueAt } from '../data/record.ts';
import { isTruthy, type Path, type Value } from '../data/value.ts';
import { FUNCTIONS, isOfKind, type FunctionName } from './catalog.ts';
import { compileFormula } from './compile.ts';
import type { Tracing } from './functions/definition.ts';
import { traceArguments } from './functions/scalar.ts';
import type { Evaluate } from './runtime/compiled-formula.ts';
import { byWay, InEach, pathsOf, type Place, type Way } from './runtime/places.ts';
import type { Scope } from './runtime/scope.ts';
import { partsOf, type Expression } from './syntax/expression.ts';

const evaluators = new WeakMap<Expression, Evaluate>();

function valueOf(expression: Expression, { item, scope }: Tracing): Value {
  const evaluate = evaluators.get(expression) ?? compileFormula(expression, 'whole', []).evaluate;
  evaluators.set(expression, evaluate);
  return evaluate(item, scope);
}

/** The places in the item that are behind the place `within` the formula's value. */
export function traceFormula(expression: Expression, within: Path, tracing: Tracing): Place[] {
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
        traceEach,
      });
    case 'binary': {
      const { operator, left } = expression;
      const isLogic = operator === 'and' || operator === 'or';
      if (isLogic && isTruthy(valueOf(left, tracing)) === (operator === 'or')) return traceFormula(left, [], tracing);
    }
  }
  return partsOf(expression).flatMap((part) => traceFormula(part, [], tracing));
}

function traceEach(expression: Expression, items: Selection, tracing: Tracing): Place[] {
  const behind = (position: number): Path[] =>
    pathsOf(traceFormula(expression, [], { ...tracing, item: items.at(position) }));
  const positions = positionsBelow(items.length);
  const ways = waysThrough(expression, items, tracing.scope);
  if (ways) return byWay(positions, ways).map((alike) => new InEach(alike, behind(alike[0])));
  return [...positions].flatMap((position) => {
    const places = behind(position);
    return places.length ? places.map((place) => [position, ...place]) : [[position]];
  });
}

/** What decides the way of lineage through a formula on the rows of a table. Undefined if each may take its own. */
export function waysThrough(expression: Expression, items: Selection, { columns }: Scope): Way[] | undefined {
  if (Array.isArray(items.list) || !columns) return undefined;
  const ways: Way[] = [];
  const columnOf = (node: Expression) => columns.columnOf(items.list, compileFormula(node, 'item', []));

  function forksOn(node: Expression): boolean {
    const column = columnOf(node);
    if (!column) return false;
    const [nulls, truth] = [nullsOf(column), truthOf(column)];
    ways.push((position) => 2 * nulls[items.rowAt(position)] + truth[items.rowAt(position)]);
    return true;
  }

  function isKnown(node: Expression): boolean {
    if (node.kind === 'index') return false;
    if (node.kind === 'field' && node.of.kind !== 'item') {
      const of = columnOf(node.of);
      if (!of || !(of instanceof RecordColumn || isScalarColumn(of))) return false;
    }
    if (node.kind === 'binary' && (node.operator === 'and' || node.operator === 'or') && !forksOn(node.left))
      return false;
    if (node.kind === 'call') {
      if (isOfKind(node.name, 'group')) return true;
      const { kind, trace } = FUNCTIONS[node.name as FunctionName];
      if (kind === 'scalar' && trace !== traceArguments && !node.args.every(forksOn)) return false;
    }
    return partsOf(node).every(isKnown);
  }

  return isKnown(expression) ? ways : undefined;
}

/** A field of a list is that field of each item. */
function fieldPlaces(of: Value, name: string, within: Path): Path[] {
  if (!Array.isArray(of)) return [[name, ...within]];
  const [position, ...below] = within;
  const positions = typeof position === 'number' ? [position] : [...of.keys()];
  return positions.flatMap((at) => fieldPlaces(valueAt(of, [at]), name, below).map((place) => [at, ...place]));
}
