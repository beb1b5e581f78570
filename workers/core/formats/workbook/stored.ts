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

/**
 * Takes a sheet's cells in any order. A few bytes can name a distant cell or a huge merged range, so it limits the
 * number of cells.
 */
export class SheetGrid {
  readonly merges: CellRange[] = [];
  private readonly byIndex = new Map<number, GridRow>();
  private cellBudget = FREE_CELLS;

  /** Rows and columns count from 0. */
  put(row: number, column: number, cell: Cell): void {
    if (cell === '') return;
    this.cellBudget += CELLS_PER_STORED;
    this.set(row, column, cell);
  }

  /** Copies each merged cell's value across its range, from `firstRow` on and within the sheet's data. */
  fillMerges(firstRow: number): number {
    const rows = this.rows();
    const lastRow = (rows.at(-1)?.number ?? 0) - 1;
    const lastColumn = rows.reduce((width, { cells }) => Math.max(width, cells.length), 0) - 1;
    const filled = this.merges.filter(({ top, left, bottom }) => bottom >= firstRow && this.at(top, left) !== '');
    for (const { top, left, bottom, right } of filled) {
      const cell = this.at(top, left);
      for (let row = Math.max(top, firstRow); row <= Math.min(bottom, lastRow); row++) {
        for (let column = left; column <= Math.min(right, lastColumn); column++) this.set(row, column, cell);
      }
    }
    return filled.length;
  }

  rows(): GridRow[] {
    return [...this.byIndex.values()].sort((a, b) => a.number - b.number);
  }

  private at(row: number, column: number): Cell {
    return this.byIndex.get(row)?.cells[column] ?? '';
  }

  private set(index: number, column: number, cell: Cell): void {
    let row = this.byIndex.get(index);
    if (!row) this.byIndex.set(index, (row = { cells: [], number: index + 1, line: index + 1 }));
    this.cellBudget -= Math.max(1, column + 1 - row.cells.length);
    if (this.cellBudget < 0) {
      const limit = `the limit of ${CELLS_PER_STORED} empty or merged cells to each filled one`;
      throw dataError(`This sheet is over ${limit}. Delete what lies far from the table.`, { line: index + 1 });
    }
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = cell;
  }
}
