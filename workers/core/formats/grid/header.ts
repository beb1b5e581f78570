import { cellText, filledCount, isBlank, isNullMarker, type Cell, type GridRow } from './cell.ts';
import { readDate } from './dates.ts';
import { readNumeral } from './numbers.ts';

/** How many of a grid's first rows, not counting empty ones, decide its header and delimiter. */
export const SAMPLE_ROWS = 200;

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

/** Whether the cell could name a column: it is text, and not a mark for "no value". */
export function isHeading(cell: Cell | undefined): boolean {
  return cell !== undefined && !isBlank(cell) && !isNumberOrDate(cell) && !isNullMarker(cellText(cell).trim());
}

const MAX_PREAMBLE_ROWS = 30;

/** The index of the header's first row among a grid's first rows, none of which is empty. */
export function findHeader(rows: readonly GridRow[], headerRows = 1): number {
  if (!rows.length) return 0;
  const first = firstTableRow(rows);
  const found = afterPreamble(rows, first) ?? first;
  // What was found may be the lowest row of several.
  let top = found;
  while (top > 0 && found - top < headerRows - 1 && areAdjacent(rows[top - 1], rows[top])) {
    const isData = rows[top + headerRows - 1]?.cells.some(isAmount) ?? true;
    if (!isData && filledCount(rows[top - 1]) < 2) break;
    top--;
  }
  return top;
}

const widthOf = ({ cells }: GridRow): number => cells.findLastIndex((cell) => !isBlank(cell)) + 1;

/** Rows such as "Account, Giro" may be wide enough to pass for the header. The real one is wider, and stands on figures. */
function afterPreamble(rows: readonly GridRow[], first: number): number | undefined {
  let widest = 0;
  for (let at = first + 1; at < Math.min(rows.length - 1, MAX_PREAMBLE_ROWS); at++) {
    const [above, row, below] = rows.slice(at - 1, at + 2);
    widest = Math.max(widest, widthOf(above));
    const isSetApart = !areAdjacent(above, row) && areAdjacent(row, below);
    const isWider = widthOf(row) > widest && filledCount(row) === widthOf(row) - row.cells.findIndex(isHeading);
    const isCandidate = isSetApart ? isWider || (widest === 2 && at > first + 1) : isWider && filledCount(above) <= 2;
    if (!isCandidate || row.cells.some(isAmount) || filledCount(row) < 2) continue;
    const body = rows.slice(at + 1, at + 6);
    const figures = row.cells.flatMap((cell, column) =>
      isHeading(cell) && body.every(({ cells }) => isNumberOrDate(cells[column] ?? '')) ? column : [],
    );
    const isContinued = (column: number): boolean => isNumberOrDate(above.cells[column] ?? '');
    if (figures.length && (isWider || !figures.some(isContinued))) return at;
  }
  return undefined;
}

function firstTableRow(rows: readonly GridRow[]): number {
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

export const areAdjacent = (above: GridRow, below: GridRow): boolean => above.number + 1 === below.number;

function isDataUnder(header: GridRow, { cells }: GridRow): boolean {
  return cells.some((cell, column) => !isBlank(header.cells[column]) && isAmount(cell));
}
