import { counted, showValue } from '../../data/describe.ts';
import { warning, type Problem } from '../../data/problem.ts';
import { cellText, type Row } from '../grid/cell.ts';

/** A delimiter before a space is punctuation. */
const DELIMITERS = [/,(?! )/, /;(?! )/, /\t/, /\|(?! )/];

function widthsOf({ cells }: Row): number[] {
  const text = cellText(cells[0]).replace(/"[^"]*"/g, '');
  return DELIMITERS.map((delimiter) => text.split(delimiter).length);
}

/**
 * Finds rows that stand whole in their first cell. A spreadsheet saves them so when it has opened a file with the
 * wrong delimiter, and they would pass for short rows.
 */
export class Lumps {
  /** How many cells the header has, under each delimiter. Empty if it is plainly one. */
  private widths: number[] = [];
  private rows = 0;
  private lumps = 0;
  private first?: { text: string; line: number; width: number };

  constructor(private readonly headerRow: number) {}

  add(row: Row): void {
    const { cells, number, line } = row;
    if (number === this.headerRow) {
      const widths = cells.length > 1 ? DELIMITERS.map(() => cells.length) : widthsOf(row);
      this.widths = widths.some((width) => width > 1) ? widths : [];
    } else if (this.widths.length && (cells.length > 1 || cells[0])) {
      this.rows++;
      const width = cells.length === 1 && widthsOf(row).find((each, i) => each > 1 && each === this.widths[i]);
      if (!width) return;
      this.lumps++;
      this.first ??= { text: cellText(cells[0]), line, width };
    }
  }

  get problem(): Problem | undefined {
    const { first, lumps, rows } = this;
    // One delimiter in a cell says little, unless every row has it.
    if (!first || (first.width === 2 && lumps < rows)) return undefined;
    const cause = `${showValue(first.text, 60)} is one cell, but looks like a whole row (${counted(lumps, 'such row')}).`;
    return warning(`${cause} Export the file again, with one delimiter and no quotes around whole lines.`, {
      line: first.line,
    });
  }
}
