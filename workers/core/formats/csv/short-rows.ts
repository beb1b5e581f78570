import { counted } from '../../data/describe.ts';
import { note, warning } from '../../data/problem.ts';
import type { ReadContext } from '../format.ts';
import { optionFix, withFixes } from '../grid/fixes.ts';
import type { GridHead } from '../grid/head.ts';

/** So many whole rows show that a program wrote the file, and that it writes every cell. */
const TELLING_ROWS = 10;

/** Detects a file that was cut short: it stops, with no line end, in the only row that lacks cells. */
export class ShortRows {
  readonly width: number;
  private count = 0;
  private first?: { cells: number; number: number; line: number };

  constructor({ header, surveys }: GridHead) {
    this.width = header?.cells.length ?? surveys.length;
  }

  add(cells: number, number: number, line: number): void {
    if (cells >= this.width) return;
    this.count++;
    this.first ??= { cells, number, line };
  }

  /** `size` is the number of rows of data, and `openRow` the number of a last row that has no line end. */
  report(size: number, openRow: number | undefined, { warn }: ReadContext): void {
    const { first, width } = this;
    if (!first || this.count > 1 || first.number !== openRow) return;
    const cause = `The file stops in this row, after ${first.cells} of its ${counted(width, 'cell')}. Was it cut short?`;
    const remedy = 'If so, export or download it again. If the row is whole, put a line end after it.';
    // One cell may well be a closing remark.
    const say = size > TELLING_ROWS && first.cells > 1 ? warning : note;
    warn(withFixes(say(`${cause} ${remedy}`, { line: first.line }), optionFix('Skip the last row', { footerRows: 1 })));
  }
}
