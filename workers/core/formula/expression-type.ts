import {
  ANY,
  BOOLEAN,
  fieldType,
  itemType,
  NOTHING,
  NUMBER,
  numericType,
  orNull,
  TEXT,
  WIDE,
  type Type,
} from '../data/types/types.ts';
import { FUNCTIONS, type FunctionName } from './catalog.ts';
import type { GroupTypes } from './functions/definition.ts';
import type { Expression } from './syntax/expression.ts';

/** The type of a formula's value, on an item of this type. */
export function expressionType(expression: Expression, item: Type, groups: GroupTypes): Type {
  const partType = (part: Expression): Type => expressionType(part, item, groups);
  switch (expression.kind) {
    case 'literal':
      return (
        { string: TEXT, number: NUMBER, bigint: WIDE, boolean: BOOLEAN }[typeof expression.value as string] ?? NOTHING
      );
    case 'item':
      return item;
    case 'field':
      return fieldType(partType(expression.of), expression.name);
    case 'index': {
      const list = partType(expression.of);
      return list.kind === 'list' || list.kind === 'tuple' ? orNull(itemType(list)) : ANY;
    }
    case 'list':
      return { kind: 'tuple', items: expression.items.map(partType) };
    case 'unary':
      return expression.operator === 'not' ? BOOLEAN : orNull(numericType(partType(expression.operand)));
    case 'binary':
      if (expression.operator === '&') return TEXT;
      return '+-*/%'.includes(expression.operator)
        ? orNull(numericType(partType(expression.left), partType(expression.right)))
        : BOOLEAN;
    case 'call':
      if (expression.bound) return expression.bound.type;
      return FUNCTIONS[expression.name as FunctionName].returns({
        args: expression.args,
        item,
        groups,
        typeOf: expressionType,
      });
  }
}
