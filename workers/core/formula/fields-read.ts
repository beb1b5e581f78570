import type { FieldPath } from '../data/field-paths.ts';
import { FUNCTIONS, type FunctionName } from './catalog.ts';
import type { GroupedReads } from './functions/definition.ts';
import { fieldPathOf, partsOf, type Expression } from './syntax/expression.ts';

/** What a formula reads of its item. What it reads of the rows that were grouped is added to `grouped`. */
export function fieldsRead(expression: Expression, grouped: GroupedReads): FieldPath[] {
  if (expression.kind === 'call') {
    return FUNCTIONS[expression.name as FunctionName].reads({ args: expression.args, grouped, readBy: fieldsRead });
  }
  const path = fieldPathOf(expression);
  return path ? [path] : partsOf(expression).flatMap((part) => fieldsRead(part, grouped));
}
