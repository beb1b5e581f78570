import type { DateOrder, Decimal } from '../../spec/reading-options.ts';
import type { ColumnSurvey, Tally } from './column-survey.ts';

/** The first cell that can only be read with this decimal mark. */
export function needingMark({ tallies }: ColumnSurvey, decimal: Decimal): Tally | undefined {
  return decimal === '.' ? tallies.needsPoint : tallies.needsComma;
}

/** The first cell that can only be read in this order. */
export function needingOrder({ tallies }: ColumnSurvey, order: DateOrder): Tally | undefined {
  return order === 'dmy' ? tallies.needsDmy : tallies.needsMdy;
}

export const otherMark = (decimal: Decimal): Decimal => (decimal === '.' ? ',' : '.');
export const otherOrder = (order: DateOrder): DateOrder => (order === 'dmy' ? 'mdy' : 'dmy');

/** The decimal mark that the column's own cells show first, if any does. */
export function ownMark(survey: ColumnSurvey): Decimal | undefined {
  return earlier(['.', ','], (decimal) => needingMark(survey, decimal));
}

export function ownOrder(survey: ColumnSurvey): DateOrder | undefined {
  return earlier(['dmy', 'mdy'], (order) => needingOrder(survey, order));
}

function earlier<T>([a, b]: [T, T], firstCell: (choice: T) => Tally | undefined): T | undefined {
  const [lineOfA, lineOfB] = [firstCell(a)?.line ?? Infinity, firstCell(b)?.line ?? Infinity];
  return Math.min(lineOfA, lineOfB) === Infinity ? undefined : lineOfA <= lineOfB ? a : b;
}

/** The one choice among these that are defined, if they agree. */
export function unanimous<T>(choices: (T | undefined)[]): T | undefined {
  const distinct = new Set(choices.filter((choice) => choice !== undefined));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}
