import { counted, showValue } from '../../data/describe.ts';
import { warning, type Problem } from '../../data/problem.ts';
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
  private widths: number[] = [];
  private rows = 0;
  private unsplit = 0;
  private first?: { text: string; line: number; width: number };

  constructor(private readonly headerRow: number) {}

  add(row: GridRow): void {
    const { cells, number, line } = row;
    if (number === this.headerRow) {
      const widths = cells.length > 1 ? DELIMITERS.map(() => cells.length) : widthsOf(row);
      this.widths = widths.some((width) => width > 1) ? widths : [];
    } else if (this.widths.length && (cells.length > 1 || cells[0])) {
      this.rows++;
      const width = cells.length === 1 && widthsOf(row).find((each, i) => each > 1 && each === this.widths[i]);
      if (!width) return;
      this.unsplit++;
      this.first ??= { text: cellText(cells[0]), line, width };
    }
  }

  get problem(): Problem | undefined {
    const { first, unsplit, rows } = this;
    // One delimiter in a cell is weak evidence, unless every row has it.
    if (!first || (first.width === 2 && unsplit < rows)) return undefined;
    const cause = `${showValue(first.text, 60)} is one cell, but looks like a whole row (${counted(unsplit, 'such row')}).`;
    return warning(`${cause} Export the file again, with one delimiter and no quotes around whole lines.`, {
      line: first.line,
    });
  }
}
