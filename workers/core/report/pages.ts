import type { ReportSettings } from '../spec/report-settings.ts';
import { formatKeys, formatOf } from './columns.ts';
import { cellText, type FigureFormat } from './figures.ts';
import type { Line } from './folding.ts';
import { cellValue, charactersOf, labelCharacters, rowLabel, type Outline } from './outline.ts';
import type { OutlineRow } from './rows.ts';

// The report as sent to the page: text only, truncated to what a cell can show.

const MAX_TEXT_LENGTH = 500;

export interface ColumnLayout {
  key: string;
  title: string;
  group: string;
  numeric: boolean;
  characters: number;
  format: FigureFormat;
  /** The names under which a format may be saved for it, the most exact first. */
  formatKeys: string[];
  /** The key of a format shared with similar columns. */
  sharedKey: string;
  isPivoted: boolean;
  /** It has the totals of a cross table's rows. */
  isTotal: boolean;
}

export interface ReportLayout extends Pick<Outline, 'isFlat' | 'isComplete' | 'labelTitle' | 'depth'> {
  labelCharacters: number;
  columns: ColumnLayout[];
}

export function reportLayout(outline: Outline, settings?: ReportSettings): ReportLayout {
  const { isFlat, isComplete, labelTitle, depth } = outline;
  const columns = outline.columns.map((column) => {
    const { key, title, group, numeric, isPivoted, totalKey } = column;
    const shared = { sharedKey: totalKey ?? column.sharedKey, isTotal: key === totalKey };
    const format = formatOf(column, settings);
    const characters = charactersOf(column, format);
    return { key, title, group, numeric, ...shared, isPivoted, format, characters, formatKeys: formatKeys(column) };
  });
  return { isFlat, isComplete, labelTitle, labelCharacters: labelCharacters(outline), depth, columns };
}

export interface ReportRow extends Pick<Line<OutlineRow>, 'address' | 'state'> {
  /** Its index in the list, if it is an item of the top list. */
  item?: number;
  label: string;
  /** Null where the row has no such field. */
  cells: (string | null)[];
}

export function reportRows(outline: Outline, lines: Line<OutlineRow>[], settings?: ReportSettings): ReportRow[] {
  const formats = outline.columns.map((column) => formatOf(column, settings));
  return lines.map(({ node: row, address, state }) => ({
    address,
    state,
    item: !row.parent && typeof row.key === 'number' ? row.key : undefined,
    label: rowLabel(outline, row, MAX_TEXT_LENGTH),
    cells: outline.columns.map((column, i) => {
      const value = cellValue(row, column);
      return value === undefined ? null : cellText(value, formats[i], MAX_TEXT_LENGTH);
    }),
  }));
}
