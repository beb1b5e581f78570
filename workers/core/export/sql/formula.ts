import { isOfKind, type FunctionOfKind } from '../../formula/catalog.ts';
import type { Expression } from '../../formula/syntax/expression.ts';
import type { BoundFormula } from '../../steps/definition/bound.ts';
import { AGGREGATES } from './aggregates.ts';
import { fixedInteger } from './arguments.ts';
import { sql } from './fragment.ts';
import { numberOr, SCALAR_FUNCTIONS } from './functions.ts';
import { asRows, fieldOf, flatten, indexOf } from './lists.ts';
import { binary, condition, isPresent, lengthOfList, negated, negative } from './operators.ts';
import { NOT_SUPPORTED, UnsupportedSqlError } from './query.ts';
import { itemScope } from './rows.ts';
import { literal, refuse } from './scalars.ts';
import {
  counter,
  guarded,
  isList,
  isNull,
  NULL,
  presence,
  scalar,
  type SqlGroup,
  type SqlRows,
  type SqlScope,
  type SqlValue,
} from './sql-value.ts';

type Call = Extract<Expression, { kind: 'call' }>;

function groupAt({ groups, within }: SqlScope, level: number, user: string): SqlGroup | undefined {
  const group = groups[level];
  if (group && !within.includes(group))
    throw new UnsupportedSqlError(`${user} on items that come from outside the group`);
  return group;
}

/** A value that may be a list or not cannot be spliced. */
function definite(shape: SqlValue, name: string): SqlValue {
  if (shape.kind === 'json' && shape.type === 'anything') throw refuse(`${name}() of`, shape);
  return shape;
}

/** What an aggregate takes in: the argument on each item, with lists spliced. */
function gathered(scope: SqlScope, name: string, argument: Expression, input: SqlValue): SqlRows {
  let rows: SqlRows;
  if (isList(input)) {
    const items = asRows(scope, input, `${name}() of`);
    rows = { ...items, item: sqlValueOf(argument, items.item, itemScope(scope, items)) };
  } else {
    const value = definite(guarded(sqlValueOf(argument, input, scope), presence(input)), name);
    rows = asRows(scope, isList(value) ? value : { kind: 'tuple', items: [value] }, `${name}() of`);
  }
  while (isList(definite(rows.item, name))) rows = flatten(scope.query, rows, rows.item);
  return rows;
}

function aggregate(
  name: FunctionOfKind<'aggregate'>,
  [argument, option]: Call['args'],
  input: SqlValue,
  scope: SqlScope,
): SqlValue {
  const write = supported(name, AGGREGATES[name]);
  definite(input, name);
  if (argument) return write(scope, gathered(scope, name, argument, input), option && sqlValueOf(option, input, scope));
  return counter(isList(input) ? lengthOfList(scope, input) : sql`CASE WHEN ${isPresent(input)} THEN 1 ELSE 0 END`);
}

function onGrouped(formula: Expression, scope: SqlScope, level: number, user: string): SqlValue {
  const group = groupAt(scope, level, user);
  return group ? sqlValueOf(formula, group.whole, { ...scope, groups: scope.groups.slice(level + 1) }) : NULL;
}

type GroupFunction = (args: Call['args'], item: SqlValue, scope: SqlScope) => SqlValue;

const GROUP_FUNCTIONS: Record<FunctionOfKind<'group'>, GroupFunction | typeof NOT_SUPPORTED> = {
  key([level], item, scope) {
    const depth = level ? fixedInteger(sqlValueOf(level, item, scope), 'key() at a level') : 0;
    return groupAt(scope, depth, 'key()')?.key ?? NULL;
  },
  outer: ([formula], _item, scope) => onGrouped(formula, scope, 0, 'outer()'),
  grand: ([formula], _item, scope) => onGrouped(formula, scope, scope.groups.length - 1, 'grand()'),
};

function supported<Writer>(name: string, write: Writer | typeof NOT_SUPPORTED): Writer {
  if (write === NOT_SUPPORTED) throw new UnsupportedSqlError(`the function ${name}()`);
  return write;
}

function ifError([value, fallback]: Call['args'], item: SqlValue, scope: SqlScope): SqlValue {
  if (value.kind !== 'call' || value.name !== 'number')
    throw new UnsupportedSqlError('ifError() around anything but number()');
  return numberOr(scope, sqlValueOf(value.args[0], item, scope), fallback ? sqlValueOf(fallback, item, scope) : NULL);
}

function call({ name, args, bound }: Call, item: SqlValue, scope: SqlScope): SqlValue {
  if (bound) return bound.isFromClock ? scalar('date', 'current_date') : literal(scope.query, bound.value);
  if (name === 'ifError') return ifError(args, item, scope);
  if (isOfKind(name, 'aggregate')) return aggregate(name, args, item, scope);
  if (isOfKind(name, 'group')) return supported(name, GROUP_FUNCTIONS[name])(args, item, scope);
  const write = supported(name, SCALAR_FUNCTIONS[name as keyof typeof SCALAR_FUNCTIONS]);
  return write(scope, ...args.map((arg) => sqlValueOf(arg, item, scope)));
}

function sqlValueOf(expression: Expression, item: SqlValue, scope: SqlScope): SqlValue {
  const inner = (part: Expression): SqlValue => sqlValueOf(part, item, scope);
  switch (expression.kind) {
    case 'literal':
      return literal(scope.query, expression.value);
    case 'item':
      return item;
    case 'field':
      return fieldOf(scope, inner(expression.of), expression.name);
    case 'index': {
      const [of, index] = [inner(expression.of), inner(expression.index)];
      if (isNull(index)) return NULL;
      if (index.kind === 'scalar' && typeof index.constant === 'string') return fieldOf(scope, of, index.constant);
      return indexOf(scope, of, fixedInteger(index, 'an index'));
    }
    case 'list':
      return { kind: 'tuple', items: expression.items.map(inner) };
    case 'unary': {
      const operand = inner(expression.operand);
      return expression.operator === 'not' ? negated(condition(scope, operand)) : negative(scope.query, operand);
    }
    case 'binary':
      return binary(scope, expression.operator, inner(expression.left), inner(expression.right));
    case 'call':
      return call(expression, item, scope);
  }
}

export function writeFormula({ expression }: BoundFormula, item: SqlValue, scope: SqlScope): SqlValue {
  return sqlValueOf(expression, item, scope);
}
