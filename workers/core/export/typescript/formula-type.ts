import {
  ANY,
  BOOLEAN,
  commonType,
  isNamed,
  listOf,
  NOTHING,
  NUMBER,
  orNull,
  TEXT,
  WIDE,
  type Type,
} from '../../data/types/types.ts';
import { parseFormula } from '../../formula/parse.ts';
import type { Expression } from '../../formula/syntax/expression.ts';

/** The groups around a formula, the nearest first. */
export type Groups = readonly { key: Type; whole: Type }[];

const GIVING: [Type, string][] = [
  [NUMBER, 'count countDistinct'],
  [orNull(NUMBER), 'avg length year quarter month day weekday daysBetween'],
  [orNull(WIDE), 'number'],
  [orNull(TEXT), 'text lower upper trim replace substring date join'],
  [orNull(BOOLEAN), 'contains startsWith endsWith'],
  [orNull(listOf(TEXT)), 'split'],
];
const FIXED = new Map(GIVING.flatMap(([type, names]) => names.split(' ').map((name) => [name, type])));

/** The type of a list's items; what is no list counts as its own one item. */
export function itemType(type: Type): Type {
  if (type.kind === 'list') return type.of;
  return type.kind === 'tuple' ? commonType(type.items) : type;
}

export function fieldType(type: Type, name: string): Type {
  if (type.kind === 'list' || type.kind === 'tuple')
    return orNull(listOf(fieldType(itemType(type), name)), type.mayBeNull ?? false);
  const field =
    type.kind === 'record' ? type.fields.get(name) : type.kind === 'dictionary' ? orNull(type.of) : undefined;
  return field && type.mayBeNull ? orNull(field) : (field ?? ANY);
}

const numeric = (types: Type[]): Type =>
  types.some((type) => isNamed(type, WIDE) || isNamed(type, ANY)) ? WIDE : NUMBER;

function callType(name: string, args: readonly Expression[], item: Type, groups: Groups): Type {
  const types = (): Type[] => args.map((arg) => expressionType(arg, item, groups));
  const gathered = (): Type =>
    orNull(itemType(args[0] ? expressionType(args[0], itemType(item), groups) : itemType(item)), false);
  switch (name) {
    case 'if':
      return commonType([...types(), NOTHING].slice(1, 3));
    case 'coalesce':
      return orNull(
        commonType(types()),
        types().every((type) => type.mayBeNull || isNamed(type, NOTHING)),
      );
    case 'round':
    case 'floor':
    case 'ceil':
    case 'abs':
      return orNull(numeric(types().slice(0, 1)));
    case 'sum':
      return numeric([gathered()]);
    case 'median':
      return orNull(numeric([gathered()]));
    case 'min':
    case 'max':
    case 'first':
    case 'last':
      return orNull(gathered());
    case 'list':
      return listOf(gathered());
    case 'key': {
      const level = !args[0] ? 0 : args[0].kind === 'literal' ? Number(args[0].value) : undefined;
      return level === undefined ? ANY : (groups[level]?.key ?? NOTHING);
    }
    case 'outer':
      return groups.length ? expressionType(args[0], groups[0].whole, groups.slice(1)) : ANY;
    default:
      return FIXED.get(name) ?? ANY;
  }
}

function expressionType(expression: Expression, item: Type, groups: Groups): Type {
  const typeOf = (part: Expression): Type => expressionType(part, item, groups);
  switch (expression.kind) {
    case 'literal':
      return (
        { string: TEXT, number: NUMBER, bigint: WIDE, boolean: BOOLEAN }[typeof expression.value as string] ?? NOTHING
      );
    case 'item':
      return item;
    case 'field':
      return fieldType(typeOf(expression.of), expression.name);
    case 'index': {
      const list = typeOf(expression.of);
      return list.kind === 'list' || list.kind === 'tuple' ? orNull(itemType(list)) : ANY;
    }
    case 'list':
      return { kind: 'tuple', items: expression.items.map(typeOf) };
    case 'unary':
      return expression.operator === 'not' ? BOOLEAN : orNull(numeric([typeOf(expression.operand)]));
    case 'binary':
      if (expression.operator === '&') return TEXT;
      return '+-*/%'.includes(expression.operator)
        ? orNull(numeric([typeOf(expression.left), typeOf(expression.right)]))
        : BOOLEAN;
    case 'call':
      return callType(expression.name, expression.args, item, groups);
  }
}

export function formulaType(formula: string, item: Type, groups: Groups): Type {
  return expressionType(parseFormula(formula), item, groups);
}
