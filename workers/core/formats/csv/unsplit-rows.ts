import { counted, showValue } from '../../data/describe.ts';
import { warning } from '../../data/problem.ts';
import type { ReadContext } from '../format.ts';
import { cellText, type GridRow } from '../grid/cell.ts';

/** A delimiter before a space is punctuation. */
const DELIMITERS = [/,(?! )/, /;(?! )/, /\t/, /\|(?! )/];

function widthsOf({ cells }: GridRow): number[] {
  const text = cellText(cells[0]).replace(/"[^"]*"/g, '');
  return DELIMITERS.map((delimiter) => text.split(delimiter).length);
}

/**
 * Detects whole rows that are in their first cell. A spreadsheet saves them like that after opening a file with the
 * wrong delimiter, and they would otherwise be read as short rows.
 */
export class UnsplitRows {
  /** The header's number of cells under each delimiter. Empty if it is one cell under all of them. */
  private readonly widths: number[];
  private unsplit = 0;
  private first?: { text: string; line: number; width: number };

  constructor(header?: GridRow) {
    const widths = !header
      ? []
      : header.cells.length > 1
        ? DELIMITERS.map(() => header.cells.length)
        : widthsOf(header);
    this.widths = widths.some((width) => width > 1) ? widths : [];
  }

  /** False if no row can be one, so that none need be added. */
  get isWatching(): boolean {
    return this.widths.length > 0;
  }

  add(row: GridRow): void {
    if (row.cells.length > 1 || !this.isWatching) return;
    const width = widthsOf(row).find((each, i) => each > 1 && each === this.widths[i]);
    if (!width) return;
    this.unsplit++;
    this.first ??= { text: cellText(row.cells[0]), line: row.line, width };
  }

  /** `size` is the number of rows of data. */
  report(size: number, { options, warn }: ReadContext): void {
    const { first, unsplit } = this;
    // One delimiter in a cell is weak evidence, unless every row has it.
    if (!first || options.delimiter || (first.width === 2 && unsplit < size)) return;
    const cause = `${showValue(first.text, 60)} is one cell, but looks like a whole row (${counted(unsplit, 'such row')}).`;
    const remedy = 'Export the file again, with one delimiter and no quotes around whole lines.';
    warn(warning(`${cause} ${remedy}`, { line: first.line }));
  }
}
