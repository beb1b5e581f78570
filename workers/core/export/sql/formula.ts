import { isAggregate, type FunctionName } from '../../formula/catalog.ts';
import { parseFormula } from '../../formula/parse.ts';
import type { Expression } from '../../formula/syntax/expression.ts';
import { AGGREGATES } from './aggregates.ts';
import { joinSql, sql } from './fragment.ts';
import { fixedInteger, PLAIN_FUNCTIONS } from './functions.ts';
import { asRows, fieldOf, flatten, indexOf } from './lists.ts';
import { binary, choose, condition, isPresent, lengthOfList, negated, negative } from './operators.ts';
import { Unmatched } from './query.ts';
import { itemScope } from './rows.ts';
import { literal, refuse, unify } from './scalars.ts';
import {
  counter,
  guarded,
  isList,
  isNull,
  NULL,
  presence,
  scalar,
  type Group,
  type Rows,
  type SqlScope,
  type Shape,
} from './shape.ts';

type Call = Extract<Expression, { kind: 'call' }>;

function groupAt({ groups, within }: SqlScope, level: number, user: string): Group | undefined {
  const group = groups[level];
  if (group && !within.includes(group)) throw new Unmatched(`${user} on items that come from outside the group`);
  return group;
}

export function groupKey(scope: SqlScope, level: number): Shape {
  return groupAt(scope, level, 'key()')?.key ?? NULL;
}

/** A value that may be a list or not cannot be spliced. */
function definite(shape: Shape, name: string): Shape {
  if (shape.kind === 'json' && shape.type === 'anything') throw refuse(`${name}() of`, shape);
  return shape;
}

/** What an aggregate takes in: the argument on each item, with lists spliced. */
function gathered(scope: SqlScope, name: string, argument: Expression, input: Shape): Rows {
  let rows: Rows;
  if (isList(input)) {
    const items = asRows(scope, input, `${name}() of`);
    rows = { ...items, item: shapeOf(argument, items.item, itemScope(scope, items)) };
  } else {
    const value = definite(guarded(shapeOf(argument, input, scope), presence(input)), name);
    rows = asRows(scope, isList(value) ? value : { kind: 'tuple', items: [value] }, `${name}() of`);
  }
  while (isList(definite(rows.item, name))) rows = flatten(scope.query, rows, rows.item);
  return rows;
}

function aggregate({ name, args: [argument, option] }: Call, input: Shape, scope: SqlScope): Shape {
  definite(input, name);
  if (argument)
    return AGGREGATES[name](scope, gathered(scope, name, argument, input), option && shapeOf(option, input, scope));
  return counter(isList(input) ? lengthOfList(scope, input) : sql`CASE WHEN ${isPresent(input)} THEN 1 ELSE 0 END`);
}

function call(expression: Call, item: Shape, scope: SqlScope): Shape {
  const { name } = expression;
  const { query } = scope;
  if (isAggregate(name) && Object.hasOwn(AGGREGATES, name)) return aggregate(expression, item, scope);
  if (name === 'outer') {
    const group = groupAt(scope, 0, 'outer()');
    return group ? shapeOf(expression.args[0], group.whole, { ...scope, groups: scope.groups.slice(1) }) : NULL;
  }
  const args = expression.args.map((arg) => shapeOf(arg, item, scope));
  if (name === 'key') return groupKey(scope, args.length ? fixedInteger(args[0], 'key() at a level') : 0);
  if (name === 'if') return choose(query, [condition(scope, args[0])], [args[1], args[2] ?? NULL]);
  if (name === 'coalesce') {
    const given = args.filter((arg) => !isNull(arg));
    if (given.length < 2) return given[0] ?? NULL;
    const same = unify(given);
    return same
      ? scalar(same.type, sql`coalesce(${joinSql(same.values)})`, same.type === 'number')
      : choose(query, given.slice(0, -1).map(isPresent), given);
  }
  const write = PLAIN_FUNCTIONS[name as FunctionName];
  if (!write) throw new Unmatched(`the function ${name}()`);
  return args.some(isNull) ? NULL : write(scope, ...args);
}

function shapeOf(expression: Expression, item: Shape, scope: SqlScope): Shape {
  const inner = (part: Expression): Shape => shapeOf(part, item, scope);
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

export function formulaShape(formula: string, item: Shape, scope: SqlScope): Shape {
  return shapeOf(parseFormula(formula), item, scope);
}
