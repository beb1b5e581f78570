import { counted, showValue } from '../../data/describe.ts';
import { uniqueNames } from '../../data/names.ts';
import { dataError, note, warning, type Problem } from '../../data/problem.ts';
import type { Value } from '../../data/value.ts';
import type { ColumnType } from '../../spec/reading-options.ts';
import { columnsToRead } from '../columns-to-read.ts';
import type { ReadContext } from '../format.ts';
import { cellText, isBlank, isEmpty, rowText, type GridRow } from './cell.ts';
import { ColumnSurvey } from './column-survey.ts';
import type { SurveyedColumn } from './column-type.ts';
import { declaredNames, declaredType, requireDeclared } from './declared.ts';
import { optionFix, withFixes } from './fixes.ts';
import { reportHead, type GridHead } from './head.ts';
import { reportTotals } from './report-totals.ts';
import { resolveColumns, type ResolvedColumn } from './resolve-columns.ts';
import { NO_TOTALS, TotalFinder, TotalLooks, type Totals } from './totals.ts';

/** Short rows are filled with nulls, so a small file with one very wide row could ask for any amount of memory. */
export const FREE_CELLS = 5_000_000;
const CELLS_PER_FILLED = 100;

/** What a pass over the rows under the header has found. */
export interface GridBody {
  /** By place in the row. A column that is not in use may have none. */
  surveys: (ColumnSurvey | undefined)[];
  /** How many rows are data. */
  size: number;
  /** The number of the last row before the footer. */
  lastRow: number;
  footer: GridRow[];
  /** Whether any row looks like a total. */
  hasLooks: boolean;
}

export interface ColumnPlan {
  /** False if it may be left out. A declared column never is, so that its cells are checked. */
  isUsed: boolean;
  declared?: ColumnType;
}

export interface GridColumn extends ResolvedColumn {
  name: string;
  place: number;
}

/** A pass over all the rows of a grid. It may be given the same object each time. */
export type RowVisitor = (row: GridRow) => void;

/** The rules of reading a grid, whoever walks its rows: which of them are data, and what the columns are. */
export class Grid {
  readonly looks: TotalLooks;
  /** The numbers of the rows that are left out as totals. */
  readonly skipped = new Set<number>();
  private totals = NO_TOTALS;

  constructor(
    readonly head: GridHead,
    readonly context: ReadContext,
  ) {
    this.looks = new TotalLooks(head, context.options.decimal);
  }

  /** Totals that are skipped must be known before the columns are surveyed. */
  get skipsTotals(): boolean {
    return this.context.options.totals === 'skip';
  }

  /** Totals that are only pointed out are searched for after the survey, and only if it saw a row that looks like one. */
  get warnsOfTotals(): boolean {
    const { totals, footerRows } = this.context.options;
    // Before there was `totals`, the studio stored "Keep it" as a footer of no rows.
    return totals === undefined && footerRows !== 0;
  }

  totalFinder(): TotalFinder {
    return new TotalFinder(this.looks, this.skipsTotals);
  }

  setTotals(totals: Totals): void {
    this.totals = totals;
    if (!this.skipsTotals) return;
    for (const { number } of totals.found) this.skipped.add(number);
    for (const number of totals.remarks) this.skipped.add(number);
  }

  /** The passes that a reader of rows must make, one after another, before it can convert any. */
  *passes(onData?: RowVisitor): Generator<RowVisitor, GridBody, void> {
    if (this.skipsTotals) yield* this.totalsPass();
    const body: GridBody = { surveys: [], size: 0, lastRow: 0, footer: [], hasLooks: false };
    yield this.surveyor(body, onData);
    if (body.hasLooks) yield* this.totalsPass();
    return body;
  }

  private isUnderHeader({ number, cells }: GridRow): boolean {
    return number > this.head.headerEnd && !isEmpty(cells);
  }

  private *totalsPass(): Generator<RowVisitor, void, void> {
    const finder = this.totalFinder();
    yield (row) => this.isUnderHeader(row) && finder.add(row, this.looks.of(row));
    this.setTotals(finder.finish());
  }

