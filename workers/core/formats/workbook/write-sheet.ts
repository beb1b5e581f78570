import { counted } from '../../data/describe.ts';
import { dataError, type EspalierError } from '../../data/problem.ts';
import { cellAddress, columnLetters, DECLARATION, MAIN_NAMESPACE } from './markup.ts';
import type { CellStyle, Sheet } from './sheet.ts';
import type { StyleSheet } from './styles.ts';
import { writeCell } from './write-cell.ts';

const [MAX_ROWS, MAX_COLUMNS, MAX_TEXT_LENGTH, MAX_OUTLINE_LEVEL] = [1_048_576, 16_384, 32_767, 7];
const [NARROWEST, WIDEST, PORTRAIT_WIDTH] = [8, 60, 95];
const FILTER_BUTTON = 2;

export interface WrittenSheet {
  /** The markup, in pieces. */
  pieces: string[];
  /** Such as `A1:D20`. */
  filter?: string;
}

function pastLimit({ name }: Sheet, what: string): EspalierError {
  return dataError(`The sheet "${name}" would have ${what}, the limit of a workbook. Write CSV or Parquet instead.`);
}

export function writeSheet(sheet: Sheet, styleSheet: StyleSheet): WrittenSheet {
  const { frozenRows = 0, merges = [], hasFilter } = sheet;
  const spanning = new Set(
    merges.filter(({ left, right }) => right > left).map(({ top, left }) => cellAddress(top, left)),
  );
  const body: string[] = [];
  const fitted: number[] = [];
  let [row, depth] = [0, 0];
  for (const { cells, styles, level = 0 } of sheet.rows) {
    if (row === MAX_ROWS) throw pastLimit(sheet, `more than ${counted(MAX_ROWS, 'row')}`);
    if (cells.length > MAX_COLUMNS) throw pastLimit(sheet, `more than ${counted(MAX_COLUMNS, 'column')}`);
    while (fitted.length < cells.length) fitted.push(NARROWEST);
    const outline = Math.min(level, MAX_OUTLINE_LEVEL);
    const room = hasFilter && row === frozenRows - 1 ? FILTER_BUTTON : 0;
    const markup = cells.map((value, column) => {
      const [address, style] = [cellAddress(row, column), styles?.[column]];
      if (value === null) return style ? `<c r="${address}" s="${styleSheet.indexOf(style, '')}"/>` : '';
      const { type, content, format, shown } = writeCell(value, style?.format);
      if (shown.length > MAX_TEXT_LENGTH)
        throw pastLimit(sheet, `more than ${counted(MAX_TEXT_LENGTH, 'character')} in ${address}`);
      if (!spanning.has(address)) fitted[column] = Math.max(fitted[column], widthOf(shown, style) + room);
      const index = styleSheet.indexOf(style, format);
      return `<c r="${address}"${index ? ` s="${index}"` : ''}${type === 'n' ? '' : ` t="${type}"`}>${content}</c>`;
    });
    body.push([`<row r="${++row}"${outline ? ` outlineLevel="${outline}"` : ''}>`, ...markup, '</row>'].join(''));
    depth = Math.max(depth, outline);
  }

  const widths = fitted.map((width, column) => sheet.widths?.[column] ?? Math.min(width, WIDEST));
  const corner = cellAddress(Math.max(row, 1) - 1, Math.max(widths.length, 1) - 1);
  const filter = hasFilter && frozenRows && widths.length ? `A${frozenRows}:${corner}` : undefined;
  return { pieces: [top(sheet, widths, depth, corner), ...body, bottom(sheet, widths, filter)], filter };
}

function widthOf(text: string, { bold, indent = 0 }: CellStyle = {}): number {
  const start = text.slice(0, WIDEST);
  const wide = start.match(/[\u1100-\u11ff\u2e80-\ud7af\uf900-\ufaff\uff00-\uff60]/g)?.length ?? 0;
  return Math.ceil((start.length + wide) * (bold ? 1.15 : 1.05) + indent * 1.5) + 2;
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
