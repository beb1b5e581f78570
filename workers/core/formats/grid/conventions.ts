import type { DateOrder, Decimal } from '../../spec/reading-options.ts';
import type { ColumnSurvey, TraitCount } from './column-survey.ts';

/** The first cell that can only be read with this decimal mark. */
export function needingMark({ traits }: ColumnSurvey, decimal: Decimal): TraitCount | undefined {
  return decimal === '.' ? traits.needsPoint : traits.needsComma;
}

/** The first cell that can only be read in this order. */
export function needingOrder({ traits }: ColumnSurvey, order: DateOrder): TraitCount | undefined {
  return order === 'dmy' ? traits.needsDmy : traits.needsMdy;
}

export const otherMark = (decimal: Decimal): Decimal => (decimal === '.' ? ',' : '.');
export const otherOrder = (order: DateOrder): DateOrder => (order === 'dmy' ? 'mdy' : 'dmy');

/** The decimal mark of the column's first unambiguous cell, if it has one. */
export function ownMark(survey: ColumnSurvey): Decimal | undefined {
  return earlier(['.', ','], (decimal) => needingMark(survey, decimal));
}

export function ownOrder(survey: ColumnSurvey): DateOrder | undefined {
  return earlier(['dmy', 'mdy'], (order) => needingOrder(survey, order));
}

function earlier<T>([a, b]: [T, T], firstCell: (choice: T) => TraitCount | undefined): T | undefined {
  const [lineOfA, lineOfB] = [firstCell(a)?.line ?? Infinity, firstCell(b)?.line ?? Infinity];
  return Math.min(lineOfA, lineOfB) === Infinity ? undefined : lineOfA <= lineOfB ? a : b;
}

/** The value that all the defined choices share, if they agree. */
export function unanimous<T>(choices: (T | undefined)[]): T | undefined {
  const distinct = new Set(choices.filter((choice) => choice !== undefined));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}
