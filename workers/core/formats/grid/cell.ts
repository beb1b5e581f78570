/** A workbook's date, or text that the file itself marks as text, such as a code shown as `00042`. */
export interface TypedCell {
  type: 'date' | 'text';
  text: string;
}

/**
 * A string is the text as typed, and `''` for an empty cell. A number is equivalent to the text that `String` gives.
 */
export type Cell = string | number | bigint | boolean | TypedCell;

export interface GridRow {
  cells: Cell[];
  /** Its place among the rows, from 1, empty ones included. */
  number: number;
  /** The line of the file on which it starts. */
  line: number;
  /** Set by a workbook: a cell's formula is a `SUM` or `SUBTOTAL` of cells in other rows. */
  hasSum?: boolean;
}

export function cellText(cell: Cell): string {
  return typeof cell === 'object' ? cell.text : String(cell);
}

export function isBlank(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return cell === undefined;
  const first = cell.charCodeAt(0);
  return !(first > 32 && first < 127) && cell.trim() === '';
}

const NULL_MARKER = /^(NA|N\/A|#N\/A|NULL|-)$/i;

/** Whether this trimmed text means "no value" in a column of numbers, dates or booleans. */
export function isNullMarker(text: string): boolean {
  return text.length <= 4 && NULL_MARKER.test(text);
}

/** Trims the text, and converts the full-width digits and signs of East Asian keyboards to ASCII. */
export function normalizeDigits(typed: string): string {
  const text = typed.trim();
  return /[０-９]/.test(text) ? text.normalize('NFKC') : text;
}

export function readBoolean(text: string): boolean | undefined {
  if (text.length !== 4 && text.length !== 5) return undefined;
  const word = text.toLowerCase();
  return word === 'true' ? true : word === 'false' ? false : undefined;
}

export function isEmpty(cells: readonly Cell[]): boolean {
  for (let i = 0; i < cells.length; i++) if (!isBlank(cells[i])) return false;
  return true;
}

export function filledCount({ cells }: GridRow): number {
  return cells.reduce<number>((count, cell) => (isBlank(cell) ? count : count + 1), 0);
}

export function rowText({ cells }: GridRow): string {
  return cells
    .filter((cell) => !isBlank(cell))
    .map(cellText)
    .join(' · ');
}
