import {
  fieldExpression,
  fieldPathOf,
  partsOf,
  printFormula,
  type Expression,
} from '../../../../workers/core/descriptions.ts';
import { call, constantOf, isSame, literal, tryParse } from '../../../pickers/terms.ts';

interface Kind {
  /** In the list, and before the column on the node. */
  label: string;
  /** The name of the new column. */
  name(column: string): string;
  /** The columns that it is offered for. With none, it takes no column. */
  takes?: 'numbers' | 'any';
  /** The question, if it takes a count. */
  asks?: string;
  /** Whether it is the same in any order. */
  ignoresOrder?: boolean;
  of(column: Expression, count: Expression): Expression;
}

const minus = (left: Expression, right: Expression): Expression => ({ kind: 'binary', operator: '-', left, right });
const over = (left: Expression, right: Expression): Expression => ({ kind: 'binary', operator: '/', left, right });
const change = (x: Expression): Expression => minus(x, call('previous', x));
const total = (x: Expression): Expression => call('across', call('sum', x));

const kinds = {
  rank: { label: 'Rank', name: () => 'Rank', of: () => call('rank') },
  rowNumber: { label: 'Row number', name: () => 'Row number', of: () => call('rowNumber') },
  running: {
    label: 'Running total of',
    name: (x) => `Running ${x}`,
    takes: 'numbers',
    of: (x) => call('running', call('sum', x)),
  },
  moving: {
    label: 'Moving average of',
    name: (x) => `Average ${x}`,
    takes: 'numbers',
    asks: 'Over how many rows, this one included?',
    of: (x, count) => call('moving', call('avg', x), count),
  },
  previous: { label: 'Previous', name: (x) => `Previous ${x}`, takes: 'any', of: (x) => call('previous', x) },
  next: { label: 'Next', name: (x) => `Next ${x}`, takes: 'any', of: (x) => call('next', x) },
  change: { label: 'Change in', name: (x) => `Change in ${x}`, takes: 'numbers', of: change },
  growth: {
    label: '% change in',
    name: (x) => `Growth of ${x}`,
    takes: 'numbers',
    // A loss that shrinks is a rise.
    of: (x) => over(change(x), call('abs', call('previous', x))),
  },
  share: {
    label: 'Share of total',
    name: (x) => `Share of ${x}`,
    takes: 'numbers',
    ignoresOrder: true,
    of: (x) => over(x, total(x)),
  },
  total: { label: 'Total of', name: (x) => `Total ${x}`, takes: 'numbers', ignoresOrder: true, of: total },
  fillDown: { label: 'Fill down', name: (x) => x, takes: 'any', of: (x) => call('fillDown', x) },
  fillUp: { label: 'Fill up', name: (x) => x, takes: 'any', of: (x) => call('fillUp', x) },
  denseRank: { label: 'Rank without gaps', name: () => 'Rank', of: () => call('denseRank') },
} satisfies Record<string, Kind>;

export type CalculationName = keyof typeof kinds;
export const CALCULATIONS: Record<CalculationName, Kind> = kinds;
export const CALCULATION_NAMES = Object.keys(kinds) as CalculationName[];

/** What the picker of a Window's column can express. */
export interface Calculation {
  is: CalculationName;
  path?: readonly string[];
  count?: number;
}

function expressionOf({ is, path = [], count = 1 }: Calculation): Expression {
  return CALCULATIONS[is].of(fieldExpression(path), literal(count));
}

export const calculationFormula = (calculation: Calculation): string => printFormula(expressionOf(calculation));

function firstField(expression: Expression): string[] | undefined {
  return fieldPathOf(expression) ?? partsOf(expression).map(firstField).find(Boolean);
}

export function readCalculation(formula: string | undefined): Calculation | undefined {
  const expression = tryParse(formula);
  if (!expression) return undefined;
  const [path, last] = [firstField(expression), partsOf(expression).at(-1)];
  const count = last && constantOf(last);
  return CALCULATION_NAMES.map((is) => ({
    is,
    ...(path && { path }),
    ...(typeof count === 'number' && { count }),
  })).find((calculation) => isSame(expressionOf(calculation), expression));
}

export const nameOfCalculation = ({ is, path }: Calculation): string => CALCULATIONS[is].name(path?.at(-1) ?? 'value');
