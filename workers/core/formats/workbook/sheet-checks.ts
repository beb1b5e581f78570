import { counted, showValue } from '../../data/describe.ts';
import { note, warning, type Fix } from '../../data/problem.ts';
import type { ReadContext } from '../format.ts';
import { cellText, isBlank, type Cell } from '../grid/cell.ts';
import { declaredNames, declaredType } from '../grid/declared.ts';
import { isNumberOrDate } from '../grid/header.ts';
import { readNumeral } from '../grid/numbers.ts';
import { cellAddress, columnLetters } from './markup.ts';
import type { SheetGrid } from './stored.ts';

// What a sheet shows and its values do not: merged ranges, error cells and currencies.

/** The rows of the header, from 1. Both are 0 if there is none. */
export interface HeaderRows {
  first: number;
  last: number;
}

/** It mostly marks a lookup with no match, so it is no sign of a broken formula. */
const NOT_AVAILABLE = '#N/A';

const setting = (label: string, option: string, value: string): Fix => ({ label, edits: [{ path: [option], value }] });

function headerOf(grid: SheetGrid, { last }: HeaderRows, column: number): string {
  return cellText(grid.at(last - 1, column)).trim();
}

function columnWords(grid: SheetGrid, header: HeaderRows, column: number): string {
  const name = headerOf(grid, header, column);
  return name ? `The column ${showValue(name, 60)}` : `Column ${columnLetters(column)}`;
}

function isNumber(cell: Cell): boolean {
  if (typeof cell !== 'string') return typeof cell === 'number' || typeof cell === 'bigint';
  return (readNumeral(cell.trim(), '.') ?? readNumeral(cell.trim(), ','))?.isCode === false;
}

/** Applies the option `merged`. */
export function fillMerges(grid: SheetGrid, header: HeaderRows, { options, findings, warn }: ReadContext): void {
  const ranges = grid.merges.filter(({ top, left, bottom }) => bottom >= header.first - 1 && grid.at(top, left) !== '');
  const numbers = new Set(ranges.filter(({ top, left }) => top >= header.last && isNumber(grid.at(top, left))));
  const filled = options.merged === 'once' ? ranges.filter((range) => !numbers.has(range)) : ranges;
  grid.fill(filled, header.first - 1);
  if (filled.length)
    findings.notes.push(`Filled ${counted(filled.length, 'merged range')} with the value shown there.`);

  const tall = [...numbers].filter(({ top, bottom }) => bottom > top);
  if (!tall.length || options.merged) return;
  const { top, left, bottom } = tall.reduce((first, range) => (range.top < first.top ? range : first));
  const fact = `${columnWords(grid, header, left)} has ${cellText(grid.at(top, left))} in a cell that is merged over ${bottom - top + 1} rows`;
  const others = tall.length > 1 ? ` The sheet has ${tall.length} such numbers.` : '';
  const remedy = 'Set the option "merged" to "once" to count it once, or to "fill" if it belongs in every row.';
  warn({
    ...note(`${fact}, so a sum counts it ${bottom - top + 1} times.${others} ${remedy}`, { line: top + 1 }),
    fixes: [setting('Count it once', 'merged', 'once'), setting('Repeat it in every row', 'merged', 'fill')],
  });
}

/** Empties the error cells that stand among numbers, dates or booleans, which would turn their column into text. */
export function settleErrors(grid: SheetGrid, header: HeaderRows, { options, warn }: ReadContext): void {
  for (const [column, allRows] of grid.errors) {
    const rows = allRows.filter((row) => row >= header.last);
    if (!rows.length) continue;
    const errors = [...new Set(rows.map((row) => cellText(grid.at(row, column))))];
    const [name] = declaredNames([headerOf(grid, header, column)], options);
    const declared = declaredType(options, name);
    const isEmptied = declared ? declared !== 'text' : holdsValues(grid, header, column, errors);
    const count = `${counted(rows.length, 'error cell')} (${errors.join(', ')})`;
    const place = `${rows.length > 1 ? 'the first ' : ''}in ${cellAddress(rows[0], column)}`;
    const fact = `${columnWords(grid, header, column)} has ${count}, ${place}. Such cells are read as ${isEmptied ? 'empty' : 'text'}.`;
    const line = { line: rows[0] + 1 };
    // In a row with nothing else, a null marker keeps it from being skipped as empty.
    if (isEmptied) for (const row of rows) grid.set(row, column, grid.filledIn(row) > 1 ? '' : NOT_AVAILABLE);
    if (!isEmptied || options.invalid || errors.every((error) => error === NOT_AVAILABLE)) warn(note(fact, line));
    else {
      const remedy = 'Correct the formulas, or set the option "invalid" to "empty" to accept that.';
      warn({ ...warning(`${fact} ${remedy}`, line), fixes: [setting('Leave them empty', 'invalid', 'empty')] });
    }
  }
}

/** Whether most of the column's other cells are not text. */
function holdsValues(grid: SheetGrid, header: HeaderRows, column: number, errors: string[]): boolean {
  let lead = 0;
  for (const { cells, number } of grid.rows()) {
    const cell = cells[column];
    if (number > header.last && !isBlank(cell) && !errors.includes(cell as string))
      lead += isNumberOrDate(cell) ? 1 : -1;
  }
  return lead > 0;
}

export function noteCurrencies(grid: SheetGrid, header: HeaderRows, { warn }: ReadContext): void {
  for (const [column, changes] of grid.currencies) {
    const inData = changes.filter(({ lastRow }) => lastRow >= header.last);
    const other = inData.find(({ currency }) => currency !== inData[0].currency);
    if (!other) continue;
    const fact = `${columnWords(grid, header, column)} has amounts in more than one currency: ${inData[0].currency}, and in ${cellAddress(other.firstRow, column)} ${other.currency}.`;
    const remedy = 'Only the numbers are read, so a sum mixes them. Put the currency in a column of its own.';
    warn(note(`${fact} ${remedy}`, { line: other.firstRow + 1 }));
  }
}
