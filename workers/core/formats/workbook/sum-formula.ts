import { columnOfLetters } from './markup.ts';

const SUM = /^[+\-(\s]*(?:ROUND\()?(?:SUM|SUBTOTAL)\((.*)\)/is;
const RANGE = /(?<![\w.])\$?([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?(?![\w(])/g;

/** Whether the formula at this place, from 0, adds up other rows of its own column. A running total does not. */
export function sumsOtherRows(formula: string, row: number, column: number): boolean {
  const summed = SUM.exec(formula)?.[1];
  if (!summed || summed.includes('!')) return false;
  if (summed.includes('[')) return !/@|#This Row/i.test(summed);
  const ranges = [...summed.matchAll(RANGE)].map(([, left, top, right = left, bottom = top]) => ({
    hasRow: Number(top) <= row + 1 && row + 1 <= Number(bottom),
    hasColumn: columnOfLetters(left) <= column && column <= columnOfLetters(right),
  }));
  return ranges.some(({ hasColumn }) => hasColumn) && !ranges.some(({ hasRow }) => hasRow);
}
