import {
  partsOf,
  printFormula,
  type BinaryOperator,
  type Expression,
  type Scalar,
} from '../../workers/core/descriptions.ts';
import type { FieldType } from '../../workers/web/protocol.ts';
import { figureExpression, readFigure, type Figure } from './figures.ts';
import { operandExpression, readOperand, type Operand } from './operands.ts';
import { fillingsOf, hole } from './template.ts';
import { binary, call, literal, readTerm, termExpression, type Term } from './terms.ts';

interface ComparisonOption {
  label: string;
  /** The short label, for use on a node. */
  sign?: string;
  /** The label for a date field. */
  dateLabel?: string;
  takes: 'one' | 'many' | 'none';
  /** The fields that it is offered for; by default all. */
  types?: readonly FieldType[];
  of(term: Expression, values: Expression[]): Expression;
}

const not = (operand: Expression): Expression => ({ kind: 'unary', operator: 'not', operand });
const among = (term: Expression, items: Expression[]): Expression => binary('in', term, { kind: 'list', items });

const PLAIN: FieldType[] = ['text', 'number', 'date', 'mixed', 'empty'];
const TEXT: FieldType[] = ['text', 'mixed'];

const ordering = (operator: BinaryOperator, sign: string, label: string, dateLabel: string): ComparisonOption => {
  const types: FieldType[] = ['number', 'date', 'mixed'];
  return { label, sign, dateLabel, takes: 'one', types, of: (term, [value]) => binary(operator, term, value) };
};
const searching = (name: string, label: string): ComparisonOption => {
  return { label, takes: 'one', types: TEXT, of: (term, [value]) => call(name, term, value) };
};
const fixed = (label: string, operator: BinaryOperator, value: Scalar, types?: FieldType[]): ComparisonOption => {
  return { label, takes: 'none', types, of: (term) => binary(operator, term, literal(value)) };
};

const TABLE = {
  yes: fixed('is true', '=', true, ['boolean']),
  no: fixed('is false', '=', false, ['boolean']),
  is: { label: 'is', takes: 'one', types: PLAIN, of: (term, [value]) => binary('=', term, value) },
  isNot: { label: 'is not', takes: 'one', types: PLAIN, of: (term, [value]) => binary('!=', term, value) },
  above: ordering('>', '>', 'is more than', 'is after'),
  atLeast: ordering('>=', '≥', 'is at least', 'is on or after'),
  below: ordering('<', '<', 'is less than', 'is before'),
  atMost: ordering('<=', '≤', 'is at most', 'is on or before'),
  oneOf: { label: 'is one of', takes: 'many', types: PLAIN, of: among },
  noneOf: { label: 'is none of', takes: 'many', types: PLAIN, of: (term, values) => not(among(term, values)) },
  contains: searching('contains', 'contains'),
  mentions: {
    label: 'contains, ignoring capitals',
    sign: 'contains (any case)',
    takes: 'one',
    types: TEXT,
    of: (term, [value]) => call('contains', call('lower', term), call('lower', value)),
  },
  lacks: {
    label: 'does not contain',
    takes: 'one',
    types: TEXT,
    of: (term, [value]) => not(call('contains', term, value)),
  },
  startsWith: searching('startsWith', 'starts with'),
  endsWith: searching('endsWith', 'ends with'),
  has: { label: 'includes', takes: 'one', types: ['list'], of: (term, [value]) => binary('in', value, term) },
  filled: fixed('is not empty', '!=', null),
  empty: fixed('is empty', '=', null),
} satisfies Record<string, ComparisonOption>;

export type ComparisonName = keyof typeof TABLE;
export const COMPARISONS: Record<ComparisonName, ComparisonOption> = TABLE;
const NAMES = Object.keys(COMPARISONS) as ComparisonName[];

/** What is tested: a term, or in its place a figure such as a sum. */
export type Tested = Term & { figure?: Figure };

export function testedExpression(term: Tested): Expression {
  return term.figure ? figureExpression(term.figure) : termExpression(term);
}

export function readTested(expression: Expression | undefined): Tested | undefined {
  const figure = readFigure(expression);
  return figure ? { path: [], figure } : readTerm(expression);
}

export interface FieldTest {
  term: Tested;
  comparison: ComparisonName;
  values: readonly Operand[];
}

export interface Condition {
  join: 'and' | 'or';
  tests: readonly FieldTest[];
}

export function comparisonsFor(type: FieldType = 'mixed'): ComparisonName[] {
  return NAMES.filter((name) => COMPARISONS[name].types?.includes(type) ?? true);
}

function testExpression({ term, comparison, values }: FieldTest): Expression {
  return COMPARISONS[comparison].of(testedExpression(term), values.map(operandExpression));
}

export function isComplete({ comparison, values }: FieldTest): boolean {
  const { takes } = COMPARISONS[comparison];
  return takes === 'many' ? values.length > 0 : values.length === (takes === 'one' ? 1 : 0);
}

/** Undefined if there are no tests, or while one is incomplete: without it, the rest would say something else. */
export function conditionExpression({ join, tests }: Condition): Expression | undefined {
  if (!tests.length || !tests.every(isComplete)) return undefined;
  return tests.map(testExpression).reduce((left, right) => binary(join, left, right));
}

export function conditionFormula(condition: Condition): string | undefined {
  const expression = conditionExpression(condition);
  return expression && printFormula(expression);
}

/** `x = null` is "is empty" rather than "is" with a value. */
const READING_ORDER = NAMES.toSorted((a, b) => Number(TABLE[b].takes === 'none') - Number(TABLE[a].takes === 'none'));

function readTest(expression: Expression): FieldTest | undefined {
  const list = partsOf(expression.kind === 'unary' ? expression.operand : expression).at(-1);
  const counts = { none: 0, one: 1, many: list?.kind === 'list' ? list.items.length : 0 };
  for (const comparison of READING_ORDER) {
    const { takes, of } = COMPARISONS[comparison];
    const holes = Array.from({ length: counts[takes] }, (_, index) => hole(index + 1));
    const [subject, ...others] = fillingsOf(of(hole(0), holes), expression) ?? [];
    const [term, values] = [readTested(subject), others.map(readOperand)];
    const test = term && values.every((value) => value !== undefined) && { term, comparison, values };
    if (test && isComplete(test)) return test;
  }
  return undefined;
}

export function readCondition(expression: Expression | undefined): Condition | undefined {
  if (!expression) return undefined;
  const join = expression.kind === 'binary' && expression.operator === 'or' ? 'or' : 'and';
  const split = (part: Expression): Expression[] =>
    part.kind === 'binary' && part.operator === join ? [...split(part.left), ...split(part.right)] : [part];
  const tests = split(expression).map(readTest);
  return tests.every((test) => test !== undefined) ? { join, tests } : undefined;
}
