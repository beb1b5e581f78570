import type { Decimal } from '../../spec/reading-options.ts';
import { cellText, filledCount, isBlank, normalizeDigits, rowText, type Cell, type GridRow } from './cell.ts';
import { ownMark, unanimous } from './conventions.ts';
import type { GridHead } from './head.ts';
import { readNumeral, readPlainNumber } from './numbers.ts';
import { totalLabelKind } from './total-labels.ts';
import {
  addFigures,
  confirmedTotals,
  emptySums,
  isNearlySum,
  type Candidate,
  type Look,
  type Sums,
} from './total-sums.ts';

/** A total's label is among this many of its row's first filled cells. */
export const LABEL_CELLS = 5;
/** The share of the sample's rows that a column of labels fills. */
export const LABEL_SHARE = 0.4;
/** So many rows may follow the last total, such as a source or a date of printing. */
export const MAX_REMARKS = 3;
/** Bounds the memory for a look that a file's ordinary rows have. */
const MAX_ALIKE = 100_000;
const CACHE_SIZE = 4096;

export interface RowLook {
  look: Look;
  label: string;
}

export interface TotalRow extends RowLook {
  number: number;
  line: number;
  /** How many rows follow it. */
  rowsBelow: number;
  /** Whether it is the first row under the header. */
  isFirst: boolean;
}

export interface Totals {
  found: TotalRow[];
  /** Rows that are plainly meant as totals, but do not add up. */
  doubtful: TotalRow[];
  /** The numbers of the rows of text under a last total. */
  remarks: number[];
}

export const NO_TOTALS: Totals = { found: [], doubtful: [], remarks: [] };

/** Tells the rows that look like totals. Which columns have labels, and which figures, it takes from the first rows. */
export class TotalLooks {
  readonly figureColumns: { place: number; mark: Decimal }[];
  /** A row with all of these blank looks like a total. There may be none. */
  readonly blankColumns: readonly number[];
  private readonly labelColumns: number[];
  private readonly ordinaryTexts = new Set<string>();

  constructor({ sample, surveys, layout }: GridHead, givenMark?: Decimal) {
    const fileMark = unanimous(surveys.map(ownMark)) ?? layout.impliedMark ?? '.';
    const others = surveys.map((survey) => survey.filled - survey.count('number') - survey.count('nullMarker'));
    this.figureColumns = surveys.flatMap((survey, place) =>
      survey.count('number') >= others[place] ? { place, mark: givenMark ?? ownMark(survey) ?? fileMark } : [],
    );
    const isCommon = (count: number): boolean => count > 0 && count >= sample.length * LABEL_SHARE;
    const labels = others.flatMap((count, place) => (isCommon(count) ? place : []));
    // With no text, the first column is the label: a year or an account number.
    const filled = surveys.flatMap((survey, place) => (isCommon(survey.filled) ? place : []));
    this.labelColumns = labels.length || filled.length < 2 ? labels : filled.slice(0, 1);

    // Ordinary rows lack a last label too often, so that look counts only where the first rows prove it.
    this.blankColumns = this.labelColumns.slice(-1);
    const trial = new TotalFinder(this, false);
    if (labels.length > 1) for (const row of sample) trial.add(row, this.of(row));
    if (trial.finish().found.filter(({ look }) => look === 'partial').length < 2) this.blankColumns = this.labelColumns;
  }

  of(row: GridRow): RowLook | undefined {
    const { cells } = row;
    let worded: RowLook | undefined;
    for (let i = 0, seen = 0; i < cells.length && seen < LABEL_CELLS; i++) {
      if (isBlank(cells[i])) continue;
      seen++;
      const look = this.labelKind(cells[i]);
      if (look === 'bare') return { look, label: cellText(cells[i]).trim() };
      if (look) worded ??= { look, label: cellText(cells[i]).trim() };
    }
    if (worded) return worded;
    if (row.hasSum) return { look: 'formula', label: rowText(row) };
    if (!areBlank(cells, this.blankColumns)) return undefined;
    return { look: areBlank(cells, this.labelColumns) ? 'blank' : 'partial', label: rowText(row) };
  }

