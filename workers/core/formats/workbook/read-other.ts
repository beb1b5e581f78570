import { CFB, read, set_cptable, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel.full.mjs';
import { zipSync } from 'fflate';
import { dataError } from '../../data/problem.ts';
import { finishInSlices } from '../../data/work.ts';
import { damagedFile, latin1 } from '../bytes/bytes.ts';
import { unzip, type ZipEntry } from '../bytes/zip.ts';
import { COMPOUND_FILE } from '../detect/binary.ts';
import type { ReadContext } from '../format.ts';
import { tooLarge } from '../limits.ts';
import { checkContainer } from './check-container.ts';
import { cellFormat, type CellFormat } from './number-format.ts';
import { withExactTimes } from './ods-times.ts';
import type { SheetGrid, StoredSheet } from './stored.ts';
import { sumsOtherRows } from './sum-formula.ts';
import { cellRecords } from './xls-records.ts';

// Workbooks other than .xlsx: .xls, .xlsb, .ods, and the XML and HTML that older software saves as .xls.

set_cptable(codePages);

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};
/** About what a cell takes in an .xlsx file, unpacked. */
const BYTES_PER_CELL = 25;

const PROTECTED = 'This workbook is protected by a password. Open it, remove the password, and save a copy.';

export async function zippedSheets(entries: ZipEntry[], context: ReadContext): Promise<StoredSheet[]> {
  const contents = await finishInSlices(unzip(entries, context.maxBytes), context);
  const files = Object.fromEntries(entries.map(({ name }, i) => [name, contents[i]]));
  const textOf = (name: string): string => new TextDecoder().decode(files[name]);
  if ('encrypted-package' in files || textOf('META-INF/manifest.xml').includes('encryption-data'))
    throw dataError(PROTECTED);
  const content = textOf('content.xml');
  checkRepeats(content, context.maxBytes);
  if (content) files['content.xml'] = new TextEncoder().encode(withExactTimes(content));
  // Zipped again without compression, so that SheetJS inflates nothing whose size has not been checked.
  return sheetsOf(zipSync(files, { level: 0 }), !!content);
}

export function textSheets(text: string, { maxBytes }: ReadContext): StoredSheet[] {
  checkRepeats(text, maxBytes);
  return sheetsOf(withExactTimes(text.trimStart()), true);
}

/** OpenDocument can repeat a row or cell any number of times, and SheetJS would allocate them all. */
function checkRepeats(markup: string, maxBytes: number): void {
  let [rows, cells] = [1, 0];
  for (const [tag, kind] of markup.matchAll(/<(?:[\w-]+:)?table-(row|cell)(?:\s[^<>]*)?>/g)) {
    const repeats = Number(/number-(?:rows|columns)-repeated\s*=\s*["']([^"']*)/.exec(tag)?.[1]) || 1;
    if (kind === 'row') rows = Math.abs(repeats);
    else if (!tag.endsWith('/>')) cells += rows * Math.abs(repeats);
    if (cells * BYTES_PER_CELL > maxBytes) throw tooLarge(maxBytes, true);
  }
}

export function binarySheets(bytes: Uint8Array): StoredSheet[] {
  return sheetsOf(latin1(bytes.subarray(0, 8)) === COMPOUND_FILE ? workbookIn(bytes) : bytes);
}

/** Extracts just the cell records. SheetJS would also parse the metadata streams, and trusts the counts in them. */
function workbookIn(container: Uint8Array): Uint8Array {
  checkContainer(container);
  let streams: { name: string; content?: ArrayLike<number> }[];
  try {
    streams = CFB.read(container, { type: 'array' }).FileIndex;
  } catch {
    throw damagedFile('workbook');
  }
  const find = (pattern: RegExp): ArrayLike<number> | undefined =>
    streams.find(({ name }) => pattern.test(name))?.content;
  if (find(/^Encrypt(edPackage|ion)$/i)) throw dataError(PROTECTED);
  const records = find(/^Workbook$/i) ?? find(/^Book$/i);
  if (!records)
    throw dataError('This Office file is not a workbook. Copy its table and paste it, or save the table as CSV.');
  const cells = cellRecords(records);
  if (!cells) throw dataError(PROTECTED);
  return cells;
}

/** Only formulas that are stored as text are read: SheetJS can loop forever on damaged binary ones. */
function sheetsOf(content: Uint8Array | string, readsFormulas = false): StoredSheet[] {
  const book = parse(content, readsFormulas);
  const is1904 = Boolean(book.Workbook?.WBProps?.date1904);
  return book.SheetNames.map((name, i) => {
    const sheet = book.Sheets[name] as WorkSheet | undefined;
    if (!sheet) throw damagedFile('workbook');
    return {
      name,
      isHidden: Boolean(book.Workbook?.Sheets?.[i]?.Hidden),
      hasData: rowsOf(sheet).some((row) => row?.some((cell) => cell?.v != null && cell.v !== '')),
      readInto: (grid) => copyCells(sheet, is1904, grid),
    };
  });
}

function parse(content: Uint8Array | string, cellFormula: boolean): WorkBook {
  // SheetJS logs remarks even about valid files, which would get mixed into the command's output.
  const { log, error } = console;
  console.log = console.error = () => {};
  try {
    const type = typeof content === 'string' ? 'string' : 'array';
    return read(content, {
      type,
      dense: true,
      raw: true,
      cellNF: true,
      cellText: false,
      cellFormula,
      cellHTML: false,
    });
  } catch (failure) {
    throw /password|encrypt/i.test(String(failure)) ? dataError(PROTECTED) : damagedFile('workbook');
  } finally {
    Object.assign(console, { log, error });
  }
}

function rowsOf(sheet: WorkSheet): ((CellObject | undefined)[] | undefined)[] {
  return sheet['!data'] ?? [];
}

function copyCells(sheet: WorkSheet, is1904: boolean, grid: SheetGrid): void {
  const formats = new Map<unknown, CellFormat>();
  const copy = (
    row: number,
    column: number,
    { t: type, v: value, z: code = 'General', f: formula }: CellObject,
  ): void => {
    let format = formats.get(code);
    if (!format) formats.set(code, (format = cellFormat(String(code), is1904)));
    if (type === 'e') grid.putError(row, column, ERRORS[Number(value)] ?? '#ERROR!');
    else if (typeof value === 'boolean') grid.put(row, column, value);
    else if (typeof value !== 'number')
      grid.put(row, column, format.text(value instanceof Date ? value.toISOString() : (value ?? '')));
    else if (!Number.isFinite(value)) grid.putError(row, column, '#NUM!');
    else {
      grid.put(row, column, format.number(value || 0));
      if (format.currency) grid.markCurrency(row, column, format.currency);
    }
    if (formula && sumsOtherRows(formula, row, column)) grid.markSum(row);
  };
  // The arrays are sparse, and may be billions long.
  for (const [row, cells] of Object.entries(rowsOf(sheet))) {
    for (const [column, cell] of Object.entries(cells ?? [])) {
      if (cell && Number(column) >= 0 && Number(row) >= 0) copy(Number(row), Number(column), cell);
    }
  }
  for (const { s, e } of sheet['!merges'] ?? []) grid.merges.push({ top: s.r, left: s.c, bottom: e.r, right: e.c });
}
