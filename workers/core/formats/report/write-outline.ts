import { isNumeric, type Value } from '../../data/value.ts';
import { finish } from '../../data/work.ts';
import { cellAt, formatOf } from '../../report/columns.ts';
import { cellText, currencyPrefix, needsOwnDigits, type FigureFormat } from '../../report/figures.ts';
import { cellValue, columnGroups, outlineOf, rowLabel, type Outline } from '../../report/outline.ts';
import { allRows, type OutlineRow } from '../../report/rows.ts';
import type { PackedReport, WriteRequest } from '../format.ts';
import { HEADER_STYLE, type CellRange, type CellStyle, type Sheet, type SheetRow } from '../workbook/sheet.ts';
import { fitSheetName, writeWorkbook } from '../workbook/write-workbook.ts';
import { reportsOf } from './pack.ts';

const HEADING: CellStyle = { ...HEADER_STYLE, fill: '1D6B45', color: 'FFFFFF' };
const GROUP_FILLS = ['E3F0E8', 'F4F6F3'];

/** The spreadsheet's code for a format. Its separators follow the reader's own settings. */
export function formatCode({ style, decimals, symbol }: FigureFormat): string | undefined {
  const digits = `#,##0${decimals ? '.' : ''}${'0'.repeat(decimals)}`;
  if (style === 'plain') return undefined;
  if (style !== 'currency') return digits + (style === 'percent' ? '%' : '');
  return `"${currencyPrefix(symbol).replaceAll('"', '"\\""')}"${digits}`;
}

function header({ isFlat, labelTitle, columns }: Outline): { rows: SheetRow[]; merges: CellRange[] } {
  const lead = isFlat ? [] : [labelTitle || null];
  const styles = [
    ...lead.map(() => HEADING),
    ...columns.map(({ numeric }): CellStyle => ({ ...HEADING, align: numeric ? 'right' : 'left' })),
  ];
  // A flat list keeps one row of whole names, so that it can be sorted, filtered and read back.
  if (isFlat && !columns.some(({ isPivoted }) => isPivoted))
    return { rows: [{ cells: columns.map(({ key }) => key), styles }], merges: [] };

  const titles = { cells: [...lead, ...columns.map(({ title }) => title)], styles };
  const groups = columnGroups(columns).filter(({ title }) => title);
  if (!groups.length) return { rows: [titles], merges: [] };
  const cells: Value[] = titles.cells.map(() => null);
  for (const { title, from } of groups) cells[lead.length + from] = title;
  const over: CellStyle = { ...HEADING, align: 'center' };
  const blank: CellStyle = { ...HEADING, border: undefined };
  const spans = groups.map(({ from, span }) => ({
    top: 0,
    bottom: 0,
    left: lead.length + from,
    right: lead.length + from + span - 1,
  }));
  return {
    rows: [
      { cells, styles: [...lead.map(() => blank), ...columns.map(({ group }) => (group ? over : blank))] },
      titles,
    ],
    merges: spans.filter(({ left, right }) => right > left),
  };
}

function labelValue(outline: Outline, row: OutlineRow): Value {
  const value = row.level && cellAt(row.item, outline.labels.get(row.level));
  return isNumeric(value) ? value : rowLabel(outline, row);
}

function* body(outline: Outline, formats: FigureFormat[]): Generator<SheetRow> {
  const { isFlat, columns } = outline;
  const looks = new Map<string, { label: CellStyle; plain?: CellStyle; formatted: (CellStyle | undefined)[] }>();
  const lookOf = (depth: number, isGroup: boolean) => {
    const plain = isGroup ? { bold: true, fill: GROUP_FILLS[depth] } : undefined;
    const formatted = formats.map((format) => (formatCode(format) ? { ...plain, format: formatCode(format) } : plain));
    return { label: { ...plain, indent: depth, align: 'left' as const }, plain, formatted };
  };
  for (const { row, isGroup } of allRows(outline.rows)) {
    const id = `${row.depth} ${isGroup}`;
    const look = looks.get(id) ?? lookOf(row.depth, isGroup);
    looks.set(id, look);
    const cells = new Array<Value>(columns.length);
    const styles = new Array<CellStyle | undefined>(columns.length);
    for (let i = 0; i < columns.length; i++) {
      const value = cellValue(row, columns[i]) ?? null;
      cells[i] = Array.isArray(value) ? cellText(value) || null : value;
      styles[i] = isNumeric(value) && !needsOwnDigits(value, formats[i]) ? look.formatted[i] : look.plain;
    }
    yield isFlat
      ? { cells, styles }
      : { cells: [labelValue(outline, row), ...cells], styles: [look.label, ...styles], level: row.depth };
  }
}

const TITLE: CellStyle = { bold: true, color: '1D6B45', align: 'left' };
const NOTE: CellStyle = { color: '4D5852', align: 'left' };
/** A title spans at least so many columns, so that it does not widen the first. */
const TITLE_COLUMNS = 6;

function sheetOf({ name, data, report }: PackedReport): Sheet {
  const outline = finish(outlineOf(data));
  const { rows: headings, merges } = header(outline);
  const formats = outline.columns.map((column) => formatOf(column, report));
  const lines = [
    { cells: [report?.title ?? ''], styles: [TITLE] },
    { cells: [report?.note ?? ''], styles: [NOTE] },
  ].filter(({ cells }) => cells[0]);
  const above: SheetRow[] = lines.length ? [...lines, { cells: [] }] : [];
  const right = Math.max(TITLE_COLUMNS, headings[0].cells.length) - 1;
  function* rows(): Generator<SheetRow> {
    yield* above;
    yield* headings;
    yield* body(outline, formats);
  }
  const { isFlat } = outline;
  return {
    name: fitSheetName(name).replace(/^history$/i, '$& report'),
    rows: rows(),
    merges: [
      ...lines.map((_, row) => ({ top: row, bottom: row, left: 0, right })),
      ...merges.map((range) => ({ ...range, top: range.top + above.length, bottom: range.bottom + above.length })),
    ],
    frozenRows: above.length + headings.length,
    frozenColumns: Number(!isFlat || headings.length > 1),
    hasFilter: isFlat,
  };
}

/** Reports as a workbook, a sheet each. Groups fold with the spreadsheet's own outline, and figures stay numbers. */
export function writeOutline(value: Value, request: WriteRequest): Uint8Array {
  return writeWorkbook(reportsOf(value, request).map(sheetOf), request);
}
