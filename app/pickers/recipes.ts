import { printFormula, type Expression } from '../../workers/core/descriptions.ts';
import type { FieldType } from '../../workers/web/protocol.ts';
import { changeExpression, CHANGES, isFinished, lastChanges, type Change } from './changes/changes.ts';
import { NAMED_PARTS } from './changes/values.ts';
import { conditionExpression, readCondition, type Condition } from './conditions.ts';
import { nameFor, readFigure } from './figures.ts';
import {
  isConstant,
  operandExpression,
  operandFormula,
  readAnyOperand,
  readOperand,
  TODAY,
  type Operand,
} from './operands.ts';
import { call, tryParse, typeOfTerm, type Items } from './terms.ts';

/** If, then, otherwise. The first branch whose condition holds gives the value. */
export interface Cases {
  branches: readonly { when: Condition; value: Operand | undefined }[];
  otherwise: Operand | undefined;
}

/** A computed value as it is picked: what it starts from, and what is done to that in turn. */
export interface Recipe {
  start: Operand | Cases;
  changes: readonly Change[];
}

export const isCases = (start: Recipe['start']): start is Cases => !isConstant(start) && 'branches' in start;

export const NEW_BRANCH: Cases['branches'][number] = { when: { join: 'and', tests: [] }, value: null };
export const NEW_CASES: Recipe = { start: { branches: [NEW_BRANCH], otherwise: null }, changes: [] };

function casesExpression({ branches, otherwise }: Cases): Expression | undefined {
  const valueOf = (value?: Operand): Expression | undefined =>
    value === undefined ? undefined : operandExpression(value);
  // The last value is written even where it is blank, which tells conditions from bands.
  const args = [
    ...branches.flatMap(({ when, value }) => [conditionExpression(when), valueOf(value)]),
    valueOf(otherwise),
  ];
  return args.every((arg) => arg !== undefined) ? call('case', ...args) : undefined;
}

function readCases(expression: Expression): Cases | undefined {
  if (expression.kind !== 'call' || !['case', 'if'].includes(expression.name)) return undefined;
  const { args } = expression;
  const branches = [];
  for (let at = 0; at + 1 < args.length; at += 2) {
    const when = readCondition(args[at]);
    if (!when) return undefined;
    branches.push({ when, value: readAnyOperand(args[at + 1]) });
  }
  return { branches, otherwise: args.length % 2 ? readAnyOperand(args[args.length - 1]) : null };
}

/** Undefined while any part of it is unfinished. */
export function recipeFormula({ start, changes }: Recipe): string | undefined {
  const first = isCases(start) ? casesExpression(start) : operandExpression(start);
  return first && changes.every(isFinished) ? printFormula(changes.reduce(changeExpression, first)) : undefined;
}

export function readRecipe(expression: Expression | undefined): Recipe | undefined {
  if (!expression) return undefined;
  const start = readOperand(expression);
  if (start !== undefined) return { start, changes: [] };
  for (const { value, change } of lastChanges(expression)) {
    const before = readRecipe(value);
    if (before) return { start: before.start, changes: [...before.changes, change] };
  }
  const cases = readCases(expression);
  return cases && { start: cases, changes: [] };
}

/**
 * The formula with these changes done to its result, or undefined while one is unfinished. For a column, start from
 * `fieldFormula([name])`.
 */
export function withChanges(formula: string, ...changes: Change[]): string | undefined {
  return tryParse(formula) && recipeFormula({ start: { formula }, changes });
}

const CONSTANT_TYPES: Record<string, FieldType> = {
  string: 'text',
  number: 'number',
  bigint: 'number',
  boolean: 'boolean',
};

function typeOfStart(start: Recipe['start'], items: Items): FieldType | undefined {
  if (isConstant(start)) return CONSTANT_TYPES[typeof start];
  if (isCases(start)) {
    const values = [...start.branches.map(({ value }) => value), start.otherwise];
    const types = new Set(values.flatMap((value) => (value == null ? [] : [typeOfStart(value, items)])));
    return types.size === 1 ? [...types][0] : undefined;
  }
  if ('path' in start) return typeOfTerm(start, items);
  if ('param' in start) return items.params?.find(({ name }) => name === start.param)?.type;
  if (start.formula === TODAY.formula) return 'date';
  const figure = readFigure(tryParse(start.formula));
  if (!figure || figure.is === 'key') return undefined;
  if ('path' in figure && ['min', 'max', 'first', 'last'].includes(figure.is)) return typeOfTerm(figure, items);
  return figure.is === 'list' ? 'list' : figure.is === 'join' ? 'text' : 'number';
}

/** The type of its result, where that is known. */
export function typeOfRecipe({ start, changes }: Recipe, items: Items): FieldType | undefined {
  return changes.reduce((type, { is }) => CHANGES[is].gives ?? type, typeOfStart(start, items));
}

/** A name for the column that any picked formula makes. Only the first change counts, so that adding more keeps it. */
export function columnNameFor(formula: string | undefined): string | undefined {
  const recipe = readRecipe(tryParse(formula));
  if (!recipe) return nameFor(formula);
  const { start, changes } = recipe;
  if (isCases(start)) return 'category';
  const own = !isConstant(start) && 'param' in start ? start.param : nameFor(operandFormula(start));
  const [first] = changes;
  if (!first) return own ?? (formula === TODAY.formula ? 'today' : undefined);
  const named = first.is === 'format' && NAMED_PARTS.get(first.settings[0] as string)?.replace('Name of the ', '');
  const { noun } = CHANGES[first.is];
  const whole = nameFor(recipeFormula({ start, changes: [first] }));
  return whole ?? (named ? `${named} name` : own && noun ? `${own} ${noun}` : (own ?? noun));
}
