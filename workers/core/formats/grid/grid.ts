import { counted, showValue } from '../../data/describe.ts';
import { uniqueNames } from '../../data/names.ts';
import { dataError, warning } from '../../data/problem.ts';
import { recordMaker } from '../../data/record.ts';
import type { Value, ValueRecord } from '../../data/value.ts';
import type { Decimal } from '../../spec/reading-options.ts';
import type { Findings, ReadContext } from '../format.ts';
import { cellText, isBlank, type Cell, type GridRow } from './cell.ts';
import { ColumnSurvey } from './column-survey.ts';
import { commonType, type SurveyedColumn } from './column-type.ts';
import { declaredNames, declaredType, requireDeclared } from './declared.ts';
import { filledCount, isAmount, isTotalLabel } from './header.ts';
import { resolveColumns } from './resolve-columns.ts';

export interface GridLayout {
  /** 0 for none. */
  headerRow: number;
  /** Whether cells beyond the header's last are an error, as in CSV, where they mean a stray delimiter. */
  isBounded: boolean;
  impliedMark?: Decimal;
}

/** The record of a row; undefined for the header, the rows above it and empty rows. */
export type RowConverter = (row: GridRow) => ValueRecord | undefined;

/** Short rows are filled with nulls, so a small file with one very wide row could ask for any amount of memory. */
const FREE_CELLS = 5_000_000;
const CELLS_PER_FILLED = 100;
const TOP_ROWS = 30;
const MAX_FOOTER_ROWS = 4;

/**
 * The first pass over a grid: `add` every row, then `finish` returns the converter for the second. Rows may be reused.
 */
export class GridSurvey {
  private header?: GridRow;
  private readonly surveys: ColumnSurvey[] = [];
  private readonly above: GridRow[] = [];
  private readonly topRows: NonNullable<Findings['topRows']> = [];
  /** The last rows so far, held back in case they are the footer. */
  private readonly footer: GridRow[] = [];
  private total?: { line: number; label: string; size: number };
  private size = 0;
  private lastRow = 0;

  constructor(
    private readonly layout: GridLayout,
    private readonly context: ReadContext,
  ) {
    context.findings.topRows = this.topRows;
  }

  add(row: GridRow): void {
    const { cells } = row;
    if (isEmpty(cells)) return;
    if (this.topRows.length < TOP_ROWS) this.topRows.push({ number: row.number, text: rowText(row).slice(0, 80) });
    if (row.number <= this.layout.headerRow) return this.addTop({ ...row, cells: [...cells] });
    const { footerRows } = this.context.options;
    if (!footerRows) return this.addData(row);
    if (this.footer.push({ ...row, cells: [...cells] }) > footerRows) this.addData(this.footer.shift() as GridRow);
  }

  private addData(row: GridRow): void {
    const { cells, line } = row;
    const { surveys } = this;
    const label = cells[0] === '' ? cells[1] : cells[0];
    if (typeof label === 'string' && isTotalLabel(label)) this.total = { line, label, size: this.size };
    if (cells.length > surveys.length) this.widen(row);
    const width = Math.min(cells.length, surveys.length);
    for (let i = 0; i < width; i++) surveys[i].add(cells[i], line);
    this.size++;
    this.lastRow = row.number;
  }

  finish(): RowConverter {
    const { context, header, layout, lastRow } = this;
    if (layout.headerRow && !header) {
      throw dataError(`Row ${layout.headerRow} is empty, so it cannot be the header. Check the option "headerRow".`);
    }
    const places = this.surveys.flatMap((survey, i) => (survey.filled || !isBlank(header?.cells[i]) ? [i] : []));
    const columns = this.columnsAt(places);
    this.checkDensity(columns);
    this.reportSkipped();
    this.warnOfNumericHeader();
    this.warnOfTotalRow();
    const resolved = resolveColumns(columns, context, layout.impliedMark);

    const makeRecord = recordMaker(columns.map((column) => column.name));
    const converters = resolved.map((column) => column.convert);
    const values: Value[] = places.map(() => null);
    return ({ cells, number, line }) => {
      if (number <= layout.headerRow || number > lastRow || isEmpty(cells)) return undefined;
      for (let i = 0; i < places.length; i++) {
        const cell = places[i] < cells.length ? cells[places[i]] : '';
        const value = converters[i](cell);
        values[i] = value === undefined ? resolved[i].reject(cell, { line }) : value;
      }
      return makeRecord(values);
    };
  }

  private addTop(row: GridRow): void {
    if (row.number < this.layout.headerRow) return void this.above.push(row);
    this.header = row;
    row.cells.forEach(() => this.surveys.push(new ColumnSurvey()));
  }

