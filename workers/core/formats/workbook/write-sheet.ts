import { counted } from '../../data/describe.ts';
import { dataError, type EspalierError } from '../../data/problem.ts';
import { cellAddress, columnLetters, DECLARATION, MAIN_NAMESPACE } from './markup.ts';
import type { Sheet, SheetRow } from './sheet.ts';
import type { StyleSheet } from './styles.ts';
import { RowWriter } from './write-rows.ts';

const [MAX_ROWS, MAX_COLUMNS, MAX_TEXT_LENGTH, MAX_OUTLINE_LEVEL] = [1_048_576, 16_384, 32_767, 7];
const [NARROWEST, WIDEST, PORTRAIT_WIDTH] = [8, 60, 95];
const FILTER_BUTTON = 2;
const utf8 = new TextEncoder();

export interface WrittenSheet {
  /** The markup, in pieces. */
  pieces: Uint8Array[];
  /** Such as `A1:D20`. */
  filter?: string;
}

function pastLimit({ name }: Sheet, what: string): EspalierError {
  return dataError(`The sheet "${name}" would have ${what}, the limit of a workbook. Write CSV or Parquet instead.`);
}

export function writeSheet(sheet: Sheet, styleSheet: StyleSheet): WrittenSheet {
  const { frozenRows = 0, merges = [], hasFilter } = sheet;
  const spanning = new Set(
    merges.filter(({ left, right }) => right > left).map(({ top, left }) => top * MAX_COLUMNS + left),
  );
  const body = new RowWriter(styleSheet);
  const fitted: number[] = [];
  let [row, depth] = [0, 0];
  const add = ({ cells, styles, level = 0 }: SheetRow): void => {
    if (row === MAX_ROWS) throw pastLimit(sheet, `more than ${counted(MAX_ROWS, 'row')}`);
    if (cells.length > MAX_COLUMNS) throw pastLimit(sheet, `more than ${counted(MAX_COLUMNS, 'column')}`);
    while (fitted.length < cells.length) fitted.push(NARROWEST);
    const outline = Math.min(level, MAX_OUTLINE_LEVEL);
    const room = hasFilter && row === frozenRows - 1 ? FILTER_BUTTON : 0;
    body.startRow(cells.length, outline);
    for (let column = 0; column < cells.length; column++) {
      const value = cells[column];
      const style = styles?.[column];
      if (value === null) {
        if (style) body.addBlank(column, style);
        continue;
      }
      const { length, width } = body.add(column, value, style);
      if (length > MAX_TEXT_LENGTH)
        throw pastLimit(sheet, `more than ${counted(MAX_TEXT_LENGTH, 'character')} in ${cellAddress(row, column)}`);
      if (width + room > fitted[column] && !spanning.has(row * MAX_COLUMNS + column)) fitted[column] = width + room;
    }
    body.endRow();
    depth = Math.max(depth, outline);
    row++;
  };
  for (const each of sheet.rows) add(each);

  const widths = fitted.map((width, column) => sheet.widths?.[column] ?? Math.min(width, WIDEST));
  const corner = cellAddress(Math.max(row, 1) - 1, Math.max(widths.length, 1) - 1);
  const filter = hasFilter && frozenRows && widths.length ? `A${frozenRows}:${corner}` : undefined;
  const [start, end] = [top(sheet, widths, depth, corner), bottom(sheet, widths, filter)];
  return { pieces: [utf8.encode(start), ...body.finish(), utf8.encode(end)], filter };
}

function top(sheet: Sheet, widths: number[], depth: number, corner: string): string {
  const columns = widths.map((width, i) => `<col min="${i + 1}" max="${i + 1}" width="${width}" customWidth="1"/>`);
  return [
    `${DECLARATION}<worksheet xmlns="${MAIN_NAMESPACE}">`,
    '<sheetPr><outlinePr summaryBelow="0"/><pageSetUpPr fitToPage="1"/></sheetPr>',
    `<dimension ref="A1:${corner}"/>`,
    `<sheetViews><sheetView workbookViewId="0">${pane(sheet)}</sheetView></sheetViews>`,
    `<sheetFormatPr defaultRowHeight="15"${depth ? ` outlineLevelRow="${depth}"` : ''}/>`,
    columns.length ? `<cols>${columns.join('')}</cols>` : '',
    '<sheetData>',
  ].join('');
}

function pane({ frozenRows = 0, frozenColumns = 0 }: Sheet): string {
  if (!frozenRows && !frozenColumns) return '';
  const splits = (frozenColumns ? ` xSplit="${frozenColumns}"` : '') + (frozenRows ? ` ySplit="${frozenRows}"` : '');
  const active = (frozenRows ? 'bottom' : 'top') + (frozenColumns ? 'Right' : 'Left');
  return `<pane${splits} topLeftCell="${columnLetters(frozenColumns)}${frozenRows + 1}" activePane="${active}" state="frozen"/>`;
}

function bottom({ merges = [] }: Sheet, widths: number[], filter?: string): string {
  const merged = merges.map(
    (m) => `<mergeCell ref="${cellAddress(m.top, m.left)}:${cellAddress(m.bottom, m.right)}"/>`,
  );
  const isWide = widths.reduce((sum, width) => sum + width, 0) > PORTRAIT_WIDTH;
  return [
    '</sheetData>',
    filter ? `<autoFilter ref="${filter}"/>` : '',
    merged.length ? `<mergeCells count="${merged.length}">${merged.join('')}</mergeCells>` : '',
    '<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.6" header="0.3" footer="0.3"/>',
    `<pageSetup orientation="${isWide ? 'landscape' : 'portrait'}" fitToWidth="1" fitToHeight="0"/></worksheet>`,
  ].join('');
}
