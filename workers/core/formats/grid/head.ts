import { counted, showValue } from '../../data/describe.ts';
import { uniqueNames } from '../../data/names.ts';
import { dataError, note, warning } from '../../data/problem.ts';
import type { Decimal } from '../../spec/reading-options.ts';
import type { ReadContext } from '../format.ts';
import { cellText, filledCount, isBlank, rowText, type Cell, type GridRow } from './cell.ts';
import { ColumnSurvey } from './column-survey.ts';
import { commonType } from './column-type.ts';
import { readDate } from './dates.ts';
import { declaredNames, declaredType } from './declared.ts';
import { optionFix, withFixes } from './fixes.ts';
import { areAdjacent, isAmount, isHeading, isNumberOrDate, SAMPLE_ROWS } from './header.ts';

export interface GridLayout {
  /** 0 for none. */
  headerRow: number;
  /** Whether cells beyond the header's last are an error, as in CSV, where they mean a stray delimiter. */
  isBounded: boolean;
  impliedMark?: Decimal;
}

/** What the top of a grid shows, before the rest is read. */
export interface GridHead {
  layout: GridLayout;
  /** The rows above the header. */
  above: GridRow[];
  /** The header's rows as one. */
  header?: GridRow;
  /** The number of the header's last row, or 0. */
  headerEnd: number;
  /** The first rows under the header, and a survey of each of their columns. */
  sample: GridRow[];
  surveys: ColumnSurvey[];
}

const TOP_ROWS = 30;

/** How many rows that are not empty `gridHead` needs at most. */
export const headRowCount = ({ headerRow }: GridLayout): number => headerRow + 10 + SAMPLE_ROWS;

/** `rows` are the grid's first, none of them empty. */
export function gridHead(rows: readonly GridRow[], layout: GridLayout, { options, findings }: ReadContext): GridHead {
  const { headerRow } = layout;
  findings.topRows = rows.slice(0, TOP_ROWS).map((row) => ({ number: row.number, text: rowText(row).slice(0, 80) }));
  const headerEnd = headerRow && headerRow + (options.headerRows ?? 1) - 1;
  const headerRows = rows.filter(({ number }) => number >= headerRow && number <= headerEnd);
  if (headerRow && headerRows[0]?.number !== headerRow) {
    throw dataError(`Row ${headerRow} is empty, so it cannot be the header. Check the option "headerRow".`);
  }
  const header = headerRows.length > 1 ? joinedHeader(headerRows) : headerRows.at(0);
  const sample = rows.filter(({ number }) => number > headerEnd).slice(0, SAMPLE_ROWS);
  const above = rows.filter(({ number }) => number < headerRow);
  return { layout, above, header, headerEnd, sample, surveys: surveysOf(sample) };
}

function surveysOf(rows: readonly GridRow[]): ColumnSurvey[] {
  const surveys: ColumnSurvey[] = [];
  for (const { cells, line } of rows) cells.forEach((cell, i) => (surveys[i] ??= new ColumnSurvey()).add(cell, line));
  return surveys;
}

/** Under a name, it says that the column has no unit. */
const isDash = (cell: Cell): boolean => cellText(cell).trim() === '-';

/** A blank upper cell continues the one at its left, unless a row above starts a new heading there. */
function joinedHeader(rows: readonly GridRow[]): GridRow {
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  let left: string[] = [];
  const cells = Array.from({ length: width }, (_, column) => {
    const own = rows.map((row) => cellText(row.cells[column] ?? '').trim());
    const firstNew = own.findIndex((text, level) => text && text !== left[level]);
    const end = firstNew < 0 ? own.findLastIndex(Boolean) : firstNew;
    left = own.map((text, level) => (level < end ? (left[level] ?? '') : text));
    return [...new Set(left.filter((text) => text && !isDash(text)))].join(' ');
  });
  return { ...rows[0], cells };
}

/**
 * Says which rows above the header were skipped, and warns if the header may be another. It gives the line of a row
 * that seems to be more of the header.
 */
export function reportHead(head: GridHead, context: ReadContext): number | undefined {
  const { headerRow, headerRows } = context.options;
  if (head.above.length) reportAbove(head, context);
  if (headerRow === undefined) warnOfDataAsHeader(head, context);
  return headerRows === undefined ? warnOfSecondHeaderRow(head, context) : undefined;
}

