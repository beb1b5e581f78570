import type { Value } from '../../data/value.ts';

export interface CellStyle {
  /** A number format code, such as `#,##0.00` or `0.0%`. Dates have their own by default. */
  format?: string;
  bold?: boolean;
  /** Colours are `RRGGBB`. */
  fill?: string;
  color?: string;
  /** A thin line above or below the cell. */
  border?: 'top' | 'bottom';
  indent?: number;
  align?: 'left' | 'center' | 'right';
}

export interface SheetRow {
  /** Text is never a formula, ISO dates become dates, and lists and records JSON text. */
  cells: readonly Value[];
  /** By column. Use the same objects for many cells: they are looked up by identity first. */
  styles?: readonly (CellStyle | undefined)[];
  /** The depth in the outline, whose summary rows stand above their details. Past 7 it counts as 7. */
  level?: number;
}

/** From 0, the last included. */
export interface CellRange {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface Sheet {
  /** A name that a workbook does not take is changed, with a warning. */
  name: string;
  rows: Iterable<SheetRow>;
  /** These are also repeated on every printed page. */
  frozenRows?: number;
  frozenColumns?: number;
  /** In characters. Columns without one are fitted to their cells, merged ones aside. */
  widths?: readonly (number | undefined)[];
  merges?: readonly CellRange[];
  /** Filter buttons on the last frozen row. */
  hasFilter?: boolean;
}

export const HEADER_STYLE: CellStyle = { bold: true, fill: 'EEF1F4', border: 'bottom' };

/** A plain table under a frozen, bold header. `styles` are those of the columns' cells. */
export function tableSheet(
  name: string,
  header: readonly string[],
  rows: Iterable<readonly Value[]>,
  styles?: SheetRow['styles'],
): Sheet {
  function* allRows(): Generator<SheetRow> {
    yield { cells: header, styles: header.map(() => HEADER_STYLE) };
    for (const cells of rows) yield { cells, styles };
  }
  return { name, rows: allRows(), frozenRows: 1, hasFilter: true };
}
