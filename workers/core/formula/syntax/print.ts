import type { Scalar } from '../../data/value.ts';
import { fieldExpression, KEYWORDS, PRECEDENCE, type Expression } from './expression.ts';
import { BARE_NAME } from './tokens.ts';

const WHOLE_NAME = new RegExp(`^${BARE_NAME.source}$`, 'u');
const TIGHTEST = PRECEDENCE.negate + 1;

/** The text of a formula, with no more brackets than it needs. */
export function printFormula(expression: Expression): string {
  switch (expression.kind) {
    case 'literal':
      return printLiteral(expression.value);
    case 'item':
      return '$';
    case 'field': {
      const { of, name } = expression;
      return (of.kind === 'item' ? '' : `${printAbove(of, TIGHTEST)}.`) + printName(name);
    }
    case 'index':
      return `${printAbove(expression.of, TIGHTEST)}[${printFormula(expression.index)}]`;
    case 'list':
      return `[${expression.items.map(printFormula).join(', ')}]`;
    case 'unary':
      return (expression.operator === '-' ? '-' : 'not ') + printAbove(expression.operand, precedenceOf(expression));
    case 'binary': {
      const { left, operator, right } = expression;
      return `${printAbove(left, PRECEDENCE[operator])} ${operator} ${printAbove(right, PRECEDENCE[operator] + 1)}`;
    }
    case 'call':
      return `${expression.name}(${expression.args.map(printFormula).join(', ')})`;
  }
}

/** The formula for the field at these names: `address.city`, `` `Unit Price` ``. */
export function fieldFormula(names: readonly string[]): string {
  return printFormula(fieldExpression(names));
}

function printName(name: string): string {
  return WHOLE_NAME.test(name) && !KEYWORDS.has(name.toLowerCase()) ? name : `\`${name.replaceAll('`', '``')}\``;
}

function printLiteral(value: Scalar): string {
  if (typeof value === 'string') return `"${value.replaceAll('"', '""')}"`;
  // In plain digits it would be read back as an exact integer.
  const isWide = typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return isWide ? value.toExponential() : String(value);
}

function precedenceOf(expression: Expression): number {
  if (expression.kind === 'binary') return PRECEDENCE[expression.operator];
  if (expression.kind === 'unary') return PRECEDENCE[expression.operator === '-' ? 'negate' : 'not'];
  return expression.kind === 'literal' && printLiteral(expression.value)[0] === '-' ? PRECEDENCE.negate : TIGHTEST;
}

function printAbove(expression: Expression, least: number): string {
  const text = printFormula(expression);
  return precedenceOf(expression) < least ? `(${text})` : text;
}