function reportAbove({ above, header }: GridHead, { options, findings, warn }: ReadContext): void {
  const skipped = `Skipped ${counted(above.length, 'row')} above the header, starting with ${showValue(rowText(above[0]), 60)}.`;
  const suspect = options.headerRow === undefined && above.find((row) => filledCount(row) > 1);
  if (!suspect || !header) return void findings.notes.push(skipped);
  const last = above[above.length - 1];
  const isTouching = areAdjacent(last, header);
  // Names with their values, set apart from a wider table, are a preamble beyond doubt.
  const isPreamble = !isTouching && filledCount(header) > 2 && above.every((row) => filledCount(row) <= 2);
  if (isPreamble) return void findings.notes.push(skipped);
  const mayJoin = isTouching && filledCount(last) > 1 && !last.cells.some(isAmount) && !options.headerRows;
  const remedy = mayJoin ? ' For a header of two rows, also set the option "headerRows" to 2.' : '';
  warn(
    withFixes(
      warning(`${skipped} If that is wrong, set the option "headerRow".${remedy}`, { line: suspect.line }),
      ...(mayJoin ? [optionFix('Join both rows as the header', { headerRow: last.number, headerRows: 2 })] : []),
      optionFix(`Row ${header.number} is the header`, { headerRow: header.number }),
    ),
  );
}

function warnOfDataAsHeader({ header, surveys }: GridHead, { warn }: ReadContext): void {
  if (!header) return;
  const typed = surveys.flatMap((survey, i) => {
    const [type, cell] = [survey.filled ? commonType(survey) : 'text', header.cells[i] ?? ''];
    if (isBlank(cell) || (type !== 'number' && type !== 'date')) return [];
    const isDate = isNumberOrDate(cell) && readDate(cellText(cell).trim()) !== undefined;
    const fits = type === 'date' ? isDate : isNumberOrDate(cell) && !isDate;
    // Years may well be the headers of numbers.
    return { type, cell, fits, isTelling: type === 'date' || isAmount(cell) };
  });
  const telling = typed.every(({ fits }) => fits) && typed.find(({ isTelling }) => isTelling);
  if (!telling) return;
  const message = `This row is taken as the header, though it has the ${telling.type} ${cellText(telling.cell)}.`;
  warn(
    withFixes(
      warning(`${message} If the file has no header, set the option "headerRow" to 0.`, { line: header.line }),
      optionFix('The file has no header', { headerRow: 0 }),
      optionFix('It is the header', { headerRow: header.number }),
    ),
  );
}

function warnOfSecondHeaderRow({ header, sample }: GridHead, { options, warn }: ReadContext): number | undefined {
  const [second, ...rest] = sample;
  if (!header || !rest.length || !areAdjacent(header, second) || second.cells.some(isNumberOrDate)) return undefined;
  const names = uniqueNames(header.cells.map((cell) => cellText(cell).trim()));
  const types = surveysOf(rest).map((survey) => (survey.filled ? commonType(survey) : undefined));
  const headed = types.flatMap((type, i) =>
    (type === 'number' || type === 'date') && isHeading(second.cells[i]) ? i : [],
  );
  // A row of units has no label of its own.
  const isUnlabelled = types.includes('text') && second.cells.filter(isHeading).length === headed.length;
  const isDashes = filledCount(second) > 1 && second.cells.every((cell) => isBlank(cell) || isDash(cell));
  if (headed.length < (isUnlabelled ? 1 : 2) && !isDashes) return undefined;
  const declared = declaredNames(names, options, header.line).map((name) => declaredType(options, name));
  // Where the spec expects text, the row may well be data.
  const say = headed.some((i) => declared[i] !== 'text') ? warning : note;
  const message = `The row ${showValue(rowText(second), 60)} is read as data, but looks like more of the header.`;
  warn(
    withFixes(
      say(`${message} If so, set the option "headerRows" to 2.`, { line: second.line }),
      optionFix('Join both rows as the header', { headerRows: 2 }),
      optionFix('It is data', { headerRows: 1 }),
    ),
  );
  return say === warning ? second.line : undefined;
}
