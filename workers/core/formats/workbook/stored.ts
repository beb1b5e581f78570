import { dataError } from '../../data/problem.ts';
import type { Cell, GridRow } from '../grid/cell.ts';
import type { CellRange } from './sheet.ts';

/** A sheet of a workbook in any format. */
export interface StoredSheet {
  name: string;
  isHidden: boolean;
  hasData: boolean;
  readInto(grid: SheetGrid): void | Promise<void>;
}

const FREE_CELLS = 5_000_000;
const CELLS_PER_STORED = 100;
const MAX_CURRENCIES = 20;

/**
 * Takes a sheet's cells in any order. A few bytes can name a distant cell or a huge merged range, so it limits the
 * number of cells.
 */
export class SheetGrid {
  readonly merges: CellRange[] = [];
  /** By column, the rows of its error cells. */
  readonly errors = new Map<number, number[]>();
  /** By column, in order of first use. */
  readonly currencies = new Map<number, { currency: string; firstRow: number; lastRow: number }[]>();
  private readonly byIndex = new Map<number, GridRow>();
  private last?: GridRow;
  private cellBudget = FREE_CELLS;

  /** Rows and columns count from 0. */
  put(row: number, column: number, cell: Cell): void {
    if (cell === '') return;
    this.cellBudget += CELLS_PER_STORED;
    this.set(row, column, cell);
  }

  /** A cell such as `#DIV/0!`. */
  putError(row: number, column: number, error: string): void {
    this.put(row, column, error);
    if (!this.errors.get(column)?.push(row)) this.errors.set(column, [row]);
  }

  /** Notes the currency that a number's format shows. */
  markCurrency(row: number, column: number, currency: string): void {
    let uses = this.currencies.get(column);
    if (!uses) this.currencies.set(column, (uses = []));
    const use = uses.find((known) => known.currency === currency);
    if (use) use.lastRow = row;
    else if (uses.length < MAX_CURRENCIES) uses.push({ currency, firstRow: row, lastRow: row });
  }

  /** Notes that a cell of the row, which has been put, adds up other rows. */
  markSum(row: number): void {
    const marked = this.byIndex.get(row);
    if (marked) marked.hasSum = true;
  }

  /** Copies the first cell of each range across it, from `firstRow` on and within the sheet's data. */
  fill(ranges: readonly CellRange[], firstRow: number): void {
    if (!ranges.length) return;
    const rows = this.rows();
    const lastRow = (rows.at(-1)?.number ?? 0) - 1;
    const lastColumn = rows.reduce((width, { cells }) => Math.max(width, cells.length), 0) - 1;
    for (const { top, left, bottom, right } of ranges) {
      const cell = this.at(top, left);
      for (let row = Math.max(top, firstRow); row <= Math.min(bottom, lastRow); row++) {
        for (let column = left; column <= Math.min(right, lastColumn); column++) this.set(row, column, cell);
      }
    }
  }

  rows(): GridRow[] {
    return [...this.byIndex.values()].sort((a, b) => a.number - b.number);
  }

  at(row: number, column: number): Cell {
    return this.byIndex.get(row)?.cells[column] ?? '';
  }

  filledIn(row: number): number {
    return this.byIndex.get(row)?.cells.filter((cell) => cell !== '').length ?? 0;
  }

  set(index: number, column: number, cell: Cell): void {
    let row = this.last?.number === index + 1 ? this.last : this.byIndex.get(index);
    if (!row) this.byIndex.set(index, (row = { cells: [], number: index + 1, line: index + 1 }));
    this.last = row;
    this.cellBudget -= Math.max(1, column + 1 - row.cells.length);
    if (this.cellBudget < 0) {
      const limit = `the limit of ${CELLS_PER_STORED} empty or merged cells to each filled one`;
      throw dataError(`This sheet is over ${limit}. Delete what lies far from the table.`, { line: index + 1 });
    }
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = cell;
  }
}
