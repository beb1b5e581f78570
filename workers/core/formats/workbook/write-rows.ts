import type { Value } from '../../data/value.ts';
import { ByteBuffer } from '../bytes/byte-buffer.ts';
import { cellAddress, columnLetters } from './markup.ts';
import type { CellStyle } from './sheet.ts';
import type { StyleSheet } from './styles.ts';
import { FIRST_LONG, writeCell } from './write-cell.ts';

const PIECE_BYTES = 1 << 18;
/** So many of a column's values are remembered, to spell each of them once. */
const MAX_KNOWN = 2000;
const MAX_KEPT_BYTES = 1 << 24;
const MEASURED_LENGTH = 60;

const OPENINGS = {
  n: '><v>',
  b: ' t="b"><v>',
  inlineStr: ' t="inlineStr"><is><t>',
  spaced: ' t="inlineStr"><is><t xml:space="preserve">',
};
const [VALUE_END, TEXT_END] = ['</v></c>', '</t></is></c>'].map((text) => new ByteBuffer().append(text));

export interface SpeltCell {
  style?: CellStyle;
  /** In characters: its text's, and what it needs of its column. */
  length: number;
  width: number;
  /** Where the markup after its address is kept. */
  from: number;
  to: number;
}

interface ColumnMemory {
  start: ByteBuffer;
  known: Map<Value, SpeltCell>;
  hits: number;
  /** A formatted number. Those from 0 up to it have the same tags, and are no wider. */
  widest?: { value: number; cell: SpeltCell; head: ByteBuffer };
}

/** The markup of a sheet's rows, as UTF-8. */
export class RowWriter {
  private readonly pieces: Uint8Array[] = [];
  private readonly markup = new ByteBuffer();
  /** The markup of known cells, and after it that of the cell in hand. */
  private readonly kept = new ByteBuffer();
  private readonly rowNumber = new ByteBuffer();
  private readonly columns: ColumnMemory[] = [];
  /** By the style's index. */
  private readonly heads: Record<keyof typeof OPENINGS, ByteBuffer[]> = { n: [], b: [], inlineStr: [], spaced: [] };
  private row = 0;

  constructor(private readonly styleSheet: StyleSheet) {}

  startRow(width: number, level: number): void {
    const { columns } = this;
    while (columns.length < width) {
      const start = new ByteBuffer().append(`<c r="${columnLetters(columns.length)}`);
      columns.push({ start, known: new Map(), hits: 0, widest: undefined });
    }
    this.rowNumber.length = 0;
    this.markup.append('<row r="').copy(this.rowNumber.append(String(this.row + 1)));
    this.markup.append(level ? `" outlineLevel="${level}">` : '">');
  }

  endRow(): void {
    this.row++;
    if (this.markup.append('</row>').length > PIECE_BYTES) this.pieces.push(this.markup.take());
  }

  addBlank(at: number, style: CellStyle): void {
    this.markup.append(`<c r="${cellAddress(this.row, at)}" s="${this.styleSheet.indexOf(style, '')}"/>`);
  }

  /** Returns the cell, or a wider one of its column. */
  add(at: number, value: NonNullable<Value>, style: CellStyle | undefined): SpeltCell {
    const { markup, kept } = this;
    const column = this.columns[at];
    const { known, widest } = column;
    markup.copy(column.start);
    markup.copy(this.rowNumber);
    if (typeof value === 'number' && widest && widest.cell.style === style && value >= 0 && value <= widest.value) {
      markup.copy(widest.head);
      markup.append(String(value)).copy(VALUE_END);
      return widest.cell;
    }
    let cell = known.size < MAX_KNOWN || column.hits > this.row / 4 ? known.get(value) : undefined;
    if (cell && cell.style === style) column.hits++;
    else {
      cell = this.spell(value, style, column);
      if (known.size < MAX_KNOWN && kept.length < MAX_KEPT_BYTES) known.set(value, cell);
      else kept.length = cell.from;
    }
    markup.copy(kept, cell.from, cell.to);
    return cell;
  }

  finish(): Uint8Array[] {
    return [...this.pieces, this.markup.take()];
  }

  private spell(value: NonNullable<Value>, style: CellStyle | undefined, column: ColumnMemory): SpeltCell {
    const { kept } = this;
    const { type, content, format, shown } = writeCell(value, style?.format);
    const index = style || format ? this.styleSheet.indexOf(style, format) : 0;
    const kind = type === 'inlineStr' && (shown.trim().length < shown.length || shown.includes('\n')) ? 'spaced' : type;
    const head = (this.heads[kind][index] ??= new ByteBuffer().append(
      `"${index ? ` s="${index}"` : ''}${OPENINGS[kind]}`,
    ));
    const from = kept.length;
    kept.copy(head);
    kept.append(content).copy(type === 'inlineStr' ? TEXT_END : VALUE_END);
    const cell = { style, length: shown.length, width: widthOf(shown, style), from, to: kept.length };
    if (typeof value === 'number' && style?.format && value >= 0 && value < FIRST_LONG)
      column.widest = { value, cell, head };
    return cell;
  }
}

const WIDE = /[\u1100-\u11ff\u2e80-\ud7af\uf900-\ufaff\uff00-\uff60]/;

function widthOf(text: string, style?: CellStyle): number {
  const length = Math.min(text.length, MEASURED_LENGTH);
  let wide = 0;
  for (let at = 0; at < length; at++) if (text.charCodeAt(at) >= 0x1100 && WIDE.test(text[at])) wide++;
  return Math.ceil((length + wide) * (style?.bold ? 1.15 : 1.05) + (style?.indent ?? 0) * 1.5) + 2;
}
