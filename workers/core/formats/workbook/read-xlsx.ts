import { warning } from '../../data/problem.ts';
import { exactInteger } from '../../data/value.ts';
import { damagedFile } from '../bytes/bytes.ts';
import type { ZipEntry } from '../bytes/zip.ts';
import type { ReadContext, TextSource } from '../format.ts';
import type { Cell } from '../grid/cell.ts';
import { cellAddress, columnOfLetters } from './markup.ts';
import { builtInFormat, cellFormat, isoCell, type CellFormat } from './number-format.ts';
import type { SheetGrid, StoredSheet } from './stored.ts';
import { sumsOtherRows } from './sum-formula.ts';
import { XlsxParts, unescapeText, type Attributes, type PartListener } from './xlsx-parts.ts';

// SheetJS reads a formula that has no stored result as 0, skips a sheet that it cannot parse, and cannot report
// progress. So the commonest kind of workbook is read from its XML.

interface Book {
  parts: XlsxParts;
  strings: string[];
  formats: CellFormat[];
  context: ReadContext;
}

const GENERAL = cellFormat('General', false);

export async function xlsxSheets(entries: ZipEntry[], context: ReadContext): Promise<StoredSheet[]> {
  const parts = await XlsxParts.open(entries, context);
  const main = [...(await parts.relationships('')).values()].find(({ type }) => type === 'officeDocument');
  if (!main) throw damagedFile('workbook');
  const related = await parts.relationships(main.path);
  const pathOf = (type: string): string | undefined => [...related.values()].find((part) => part.type === type)?.path;

  const listed: Attributes[] = [];
  let is1904 = false;
  await parts.parse(main.path, {
    open(name, attributes) {
      if (name === 'workbookPr') is1904 ||= attributes.date1904 === '1' || attributes.date1904 === 'true';
      if (name === 'sheet') listed.push(attributes);
    },
  });
  const formats = (await formatCodes(parts, pathOf('styles'))).map((code) => cellFormat(code, is1904));
  const book = { parts, formats, strings: await sharedStrings(parts, pathOf('sharedStrings')), context };

  const sheets: StoredSheet[] = [];
  for (const attributes of listed) {
    const part = related.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
    if (!part) throw damagedFile('workbook');
    if (part.type !== 'worksheet') continue;
    sheets.push({
      name: unescapeText(attributes.name ?? ''),
      isHidden: (attributes.state ?? 'visible') !== 'visible',
      hasData: await hasValues(parts.text(part.path)),
      readInto: (grid) => parts.parse(part.path, sheetListener(grid, book)),
    });
  }
  return sheets;
}

async function hasValues(source: TextSource): Promise<boolean> {
  let tail = '';
  for await (const piece of source()) {
    if (/<(\w+:)?(v|is)[\s>]/.test(tail + piece)) return true;
    tail = piece.slice(-20);
  }
  return false;
}

