import { ANY, BOOLEAN, isNamed, NUMBER, TEXT, WIDE } from '../../data/types/types.ts';
import { isOfKind } from '../catalog.ts';
import { expressionType } from '../expression-type.ts';
import { fieldPathOf, partsOf, type Expression } from '../syntax/expression.ts';

/** Whether its value on a row depends on no other row and no group. */
export function isByRow(expression: Expression): boolean {
  return (expression.kind !== 'call' || isOfKind(expression.name, 'scalar')) && partsOf(expression).every(isByRow);
}

/** Whether it may give a value of this kind, as far as can be told without data. */
export function mayGive(expression: Expression, kind: 'text' | 'number'): boolean {
  const type = expressionType(expression, ANY, []);
  return !(kind === 'text' ? [NUMBER, WIDE, BOOLEAN] : [TEXT, BOOLEAN]).some((other) => isNamed(type, other));
}

/** The fields that it mentions, each whole: `a.b`, and not `a` too. */
export function fieldsIn(expression: Expression): Expression[] {
  return fieldPathOf(expression) ? [expression] : partsOf(expression).flatMap(fieldsIn);
}
