import { counted } from '../../data/describe.ts';
import { dataError, type EspalierError } from '../../data/problem.ts';
import type { Value } from '../../data/value.ts';
import { ByteBuffer } from '../bytes/byte-buffer.ts';
import { cellAddress, columnLetters, DECLARATION, MAIN_NAMESPACE } from './markup.ts';
import type { CellStyle, Sheet } from './sheet.ts';
import type { StyleSheet } from './styles.ts';
import { writeCell } from './write-cell.ts';

const [MAX_ROWS, MAX_COLUMNS, MAX_TEXT_LENGTH, MAX_OUTLINE_LEVEL] = [1_048_576, 16_384, 32_767, 7];
const [NARROWEST, WIDEST, PORTRAIT_WIDTH] = [8, 60, 95];
const FILTER_BUTTON = 2;
const PIECE_LENGTH = 1 << 18;
/** So many of a column's values are remembered, to spell each of them once. */
const MAX_KNOWN = 10_000;
const MAX_KEPT_BYTES = 1 << 24;
const utf8 = new TextEncoder();

const OPENINGS = {
  n: '><v>',
  b: ' t="b"><v>',
  inlineStr: ' t="inlineStr"><is><t>',
  spaced: ' t="inlineStr"><is><t xml:space="preserve">',
};
/** By the style's index. */
const heads: Record<keyof typeof OPENINGS, string[]> = { n: [], b: [], inlineStr: [], spaced: [] };

interface SpeltCell {
  style?: CellStyle;
  /** Where the markup after its address is kept. */
  from: number;
  to: number;
  length: number;
  width: number;
}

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
  const body: Uint8Array[] = [];
  const columns: { start: ByteBuffer; width: number; known: Map<Value, SpeltCell>; hits: number }[] = [];
  const markup = new ByteBuffer();
  // Holds the markup that is used again, and after it that of the cell in hand.
  const kept = new ByteBuffer();
  const number = new ByteBuffer();
  let [row, depth] = [0, 0];
  for (const { cells, styles, level = 0 } of sheet.rows) {
    if (row === MAX_ROWS) throw pastLimit(sheet, `more than ${counted(MAX_ROWS, 'row')}`);
    if (cells.length > MAX_COLUMNS) throw pastLimit(sheet, `more than ${counted(MAX_COLUMNS, 'column')}`);
    while (columns.length < cells.length)
      columns.push({
        start: new ByteBuffer().append(`<c r="${columnLetters(columns.length)}`),
        width: NARROWEST,
        known: new Map(),
        hits: 0,
      });
    const outline = Math.min(level, MAX_OUTLINE_LEVEL);
    const room = hasFilter && row === frozenRows - 1 ? FILTER_BUTTON : 0;
    number.length = 0;
    number.append(String(row + 1));
    markup.append(`<row r="${row + 1}"${outline ? ` outlineLevel="${outline}"` : ''}>`);
    for (let at = 0; at < cells.length; at++) {
      const value = cells[at];
      const style = styles?.[at];
      const column = columns[at];
      if (value === null) {
        if (style) markup.append(`<c r="${cellAddress(row, at)}" s="${styleSheet.indexOf(style, '')}"/>`);
        continue;
      }
      const repeats = column.known.size < MAX_KNOWN || column.hits > row / 4;
      let cell = repeats ? column.known.get(value) : undefined;
      if (cell && cell.style === style) column.hits++;
      else {
        cell = spell(value, style, styleSheet, kept);
        if (column.known.size < MAX_KNOWN && kept.length < MAX_KEPT_BYTES) column.known.set(value, cell);
        else kept.length = cell.from;
      }
      if (cell.length > MAX_TEXT_LENGTH)
        throw pastLimit(sheet, `more than ${counted(MAX_TEXT_LENGTH, 'character')} in ${cellAddress(row, at)}`);
      if (cell.width + room > column.width && !spanning.has(row * MAX_COLUMNS + at)) column.width = cell.width + room;
      markup.copy(column.start);
      markup.copy(number);
      markup.copy(kept, cell.from, cell.to);
    }
    markup.append('</row>');
    if (markup.length > PIECE_LENGTH) {
      body.push(markup.take());
    }
    depth = Math.max(depth, outline);
    row++;
  }

  const widths = columns.map(({ width }, column) => sheet.widths?.[column] ?? Math.min(width, WIDEST));
  const corner = cellAddress(Math.max(row, 1) - 1, Math.max(widths.length, 1) - 1);
  const filter = hasFilter && frozenRows && widths.length ? `A${frozenRows}:${corner}` : undefined;
  const [start, end] = [top(sheet, widths, depth, corner), bottom(sheet, widths, filter)];
  return { pieces: [utf8.encode(start), ...body, markup.take(), utf8.encode(end)], filter };
}

function spell(
  value: NonNullable<Value>,
  style: CellStyle | undefined,
  styleSheet: StyleSheet,
  kept: ByteBuffer,
): SpeltCell {
  const { type, content, format, shown } = writeCell(value, style?.format);
  const index = style || format ? styleSheet.indexOf(style, format) : 0;
  const kind = type === 'inlineStr' && /^\s|\s$|\n/.test(shown) ? 'spaced' : type;
  const head = (heads[kind][index] ??= `"${index ? ` s="${index}"` : ''}${OPENINGS[kind]}`);
  const tail = type === 'inlineStr' ? '</t></is></c>' : '</v></c>';
  const from = kept.length;
  kept.append(head).append(content).append(tail);
  return { style, from, to: kept.length, length: shown.length, width: widthOf(shown, style) };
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
