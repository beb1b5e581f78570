import {
  fieldExpression,
  fieldPathOf,
  parseFormula,
  printFormula,
  type Expression,
  type Scalar,
} from '../../workers/core/descriptions.ts';
import { readFigure } from './figures.ts';
import { call, constantOf, literal } from './terms.ts';

/** Whatever can stand where a picker takes a value: a constant, a column, a parameter, or a formula such as today. */
export type Operand = Scalar | { path: readonly string[] } | { param: string } | { formula: string };

export const TODAY = { formula: 'today()' } satisfies Operand;

export const isConstant = (operand: Scalar | object | undefined): operand is Scalar =>
  operand === null || (operand !== undefined && typeof operand !== 'object');

export const paramOf = (operand: Operand | undefined): string | undefined =>
  operand !== undefined && !isConstant(operand) && 'param' in operand ? operand.param : undefined;

/** Whether it is the same in every row. */
export const isFixed = (operand: Operand): boolean => isConstant(operand) || 'param' in operand;

export function operandExpression(operand: Operand): Expression {
  if (isConstant(operand)) return literal(operand);
  if ('path' in operand) return fieldExpression(operand.path);
  return 'param' in operand ? call('param', literal(operand.param)) : parseFormula(operand.formula);
}

export const operandFormula = (operand: Operand): string => printFormula(operandExpression(operand));

/** Of formulas, it takes only today and the figures. */
export function readOperand(expression: Expression | undefined): Operand | undefined {
  if (!expression) return undefined;
  const constant = constantOf(expression);
  if (constant !== undefined) return constant;
  const path = fieldPathOf(expression);
  if (path) return { path };
  const name = expression.kind === 'call' ? expression.name : undefined;
  const param = name === 'param' && expression.kind === 'call' && constantOf(expression.args[0]);
  if (typeof param === 'string') return { param };
  return name === 'today' || readFigure(expression) ? { formula: printFormula(expression) } : undefined;
}

export function readAnyOperand(expression: Expression): Operand {
  const operand = readOperand(expression);
  return operand === undefined ? { formula: printFormula(expression) } : operand;
}