  private widen({ cells, line }: GridRow): void {
    const last = cells.findLastIndex((cell) => !isBlank(cell));
    if (this.header && this.layout.isBounded && last >= this.surveys.length) {
      const sizes = `${counted(last + 1, 'cell')}, but the header on line ${this.header.line} has ${this.surveys.length}`;
      const remedy =
        'Put quotes around a cell that holds the delimiter, or check the options "delimiter" and "headerRow".';
      throw dataError(`This row has ${sizes}: ${showValue(cellText(cells[last]), 40)} is left over. ${remedy}`, {
        line,
      });
    }
    while (this.surveys.length <= last) this.surveys.push(new ColumnSurvey());
  }

  private columnsAt(places: number[]): SurveyedColumn[] {
    const { options, findings } = this.context;
    const typed = places.map((place) => cellText(this.header?.cells[place] ?? '').trim());
    // Name the real headers first, so that a blank one never takes the name of a real `column_3`.
    const named = uniqueNames(typed.filter(Boolean));
    const blanks = uniqueNames(
      places.flatMap((place, i) => (typed[i] ? [] : `column_${place + 1}`)),
      { taken: named },
    );
    [named, blanks].forEach((names) => names.reverse());
    const headers = typed.map((text) => (text ? named : blanks).pop() as string);
    headers.forEach((name, i) => {
      if (typed[i] && name !== typed[i]) findings.notes.push(`The repeated header "${typed[i]}" is named "${name}".`);
    });

    const names = declaredNames(headers, options, this.header?.line);
    findings.columns = names.map((name, i) => ({ name, header: headers[i], emptyShare: 0 }));
    requireDeclared(names, options, this.header?.line);
    const { size, surveys } = this;
    return names.map((name, i) => ({
      name,
      header: headers[i],
      survey: surveys[places[i]],
      size,
      declared: declaredType(options, name),
    }));
  }

  private checkDensity(columns: SurveyedColumn[]): void {
    const filled = columns.reduce((sum, { survey }) => sum + survey.filled, 0);
    if (this.size * columns.length <= FREE_CELLS + filled * CELLS_PER_FILLED) return;
    const shape = `${counted(this.size, 'row')} of ${counted(columns.length, 'column')}`;
    throw dataError(
      `${shape} would be over the limit of 100 empty cells to each filled one. Remove the unused columns.`,
    );
  }

  private reportSkipped(): void {
    const { above, context, layout } = this;
    if (above.length) {
      const skipped = `Skipped ${counted(above.length, 'row')} above the header, starting with ${showValue(rowText(above[0]), 60)}.`;
      const suspect = context.options.headerRow === undefined && above.find((row) => filledCount(row) > 1);
      if (suspect)
        context.warn(warning(`${skipped} If that is wrong, set the option "headerRow".`, { line: suspect.line }));
      else context.findings.notes.push(skipped);
    }
    if (this.footer.length) {
      const first = showValue(rowText(this.footer[0]), 60);
      const skipped = `Skipped ${counted(this.footer.length, 'row')} at the end, starting with ${first}.`;
      const message = `${skipped} That looks like data. If this file has no total, lower the option "footerRows".`;
      if (this.looksLikeData(this.footer[0])) context.warn(warning(message, { line: this.footer[0].line }));
      else context.findings.notes.push(skipped);
    }
    const empty = this.lastRow - layout.headerRow - this.size;
    if (empty > 0) context.findings.notes.push(`Skipped ${counted(empty, 'empty row')}.`);
  }

  /** `footerRows` set for last month's total would silently drop a row from a file that has no total. */
  private looksLikeData({ cells }: GridRow): boolean {
    const always = this.surveys.flatMap((survey, i) => (survey.filled === this.size ? [cells[i]] : []));
    const isLabelled = cells.some((cell) => typeof cell === 'string' && isTotalLabel(cell));
    return !isLabelled && always.length > 2 && always.every((cell) => !isBlank(cell));
  }

  private warnOfTotalRow(): void {
    if (!this.total || this.context.options.footerRows !== undefined) return;
    const { line, label, size } = this.total;
    if (size < 2 || this.size - size > MAX_FOOTER_ROWS) return;
    this.context.findings.totalRow = { label: label.trim().slice(0, 40), line, footerRows: this.size - size };
    const message = `The row ${showValue(label.trim(), 40)} looks like a total, and is read as data.`;
    this.context.warn(warning(`${message} To skip it, set the option "footerRows" to ${this.size - size}.`, { line }));
  }

  private warnOfNumericHeader(): void {
    if (!this.header || this.context.options.headerRow !== undefined) return;
    const { cells, line } = this.header;
    const numeric = cells.filter((_, i) => commonType(this.surveys[i]) === 'number');
    if (!numeric.length || !numeric.every(isAmount)) return;
    const message = `This row is taken as the header, though it has the number ${cellText(numeric[0])}.`;
    this.context.warn(warning(`${message} If the file has no header, set the option "headerRow" to 0.`, { line }));
  }
}

function rowText({ cells }: GridRow): string {
  return cells
    .filter((cell) => !isBlank(cell))
    .map(cellText)
    .join(' · ');
}

export function isEmpty(cells: readonly Cell[]): boolean {
  for (let i = 0; i < cells.length; i++) if (!isBlank(cells[i])) return false;
  return true;
}