  private surveyor(body: GridBody, onData?: RowVisitor): RowVisitor {
    const { looks, skipped, warnsOfTotals } = this;
    const { footerRows } = this.context.options;
    const surveys = (body.surveys = this.head.header?.cells.map(() => new ColumnSurvey()) ?? []);
    const addData = (row: GridRow): void => {
      const { cells, line } = row;
      body.lastRow = row.number;
      if (skipped.size && skipped.has(row.number)) return;
      if (warnsOfTotals && !body.hasLooks) body.hasLooks = looks.of(row) !== undefined;
      if (cells.length > surveys.length) this.widen(surveys, row);
      const width = Math.min(cells.length, surveys.length);
      for (let i = 0; i < width; i++) surveys[i].add(cells[i], line);
      body.size++;
      onData?.(row);
    };
    return (row) => {
      if (!this.isUnderHeader(row)) return;
      if (!footerRows) return addData(row);
      if (body.footer.push({ ...row, cells: [...row.cells] }) > footerRows) addData(body.footer.shift() as GridRow);
    };
  }

  private widen(surveys: ColumnSurvey[], { cells, line }: GridRow): void {
    const { header, layout } = this.head;
    const last = cells.findLastIndex((cell) => !isBlank(cell));
    if (header && layout.isBounded && last >= surveys.length) {
      const sizes = `${counted(last + 1, 'cell')}, but the header on line ${header.line} has ${surveys.length}`;
      const remedy =
        'Put quotes around a cell that holds the delimiter, or check the options "delimiter" and "headerRow".';
      throw dataError(`This row has ${sizes}: ${showValue(cellText(cells[last]), 40)} is left over. ${remedy}`, {
        line,
      });
    }
    while (surveys.length <= last) surveys.push(new ColumnSurvey());
  }

  /** What is known of each column before the rows are read. */
  columnPlans(width: number): ColumnPlan[] {
    const { options } = this.context;
    const { header } = this.head;
    const places = header?.cells.flatMap((cell, place) => (isBlank(cell) ? [] : place)) ?? [];
    const names = declaredNames(this.headersAt(places), options, header?.line);
    const wanted = columnsToRead(this.context, names);
    // An unnamed column is always surveyed, as it exists only if it has cells.
    const plans = Array.from({ length: width }, (): ColumnPlan => ({ isUsed: true }));
    names.forEach((name, i) => {
      const declared = declaredType(options, name);
      plans[places[i]] = { declared, isUsed: wanted.has(name) || declared !== undefined };
    });
    return plans;
  }

  /** Settles the types of the surveyed columns, and reports all that was found. */
  finish(body: GridBody): GridColumn[] {
    const { context, head } = this;
    const { surveys, size } = body;
    const places = surveys.flatMap((survey, i) => (survey?.filled || !isBlank(head.header?.cells[i]) ? i : []));
    const headers = this.headersAt(places);
    this.reportRepeats(places, headers);
    const names = declaredNames(headers, context.options, head.header?.line);
    const listed = names.map((name, i) => ({ name, header: headers[i], emptyShare: 0 }));
    context.findings.columns = listed;
    requireDeclared(names, context.options, head.header?.line);

    const columns = places.flatMap((place, i) => {
      const [survey, name] = [surveys[place], names[i]];
      return survey
        ? { name, header: headers[i], place, survey, size, declared: declaredType(context.options, name) }
        : [];
    });
    checkDensity(columns, size);
    const subheadLine = reportHead(head, context);
    this.reportSkipped(body);
    reportTotals(this.totals, body.lastRow, context);
    // A second header row makes every column text. That cause has been told once.
    const warn = (problem: Problem): void => {
      if (!subheadLine || problem.data?.line !== subheadLine) context.warn(problem);
    };
    const resolved = resolveColumns(columns, { ...context, warn }, head.layout.impliedMark);
    const typed = new Map(context.findings.columns.map((finding) => [finding.name, finding]));
    context.findings.columns = listed.map((finding) => typed.get(finding.name) ?? finding);
    return resolved.map((column, i) => ({ ...column, name: columns[i].name, place: columns[i].place }));
  }

