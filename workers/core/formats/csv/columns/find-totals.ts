import { POWERS_OF_TEN } from '../../../data/decimal.ts';
import type { Cell, GridRow } from '../../grid/cell.ts';
import { mayBeTotalLabel } from '../../grid/total-labels.ts';
import { LABEL_CELLS, type TotalFinder, type TotalLooks } from '../../grid/totals.ts';
import { QUOTE, spanText, startsVisibly, type BlockScanner } from './scanner.ts';

/** A test of the bytes that every row with the look of a total passes. Only those are made into cells. */
function mayLookLikeTotal(block: BlockScanner, row: number, looks: TotalLooks): boolean {
  const { blankColumns } = looks;
  const { bytes, spans, stride } = block;
  for (let span = row * stride, seen = 0; span < (row + 1) * stride && seen < LABEL_CELLS; span += 2) {
    const start = spans[span];
    const end = spans[span + 1];
    if (start === end) continue;
    const first = bytes[start];
    const isSuspect = first === QUOTE || mayBeTotalLabel(bytes, start, end);
    if (isSuspect && looks.labelKind(spanText(bytes, start, end))) return true;
    if (startsVisibly(first)) seen++;
  }
  for (let i = 0; i < blankColumns.length; i++) if (block.isSurelyFilled(row, blankColumns[i])) return false;
  return blankColumns.length > 0;
}

/** Whether any of the block's first rows looks like a total. */
export function hasTotalLook(block: BlockScanner, count: number, looks: TotalLooks): boolean {
  for (let row = 0; row < count; row++)
    if (mayLookLikeTotal(block, row, looks) && looks.of(block.rowAt(row))) return true;
  return false;
}

export function addToFinder(block: BlockScanner, looks: TotalLooks, finder: TotalFinder): void {
  const { bytes, spans, stride } = block;
  const figures: GridRow = { cells: new Array<Cell>(stride / 2).fill(''), number: 0, line: 0 };
  const columns = looks.figureColumns.filter(({ place }) => 2 * place < stride);
  for (let row = 0; row < block.size; row++) {
    if (finder.needsWholeRow || mayLookLikeTotal(block, row, looks)) {
      const whole = block.rowAt(row);
      finder.add(whole, looks.of(whole));
      continue;
    }
    for (const { place, mark } of columns) {
      const span = row * stride + 2 * place;
      figures.cells[place] = figureAt(bytes, spans[span], spans[span + 1], mark.charCodeAt(0));
    }
    finder.add(figures, undefined);
  }
}

/** A plain number as such, and anything else as its text. */
function figureAt(bytes: Uint8Array, start: number, end: number, mark: number): Cell {
  if (start === end) return '';
  const first = bytes[start] === 45 ? start + 1 : start;
  let digits = 0;
  let point = end - 1;
  let at = first;
  for (; at < end; at++) {
    const byte = bytes[at];
    if (byte >= 48 && byte <= 57) digits = digits * 10 + byte - 48;
    else if (byte === mark && point === end - 1 && at < point) point = at;
    else break;
  }
  if (at < end || first === end || end - first > 15) return spanText(bytes, start, end);
  return (first === start ? digits : -digits) / POWERS_OF_TEN[end - 1 - point];
}
