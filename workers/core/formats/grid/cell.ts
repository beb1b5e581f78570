/** A workbook's date, or text that the file itself marks as text, such as a code shown as `00042`. */
export interface MarkedCell {
  type: 'date' | 'text';
  text: string;
}

/** A string is as it was typed, and empty for an empty cell. A number stands for the text that `String` makes of it. */
export type Cell = string | number | bigint | boolean | MarkedCell;

export interface Row {
  cells: Cell[];
  /** Its place among the rows, from 1, empty ones included. */
  number: number;
  /** The line of the file on which it starts. */
  line: number;
}

export function cellText(cell: Cell): string {
  return typeof cell === 'object' ? cell.text : String(cell);
}

export function isBlank(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return cell === undefined;
  const first = cell.charCodeAt(0);
  return !(first > 32 && first < 127) && cell.trim() === '';
}

const GAP = /^(NA|N\/A|#N\/A|NULL|-)$/i;

/** Whether this trimmed text stands for no value, among numbers, dates or booleans. */
export function isGap(text: string): boolean {
  return text.length <= 4 && GAP.test(text);
}

/** Trimmed, and with the full-width digits and signs of East Asian keyboards made plain. */
export function figureText(typed: string): string {
  const text = typed.trim();
  return /[０-９]/.test(text) ? text.normalize('NFKC') : text;
}

export function readBoolean(text: string): boolean | undefined {
  if (text.length !== 4 && text.length !== 5) return undefined;
  const word = text.toLowerCase();
  return word === 'true' ? true : word === 'false' ? false : undefined;
}