  /** Gives a row's values, in an array that it reuses, or undefined if the row is not data. */
  converter({ lastRow }: GridBody, columns: readonly GridColumn[]): (row: GridRow) => Value[] | undefined {
    const { skipped } = this;
    const places = columns.map(({ place }) => place);
    const converters = columns.map(({ convert }) => convert);
    const values: Value[] = columns.map(() => null);
    return (row) => {
      const { cells, number, line } = row;
      if (number > lastRow || !this.isUnderHeader(row) || (skipped.size && skipped.has(number))) return undefined;
      for (let i = 0; i < places.length; i++) {
        const cell = places[i] < cells.length ? cells[places[i]] : '';
        const value = converters[i](cell);
        values[i] = value === undefined ? columns[i].reject(cell, { line }) : value;
      }
      return values;
    };
  }

  private typedHeader(place: number): string {
    return cellText(this.head.header?.cells[place] ?? '').trim();
  }

  private headersAt(places: number[]): string[] {
    const typed = places.map((place) => this.typedHeader(place));
    // Name the real headers first, so that a blank one never takes the name of a real `column_3`.
    const named = uniqueNames(typed.filter(Boolean));
    const blanks = uniqueNames(
      places.flatMap((place, i) => (typed[i] ? [] : `column_${place + 1}`)),
      { taken: named },
    );
    [named, blanks].forEach((names) => names.reverse());
    return typed.map((text) => (text ? named : blanks).pop() as string);
  }

  private reportRepeats(places: number[], headers: string[]): void {
    headers.forEach((name, i) => {
      const typed = this.typedHeader(places[i]);
      if (typed && name !== typed)
        this.context.findings.notes.push(`The repeated header "${typed}" is named "${name}".`);
    });
  }

  private reportSkipped({ footer, lastRow, size }: GridBody): void {
    const { findings, options, warn } = this.context;
    if (footer.length) {
      const skipped = `Skipped ${counted(footer.length, 'row')} at the end, starting with ${showValue(rowText(footer[0]), 60)}.`;
      const likeness = this.likenessToData(footer[0]);
      const message = `${skipped} That looks like data. If this file has no total, lower the option "footerRows".`;
      const fix = optionFix('Skip only real totals', { footerRows: undefined, totals: options.totals ?? 'skip' });
      if (likeness > 1) warn(withFixes((likeness > 2 ? warning : note)(message, { line: footer[0].line }), fix));
      else findings.notes.push(skipped);
    }
    const totals = [...this.skipped].filter((number) => number <= lastRow).length;
    const empty = lastRow - this.head.headerEnd - size - totals;
    if (empty > 0) findings.notes.push(`Skipped ${counted(empty, 'empty row')}.`);
  }

  /**
   * `footerRows` set for last month's total would silently drop a row from a file that has no total. This counts the
   * columns that the first rows always fill, if the row fills them too.
   */
  private likenessToData(row: GridRow): number {
    const others = this.head.sample.filter(({ number }) => number < row.number);
    const always = this.head.surveys.flatMap((_, i) => (others.some(({ cells }) => isBlank(cells[i])) ? [] : i));
    return this.looks.of(row) || always.some((i) => isBlank(row.cells[i])) ? 0 : always.length;
  }
}

function checkDensity(columns: SurveyedColumn[], size: number): void {
  const filled = columns.reduce((sum, { survey }) => sum + survey.filled, 0);
  if (size * columns.length <= FREE_CELLS + filled * CELLS_PER_FILLED) return;
  const shape = `${counted(size, 'row')} of ${counted(columns.length, 'column')}`;
  throw dataError(`${shape} would be over the limit of 100 empty cells to each filled one. Remove the unused columns.`);
}
