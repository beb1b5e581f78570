import type { Type } from '../../data/types/types.ts';
import type { Scalar } from '../../data/value.ts';

/** The parser gives `=` for `==` and `!=` for `<>`. */
export type BinaryOperator =
  '*' | '/' | '%' | '+' | '-' | '&' | '=' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | 'and' | 'or';

/** A parsed formula. Nodes from the parser carry their offsets in the source. */
export type Expression = { readonly range?: readonly [number, number] } & (
  | { readonly kind: 'literal'; readonly value: Scalar }
  | { readonly kind: 'item' }
  /** `sales` is a field of the item; `address.city` a field of a field. */
  | { readonly kind: 'field'; readonly of: Expression; readonly name: string }
  | { readonly kind: 'index'; readonly of: Expression; readonly index: Expression }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  | { readonly kind: 'unary'; readonly operator: '-' | 'not'; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  /** `name` is spelt as in the catalog, whatever the letter case typed. */
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expression[]; readonly bound?: Constant }
);

/** The value that a call of `param` or `today` has throughout a run. */
export interface Constant {
  value: Scalar;
  type: Type;
  /** Exported SQL then asks its own clock. */
  isFromClock?: boolean;
}

/** Higher binds tighter. */
export const PRECEDENCE: Record<BinaryOperator | 'not' | 'negate', number> = {
  or: 1,
  and: 2,
  not: 3,
  '=': 4,
  '!=': 4,
  '<': 4,
  '<=': 4,
  '>': 4,
  '>=': 4,
  in: 4,
  '&': 5,
  '+': 6,
  '-': 6,
  '*': 7,
  '/': 7,
  '%': 7,
  negate: 8,
};

export const KEYWORDS: ReadonlySet<string> = new Set(['and', 'or', 'not', 'in', 'true', 'false', 'null']);

/** The formula `a.b.c`; with no names, `$`. */
export function fieldExpression(names: readonly string[]): Expression {
  return names.reduce<Expression>((of, name) => ({ kind: 'field', of, name }), { kind: 'item' });
}

/** The names in `a.b.c`, or nothing if the formula is more than that. */
export function fieldPathOf(expression: Expression): string[] | undefined {
  const names: string[] = [];
  let at = expression;
  for (; at.kind === 'field'; at = at.of) names.unshift(at.name);
  return at.kind === 'item' ? names : undefined;
}

export function partsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'literal':
    case 'item':
      return [];
    case 'field':
      return [expression.of];
    case 'index':
      return [expression.of, expression.index];
    case 'list':
      return expression.items;
    case 'unary':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'call':
      return expression.args;
  }
}

/** The same node with other parts, in the order of `partsOf`. */
export function withParts(expression: Expression, parts: readonly Expression[]): Expression {
  switch (expression.kind) {
    case 'literal':
    case 'item':
      return expression;
    case 'field':
      return { ...expression, of: parts[0] };
    case 'index':
      return { ...expression, of: parts[0], index: parts[1] };
    case 'list':
      return { ...expression, items: parts };
    case 'unary':
      return { ...expression, operand: parts[0] };
    case 'binary':
      return { ...expression, left: parts[0], right: parts[1] };
    case 'call':
      return { ...expression, args: parts };
  }
}

/** The value of a part that is known before the run. */
export function constantOf(expression: Expression): Scalar | undefined {
  if (expression.kind === 'literal') return expression.value;
  if (expression.kind === 'call') return expression.bound?.value;
  const negated = expression.kind === 'unary' && expression.operator === '-' && constantOf(expression.operand);
  return typeof negated === 'number' ? 0 - negated : undefined;
}

/** The values that have been bound in it, which its text does not show. */
export function boundValuesOf(expression: Expression): Scalar[] {
  if (expression.kind === 'call' && expression.bound) return [expression.bound.value];
  return partsOf(expression).flatMap(boundValuesOf);
}
