import { cellText, isBlank, type Cell, type GridRow } from './cell.ts';
import { readDate } from './dates.ts';
import { readNumeral } from './numbers.ts';

/** How many of a grid's first rows, not counting empty ones, decide its header and delimiter. */
export const SAMPLE_ROWS = 200;

export function filledCount({ cells }: GridRow): number {
  return cells.reduce<number>((count, cell) => (isBlank(cell) ? count : count + 1), 0);
}

/** Whether the cell is a number or a date. */
export function isNumberOrDate(cell: Cell): boolean {
  if (typeof cell !== 'string') return typeof cell !== 'object' || cell.type === 'date';
  const text = cell.trim();
  return /\d/.test(text) && Boolean(readNumeral(text, '.') ?? readNumeral(text, ',') ?? readDate(text));
}

/** Whether the cell is a number other than a year. Years and dates may be headers; amounts are not. */
export function isAmount(cell: Cell): boolean {
  const text = cellText(cell).trim();
  return isNumberOrDate(cell) && !/^(19|20)\d\d$/.test(text) && !readDate(text);
}

const TOTAL =
  /^(?:(?:grand )?total[es]?|total général|sum|summe|gesamt(?:summe|ergebnis)?|totaal|合計|总计|итого):?\s*$/i;

/** Whether this text labels a total row. */
export function isTotalLabel(text: string): boolean {
  return text.length < 17 && TOTAL.test(text);
}

/** The index of the header among a grid's first rows, none of which is empty. */
export function findHeader(rows: readonly GridRow[]): number {
  const comments = rows.findIndex(({ cells }) => !cellText(cells[0]).startsWith('#'));
  // Skip leading `#` comments, but not a single one, which may be the header itself.
  if (comments > 1 && cellText(rows[1].cells[0]).startsWith('# ') && !rows[comments].cells.some(isAmount))
    return comments;
  const inUse = new Set<number>();
  for (const { cells } of rows) cells.forEach((cell, column) => isBlank(cell) || inUse.add(column));
  const isWide = (row: GridRow): boolean => filledCount(row) * 2 > inUse.size;
  const first = rows.findIndex(isWide);
  if (first === 0) return 0;
  if (first < 0)
    return Math.max(
      0,
      rows.findIndex((row) => filledCount(row) > 1),
    );

  // The first wide row may be data, under a header that has blanks or fewer cells.
  let top = first - 1;
  if (!areAdjacent(rows[top], rows[first])) return first;
  while (top > 0 && filledCount(rows[top - 1]) > 1 && areAdjacent(rows[top - 1], rows[top])) top--;
  if (rows[top].cells.some(isAmount)) return first;
  const isTable = first - top > 1 && !rows.slice(first + 1).some(isWide);
  return isTable || isDataUnder(rows[top], rows[first]) ? top : first;
}

const areAdjacent = (above: GridRow, below: GridRow): boolean => above.number + 1 === below.number;

function isDataUnder(header: GridRow, { cells }: GridRow): boolean {
  return cells.some((cell, column) => !isBlank(header.cells[column]) && isAmount(cell));
}