  labelKind(cell: Cell): Look | undefined {
    const text = typeof cell === 'object' ? cell.text : cell;
    if (typeof text !== 'string' || (isDigit(text, 0) && isDigit(text, text.length - 1))) return undefined;
    if (this.ordinaryTexts.has(text)) return undefined;
    const kind = totalLabelKind(text);
    if (!kind && this.ordinaryTexts.size < CACHE_SIZE) this.ordinaryTexts.add(text);
    return kind;
  }
}

const isDigit = (text: string, at: number): boolean => text.charCodeAt(at) >= 48 && text.charCodeAt(at) <= 57;

function areBlank(cells: readonly Cell[], places: readonly number[]): boolean {
  for (const place of places) if (!isBlank(cells[place])) return false;
  return places.length > 0;
}

function figureOf(cell: Cell | undefined, mark: Decimal): number {
  if (typeof cell === 'number' || typeof cell === 'bigint') return Number(cell);
  if (!cell || cell === true) return NaN;
  const text = cellText(cell);
  const plain = readPlainNumber(text, mark.charCodeAt(0));
  return Number.isNaN(plain) ? Number(readNumeral(normalizeDigits(text), mark)?.value ?? NaN) : plain;
}

/** A pass over the rows under the header that finds the totals among them. It keeps only those that look like one. */
export class TotalFinder {
  private readonly candidates: (Candidate & RowLook & { number: number; line: number; index: number })[] = [];
  private readonly counts = new Map<string, number>();
  private readonly figures: number[];
  private sums: Sums;
  private size = 0;
  /** The rows since the last candidate, as long as they could be remarks. */
  private remarks?: number[];

  /** `isExpected`: the user has said that these files have totals. */
  constructor(
    private readonly looks: TotalLooks,
    private readonly isExpected: boolean,
  ) {
    this.figures = looks.figureColumns.map(() => NaN);
    this.sums = emptySums(this.figures.length);
  }

  /** Whether the next row must be given whole. Of any other row without a look, only the figures are read. */
  get needsWholeRow(): boolean {
    return this.remarks !== undefined;
  }

  add(row: GridRow, look: RowLook | undefined): void {
    const { figures } = this;
    const { figureColumns } = this.looks;
    for (let i = 0; i < figures.length; i++)
      figures[i] = figureOf(row.cells[figureColumns[i].place], figureColumns[i].mark);
    this.size++;
    if (look && this.addCandidate(row, look)) return;
    addFigures(this.sums, figures);
    if (!this.remarks) return;
    const isRemark = this.remarks.length < MAX_REMARKS && filledCount(row) === 1 && figures.every(Number.isNaN);
    this.remarks = isRemark ? [...this.remarks, row.number] : undefined;
  }

  private addCandidate({ number, line }: GridRow, { look, label }: RowLook): boolean {
    if (look !== 'bare' && this.figures.every(Number.isNaN)) return false;
    const key = look === 'bare' || look === 'worded' ? `:${label.toLowerCase()}` : look;
    const count = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, count);
    if (count > MAX_ALIKE && look !== 'bare') return false;
    const { sums: above, size: index } = this;
    this.candidates.push({ look, label, key, number, line, index, above, figures: [...this.figures] });
    this.sums = emptySums(this.figures.length);
    this.remarks = [];
    return true;
  }

  finish(): Totals {
    const { candidates, counts, size } = this;
    const confirmed = confirmedTotals(candidates, this.sums, this.isExpected);
    const totals: Totals = { found: [], doubtful: [], remarks: [] };
    const ordinary = candidates.reduce((sums, { above }) => sums.map((sum, at) => sum + above[at]), this.sums);
    for (const candidate of candidates) {
      const { look, label, key, number, line, index } = candidate;
      const row = { look, label, number, line, rowsBelow: size - index, isFirst: index === 1 };
      const isAlone = counts.get(key) === 1;
      const isOnTop = row.isFirst && look === 'bare' && isAlone && size > 2;
      const isAtAnEnd = row.isFirst || row.rowsBelow <= (this.remarks?.length ?? 0);
      if (confirmed.has(candidate)) totals.found.push(row);
      else if (look === 'worded' && isAlone && isAtAnEnd && isNearlySum(candidate, ordinary)) totals.doubtful.push(row);
      else if (isOnTop || (index > 2 && (look === 'bare' || (look === 'formula' && isAlone))))
        totals.doubtful.push(row);
    }
    if (this.remarks && totals.found.at(-1)?.rowsBelow === this.remarks.length) totals.remarks = this.remarks;
    return totals;
  }
}
