const SUM = /^[+\-(\s]*(?:ROUND\()?(?:SUM|SUBTOTAL)\((.*)\)/is;
const RANGE = /(?<![\w.])\$?([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?(?![\w(])/g;

const columnOf = (letters: string): number =>
  [...letters].reduce((index, letter) => index * 26 + (letter.charCodeAt(0) & 31), 0) - 1;

/** Whether the formula at this place, from 0, adds up other rows of its own column. A running total does not. */
export function sumsOtherRows(formula: string, row: number, column: number): boolean {
  const summed = SUM.exec(formula)?.[1];
  if (!summed || summed.includes('!')) return false;
  if (summed.includes('[')) return !/@|#This Row/i.test(summed);
  const ranges = [...summed.matchAll(RANGE)].map(([, left, top, right = left, bottom = top]) => ({
    hasRow: Number(top) <= row + 1 && row + 1 <= Number(bottom),
    hasColumn: columnOf(left) <= column && column <= columnOf(right),
  }));
  return ranges.some(({ hasColumn }) => hasColumn) && !ranges.some(({ hasRow }) => hasRow);
}
