import { describeValue } from '../../data/describe.ts';
import { dataError } from '../../data/problem.ts';
import type { Value } from '../../data/value.ts';
import type { BinaryOperator } from '../syntax/expression.ts';
import { textOf } from './arguments.ts';
import { add, divide, modulo, multiply, subtract } from './arithmetic.ts';
import { areEqual, compareOperands } from './comparison.ts';

function isIn(item: Value, list: Value): boolean {
  if (Array.isArray(list)) return list.some((each) => areEqual(each, item));
  if (list === null) return false;
  const hint = typeof list === 'string' ? ' To search in text, use contains(text, part).' : '';
  throw dataError(`"in" needs a list such as [1, 2] on its right, but got ${describeValue(list)}.${hint}`);
}

export const OPERATIONS: Record<Exclude<BinaryOperator, 'and' | 'or'>, (a: Value, b: Value) => Value> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '%': modulo,
  '&': (a, b) => textOf(a) + textOf(b),
  '=': areEqual,
  '!=': (a, b) => !areEqual(a, b),
  '<': (a, b) => a !== null && b !== null && compareOperands(a, b) < 0,
  '<=': (a, b) => a !== null && b !== null && compareOperands(a, b) <= 0,
  '>': (a, b) => a !== null && b !== null && compareOperands(a, b) > 0,
  '>=': (a, b) => a !== null && b !== null && compareOperands(a, b) >= 0,
  in: isIn,
};