/** By the index that cells give as their style. */
async function formatCodes(parts: XlsxParts, path?: string): Promise<string[]> {
  const custom = new Map<number, string>();
  const ids: number[] = [];
  let section = '';
  if (!path) return [];
  await parts.parse(path, {
    open(name, { numFmtId = '0', formatCode = '' }) {
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      if (name === 'numFmt' && section === 'numFmts') custom.set(Number(numFmtId), formatCode);
      if (name === 'xf' && section === 'cellXfs') ids.push(Number(numFmtId));
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  return ids.map((id) => custom.get(id) ?? builtInFormat(id));
}

/** Joins the runs of formatted text, leaving out the phonetic readings that Japanese Excel adds. */
class RichText {
  private text = '';
  private run = '';

  close(name: string, text: string): void {
    if (name === 'rPh') this.text = this.text.slice(0, this.text.length - this.run.length);
    if (name === 't') this.text += this.run = unescapeText(text);
  }

  take(): string {
    const { text } = this;
    this.text = this.run = '';
    return text;
  }
}

async function sharedStrings(parts: XlsxParts, path?: string): Promise<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  if (path)
    await parts.parse(path, {
      close: (name, text) => (name === 'si' ? strings.push(rich.take()) : rich.close(name, text)),
      shortcut: {
        match: (cells, at) => cells.matchSharedText(at),
        take: ({ content }) => strings.push(unescapeText(content as string)),
      },
    });
  return strings;
}

/** The row and the column of `B7`, from 0. */
function placeOf(address: string): [row: number, column: number] {
  const at = Math.max(0, address.search(/\d/));
  const [row, column] = [Number(address.slice(at)), columnOfLetters(address.slice(0, at))];
  if (column < 0 || !Number.isSafeInteger(row) || row < 1) throw damagedFile('workbook');
  return [row - 1, column];
}

function sheetListener(grid: SheetGrid, book: Book): PartListener {
  const rich = new RichText();
  let [row, column, hiddenRows] = [-1, -1, 0];
  let [cell, stored, isFormula, isWarned]: [Attributes, string, boolean, boolean] = [{}, '', false, false];
  const sharedSums = new Set<string | undefined>();
  let [shared, isSum]: [string | undefined, boolean] = [undefined, false];

  function put(type: string | undefined, style: number, content: string | number, isInline: boolean): void {
    const format = book.formats[style] ?? GENERAL;
    const value = cellOf(type, format, content, isInline, book);
    if (type === 'e' && content) grid.putError(row, column, String(content));
    else grid.put(row, column, value);
    if (format.currency && typeof value === 'number') grid.markCurrency(row, column, format.currency);
  }

  return {
    shortcut: {
      match: (cells, at) => cells.matchCell(at),
      take(plain) {
        const { content, isInline } = plain;
        row = plain.row;
        column = plain.column;
        put(plain.type, plain.style, isInline ? unescapeText(content as string) : content, isInline);
      },
    },
    open(name, attributes) {
      if (name === 'f') shared = attributes.si;
      else if (name === 'c') {
        if (attributes.r) [row, column] = placeOf(attributes.r);
        else column++;
        cell = attributes;
        stored = '';
        isFormula = isSum = false;
      } else if (name === 'row') {
        [row, column] = [attributes.r ? placeOf(`A${attributes.r}`)[0] : row + 1, -1];
        if (attributes.hidden === '1' || attributes.hidden === 'true') hiddenRows++;
      } else if (name === 'mergeCell') {
        const [first, last = first] = (attributes.ref ?? '').split(':');
        const [[top, left], [bottom, right]] = [placeOf(first), placeOf(last)];
        grid.merges.push({ top, left, bottom, right });
      }
    },
    close(name, text) {
      if (name === 'v') stored = text;
      else if (name === 'f') {
        isFormula = true;
        isSum = text ? sumsOtherRows(text, row, column) : sharedSums.has(shared);
        if (isSum && shared) sharedSums.add(shared);
      } else if (name === 'sheetData' && hiddenRows)
        book.context.findings.notes.push('Hidden rows are read like the others.');
      else if (name !== 'c') rich.close(name, text);
      else {
        const inline = rich.take();
        put(cell.t, Number(cell.s ?? 0), inline || stored, !!inline);
        if (isSum) grid.markSum(row);
        if (!isFormula || stored || inline || cell.t === 'str' || isWarned) return;
        isWarned = true;
        const cause = `The formula in ${cellAddress(row, column)} has no stored result. Such cells are read as empty.`;
        book.context.warn(
          warning(`${cause} Open the workbook in a spreadsheet program and save it.`, { line: row + 1 }),
        );
      }
    },
  };
}

function cellOf(type = 'n', format: CellFormat, stored: string | number, isInline: boolean, book: Book): Cell {
  if (typeof stored === 'number' && type === 'n') return format.number(stored || 0);
  if (typeof stored === 'number' || (type === 's' && stored && !isInline)) {
    const text = book.strings[Number(stored)] as string | undefined;
    if (text === undefined) throw damagedFile('workbook');
    return format.text(text);
  }
  if (!stored) return '';
  if (isInline) return format.text(stored);
  if (type === 'b') return stored === '1' || stored.toLowerCase() === 'true';
  if (type === 'd') return isoCell(stored, format);
  if (type === 'e') return stored;
  if (type !== 'n') return format.text(unescapeText(stored));
  const number = Number(stored);
  if (!Number.isFinite(number)) throw damagedFile('workbook');
  return format.number(stored.length > 15 && /^-?\d+$/.test(stored) ? exactInteger(BigInt(stored)) : number || 0);
}
