import { tableDataset, type Dataset } from '../../data/dataset.ts';
import { dataError, warning } from '../../data/problem.ts';
import { spellingHint } from '../../data/spelling.ts';
import { isSheetPattern, sheetsMatching } from '../../data/wildcard.ts';
import { finishInSlices } from '../../data/work.ts';
import { looseName } from '../../spec/reading-options.ts';
import { isZip } from '../bytes/unpack.ts';
import { zipEntries } from '../bytes/zip.ts';
import { binaryFormat } from '../detect/binary.ts';
import type { ReadContext, SourceFile } from '../format.ts';
import { isEmpty, type GridRow, type TypedCell } from '../grid/cell.ts';
import { findHeader, SAMPLE_ROWS } from '../grid/header.ts';
import { readGrid } from '../grid/read-grid.ts';
import { withoutMidnight } from './number-format.ts';
import { fillMerges, noteCurrencies, settleErrors } from './sheet-checks.ts';
import { SheetGrid, type StoredSheet } from './stored.ts';

const OTHER_DOCUMENT = /^(word\/document|ppt\/presentation)\.xml$/;
const NO_WORKBOOK = 'This is a document, not a workbook. Copy its table and paste it, or save the table as CSV.';

export async function readWorkbook(file: SourceFile): Promise<Dataset> {
  const sheet = chooseSheet(await storedSheets(file), file);
  const grid = new SheetGrid();
  await sheet.readInto(grid);
  const sample = grid
    .rows()
    .filter(({ cells }) => !isEmpty(cells))
    .slice(0, SAMPLE_ROWS);
  const headerRow = sample.length
    ? (file.options.headerRow ?? sample[findHeader(sample, file.options.headerRows)].number)
    : 0;
  file.findings.detected.headerRow = headerRow;
  const header = { first: headerRow, last: headerRow && headerRow + (file.options.headerRows ?? 1) - 1 };
  settleErrors(grid, header, file);
  noteCurrencies(grid, header, file);
  fillMerges(grid, header, file);
  const rows = grid.rows();
  dropUnusedTimes(rows);
  return tableDataset(await finishInSlices(readGrid(rows, headerRow, file), file));
}

async function storedSheets(file: SourceFile): Promise<StoredSheet[]> {
  if (isZip(file.bytes)) {
    const entries = zipEntries(file.bytes);
    const has = (pattern: RegExp): boolean => entries.some(({ name }) => pattern.test(name));
    const type = new TextDecoder().decode(entries.find(({ name }) => name === 'mimetype')?.packed);
    if (has(OTHER_DOCUMENT) || /^application\/(epub|.*\.(text|presentation|graphics))/.test(type))
      throw dataError(NO_WORKBOOK);
    const isXlsx = has(/^\/?_rels[/\\]\.rels$/) && !has(/workbook\.bin$/i);
    if (isXlsx) return (await import('./read-xlsx.ts')).xlsxSheets(entries, file);
    return (await import('./read-other.ts')).zippedSheets(entries, file);
  }
  if (binaryFormat(file.bytes)) return (await import('./read-other.ts')).binarySheets(file.bytes);
  const text = file.text();
  if (/^\s*</.test(text)) return (await import('./read-other.ts')).textSheets(text, file);
  throw dataError('This is plain text, not a workbook. Change or remove the option "format".');
}

function chooseSheet(sheets: StoredSheet[], { options, findings, warn }: ReadContext): StoredSheet {
  findings.sheets = sheets.map(({ name }) => name);
  findings.visibleSheets = sheets.filter(({ hasData, isHidden }) => hasData && !isHidden).map(({ name }) => name);
  const { sheet: given } = options;
  const wanted = isSheetPattern(given) ? (sheetsMatching(options, findings.visibleSheets).at(0) ?? given) : given;
  if (wanted !== undefined) {
    const alike = sheets.filter(({ name }) => looseName(name) === looseName(wanted));
    const named = alike.length === 1 ? alike[0] : sheets.find(({ name }) => name === wanted);
    if (!named) throw dataError(`The workbook has no sheet "${wanted}".${spellingHint(wanted, findings.sheets)}`);
    findings.detected.sheet = named.name;
    return named;
  }
  const filled = sheets.filter(({ hasData }) => hasData);
  const chosen = filled.find(({ isHidden }) => !isHidden) ?? filled.at(0);
  if (!chosen) throw dataError('This workbook has no data on any sheet. Export or save it again.');
  findings.detected.sheet = chosen.name;
  const others = filled.filter((sheet) => sheet !== chosen);
  const listed = others.slice(0, 8).map(({ name, isHidden }) => `"${name}"${isHidden ? ' (hidden)' : ''}`);
  const fact = `The sheet "${chosen.name}" is read, and not ${listed.join(', ')}${others.length > listed.length ? ', …' : '.'}`;
  if (others.some(({ isHidden }) => !isHidden)) warn(warning(`${fact} Set the option "sheet" to choose.`));
  else if (others.length) findings.notes.push(fact);
  return chosen;
}

/** Many programs format every date with a time. Where a column's times are all midnight, it holds days. */
function dropUnusedTimes(rows: GridRow[]): void {
  const timed = new Set<number>();
  const dates: TypedCell[][] = [];
  for (const { cells } of rows) {
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column];
      if (typeof cell !== 'object' || cell.type !== 'date' || timed.has(column)) continue;
      if (withoutMidnight(cell.text).length > 10) timed.add(column);
      else if (cell.text.length > 10) (dates[column] ??= []).push(cell);
    }
  }
  dates.forEach(
    (cells, column) => timed.has(column) || cells.forEach((cell) => (cell.text = withoutMidnight(cell.text))),
  );
}
