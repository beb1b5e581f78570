import type { Path } from '../../data/value.ts';
import { FUNCTIONS, isOfKind, type FunctionOfKind } from '../../formula/catalog.ts';
import { parseFormula } from '../../formula/parse.ts';
import type { Site } from '../../formula/runtime/fields.ts';
import { fieldExpression, partsOf, withParts, type Expression } from '../../formula/syntax/expression.ts';
import type { BoundFormula, BoundValue } from '../definition/bound.ts';
import type { Binder } from '../definition/step.ts';
import { bindFieldValue, type FieldSpec } from './field-list.ts';

/** A call of a window function, taken out of its formula. It is worked out first, into a column that no formula can name. */
export interface BoundWindowCall {
  column: string;
  name: FunctionOfKind<'window'>;
  /** Of `moving(avg(x), 3)`: `x`, then `3`. */
  args: BoundFormula[];
  inner?: { name: FunctionOfKind<'aggregate'>; argCount: number };
  site: Site;
}

export interface WindowField {
  name: string;
  /** As it was written, if it is a formula. */
  written?: { source: string; expression: Expression; place: Path };
  /** Each after those that it holds. */
  calls: BoundWindowCall[];
  /** On a row that has the columns of the calls. */
  value: BoundValue;
}

const callColumn = (index: number): string => `\0${index}`;

const SAME_ROW: Expression = {
  kind: 'call',
  name: 'previous',
  args: [{ kind: 'item' }, { kind: 'literal', value: 0 }],
};

const hasWindowCall = (node: Expression): boolean =>
  (node.kind === 'call' && isOfKind(node.name, 'window')) || partsOf(node).some(hasWindowCall);

/** With `row` wherever `$` is the whole row. It is the same object if there is no such place. */
function withRowAs(row: Expression, node: Expression): Expression {
  if (node.kind === 'item') return row;
  if (node.kind === 'call' && isOfKind(node.name, 'group')) return node;
  const parts = partsOf(node);
  const picksField = (node.kind === 'field' || node.kind === 'index') && node.of.kind === 'item';
  const changed = parts.map((part, at) => (picksField && at === 0 ? part : withRowAs(row, part)));
  return changed.every((part, at) => part === parts[at]) ? node : withParts(node, changed);
}

export function bindWindowField(field: FieldSpec, index: number, binder: Binder): WindowField {
  const { name, expr, steps, value } = field;
  const key = ['fields', index, 'expr'];
  const expression = expr !== undefined && steps === undefined && value === undefined ? parsed(expr) : undefined;
  // Whatever is wrong with it is reported as in any other field.
  if (expr === undefined || !expression) return { name, calls: [], value: bindFieldValue(field, index, binder) };
  const place = [...binder.place, ...key];
  const calls: BoundWindowCall[] = [];

  function withoutCalls(node: Expression): Expression {
    if (node.kind !== 'call' || !isOfKind(node.name, 'window')) return withParts(node, partsOf(node).map(withoutCalls));
    let { args } = node;
    let inner: BoundWindowCall['inner'];
    if (FUNCTIONS[node.name].window.takesAggregate) {
      const [first, ...others] = args;
      if (first.kind === 'call' && isOfKind(first.name, 'aggregate')) {
        inner = { name: first.name, argCount: first.args.length };
        args = [...first.args, ...others];
      } else binder.error(`${node.name}() takes an aggregate, as in ${FUNCTIONS[node.name].example}.`, ...key);
    }
    const bound = args.map((arg) => binder.itemFormula(withoutCalls(arg), ...key));
    const column = callColumn(calls.length);
    calls.push({ column, name: node.name, args: bound, inner, site: { spec: place, range: node.range } });
    return fieldExpression([column]);
  }

  // The row is taken before any call adds its column, which `$` would show.
  const withRowNamed = withRowAs(fieldExpression([callColumn(0)]), expression);
  const needsRow = withRowNamed !== expression && hasWindowCall(expression);
  if (needsRow) withoutCalls(SAME_ROW);
  const rest = withoutCalls(needsRow ? withRowNamed : expression);
  return {
    name,
    written: { source: expr, expression, place },
    calls,
    value: binder.itemFormula(calls.length ? rest : expr, ...key),
  };
}

function parsed(source: unknown): Expression | undefined {
  try {
    return typeof source === 'string' ? parseFormula(source) : undefined;
  } catch {
    return undefined;
  }
}
