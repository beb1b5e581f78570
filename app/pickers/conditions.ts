import {
  partsOf,
  printFormula,
  type BinaryOperator,
  type Expression,
  type Scalar,
} from '../../workers/core/descriptions.ts';
import type { FieldType } from '../../workers/web/protocol.ts';
import { call, constantOf, isSame, literal, readNumber, readTerm, termExpression, type Term } from './terms.ts';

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

const binary = (operator: BinaryOperator, left: Expression, right: Expression): Expression => {
  return { kind: 'binary', operator, left, right };
};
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

export interface FieldTest {
  term: Term;
  comparison: ComparisonName;
  values: readonly Scalar[];
}

export interface Condition {
  join: 'and' | 'or';
  tests: readonly FieldTest[];
}

export function comparisonsFor(type: FieldType = 'mixed'): ComparisonName[] {
  return NAMES.filter((name) => COMPARISONS[name].types?.includes(type) ?? true);
}

function testExpression({ term, comparison, values }: FieldTest): Expression {
  return COMPARISONS[comparison].of(termExpression(term), values.map(literal));
}

export function isComplete({ comparison, values }: FieldTest): boolean {
  const { takes } = COMPARISONS[comparison];
  return takes === 'many' ? values.length > 0 : values.length === (takes === 'one' ? 1 : 0);
}

/** The formula of the complete tests, or undefined if there are none. */
export function conditionFormula({ join, tests }: Condition): string | undefined {
  const parts = tests.filter(isComplete).map(testExpression);
  return parts.length ? printFormula(parts.reduce((left, right) => binary(join, left, right))) : undefined;
}

/** Every test is a term and some constants, so each comparison is tried on those until one gives the formula back. */
function readTest(expression: Expression): FieldTest | undefined {
  const operands = partsOf(expression.kind === 'unary' ? expression.operand : expression);
  const term = operands.map(readTerm).find(Boolean);
  const constants = operands.flatMap((operand) => (operand.kind === 'list' ? operand.items : operand)).map(constantOf);
  if (!term) return undefined;
  return [[], constants.filter((value) => value !== undefined)]
    .flatMap((values) => NAMES.map((comparison) => ({ term, comparison, values })))
    .find((test) => isComplete(test) && isSame(testExpression(test), expression));
}

export function readCondition(expression: Expression | undefined): Condition | undefined {
  if (!expression) return undefined;
  const join = expression.kind === 'binary' && expression.operator === 'or' ? 'or' : 'and';
  const split = (part: Expression): Expression[] =>
    part.kind === 'binary' && part.operator === join ? [...split(part.left), ...split(part.right)] : [part];
  const tests = split(expression).map(readTest);
  return tests.every((test) => test !== undefined) ? { join, tests } : undefined;
}

function isIsoDate(text: string): boolean {
  const [, day] = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d\S*)?$/.exec(text) ?? [];
  return day !== undefined && new Date(day).toJSON()?.startsWith(day) === true;
}

/** What was typed, as a value of the field's type. */
export function readValue(text: string, type: FieldType = 'mixed'): { value: Scalar } | { error: string } {
  if (type === 'text') return { value: text };
  if (type === 'date') return isIsoDate(text.trim()) ? { value: text.trim() } : { error: 'Type a date as 2024-01-31.' };
  const value = readNumber(text);
  if (value !== undefined) return { value };
  return type === 'number' ? { error: 'Type a number as 1234.5.' } : { value: text };
}
