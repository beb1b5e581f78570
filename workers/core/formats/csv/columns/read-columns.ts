import { ColumnTable } from '../../../data/columns/column-table.ts';
import type { Column } from '../../../data/columns/column.ts';
import { EspalierError } from '../../../data/problem.ts';
import type { Work } from '../../../data/work.ts';
import type { ColumnType } from '../../../spec/reading-options.ts';
import { commonType } from '../../grid/column-type.ts';
import { FREE_CELLS, type Grid, type GridBody, type GridColumn } from '../../grid/grid.ts';
import { dependsOnOthers } from '../../grid/resolve-columns.ts';
import { BYTES_PER_VALUE, tooManyCells } from '../../limits.ts';
import type { CsvFile } from '../read-csv.ts';
import { ShortRows } from '../short-rows.ts';
import { UnsplitRows } from '../unsplit-rows.ts';
import type { Collector } from './collector.ts';
import { addToFinder, hasTotalLook } from './find-totals.ts';
import { NumberCollector } from './number-collector.ts';
import { BlockScanner, type CsvBytes } from './scanner.ts';
import { TextCollector } from './text-collector.ts';

/** A block's bytes and spans should stay in the processor's cache while each column takes its cells. */
const BLOCK_CELLS = 8192;

/** By place in the row. */
type Collectors = Map<number, Collector>;

/** Each column's values, or the error for its first cell of another type. */
type Outcomes = Map<GridColumn, Column | EspalierError>;

interface Collected extends GridBody {
  unsplitRows: UnsplitRows;
  shortRows: ShortRows;
  openRow?: number;
  lineOf(row: number): number;
}

/**
 * Reads a file into columns, usually in one pass over its bytes, which are valid UTF-8. It decides nothing itself: the
 * rules are the grid's. Undefined if the file is not well formed, in which case nothing has been reported.
 */
export function* readColumns({ grid, dialect, sepLine }: CsvFile, bytes: Uint8Array): Work<ColumnTable | undefined> {
  const { head, context } = grid;
  const width = head.header?.cells.length ?? head.surveys.length;
  if (!width || dialect.isFramed || dialect.hasBackslashes || bytes.length >= 2 ** 31) return undefined;
  let start = 0;
  while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
  start += sepLine.length;
  const csv: CsvBytes = { ...dialect, bytes, start, line: sepLine ? 2 : 1, headerEnd: head.headerEnd, width };
  if (grid.skipsTotals && !(yield* findTotals(csv, grid))) return undefined;

  const plans = grid.columnPlans(width);
  const collectorsOf = (isUsed: boolean): Collectors => {
    const places = plans.flatMap((plan, place) => (plan.isUsed === isUsed ? place : []));
    return new Map(places.map((place) => [place, collectorFor(csv, grid, place, plans[place].declared)]));
  };
  const collectors = collectorsOf(true);
  const body = yield* collect(csv, grid, collectors);
  if (!body) return undefined;
  if ([...collectors.values()].some(({ survey }) => dependsOnOthers(survey, context.options))) {
    const others = collectorsOf(false);
    if (others.size) yield* collect(csv, grid, others);
    for (const [place, collector] of others) collectors.set(place, collector);
  }
  if (body.hasLooks && !(yield* findTotals(csv, grid))) return undefined;

  body.surveys = plans.map((_, place) => collectors.get(place)?.survey);
  body.unsplitRows.report(body.size, context);
  body.shortRows.report(body.size, body.openRow, context);
  const columns = grid.finish(body);
  const made: Outcomes = new Map();
  const unfit = yield* convert(columns, collectors, body, made);
  if (unfit.length) {
    // A column that began with numbers has turned out to be something else.
    const again: Collectors = new Map(unfit.map(({ place }) => [place, new TextCollector(bytes, place)]));
    yield* collect(csv, grid, again);
    yield* convert(unfit, again, body, made);
  }
  const faults = columns.map((column) => made.get(column)).filter((outcome) => outcome instanceof EspalierError);
  if (faults.length) throw faults.reduce((a, b) => (lineOfFault(b) < lineOfFault(a) ? b : a));
  for (const column of columns) column.reportRejected();
  return ColumnTable.of(
    body.size,
    columns.map((column) => [column.name, made.get(column) as Column]),
  );
}

const lineOfFault = ({ problems }: EspalierError): number => problems[0].data?.line ?? 0;

function collectorFor({ bytes }: CsvBytes, { head }: Grid, place: number, declared?: ColumnType): Collector {
  const sample = head.surveys.at(place);
  const expected = declared ?? (sample?.count('number') ? commonType(sample) : 'text');
  return new (expected === 'number' ? NumberCollector : TextCollector)(bytes, place);
}

const blockRows = ({ width }: CsvBytes): number => Math.max(16, Math.ceil(BLOCK_CELLS / width));

/** False if the scanner gave up. */
function* findTotals(csv: CsvBytes, grid: Grid): Work<boolean> {
  const block = new BlockScanner(csv, blockRows(csv));
  const finder = grid.totalFinder();
  while (block.next()) {
    addToFinder(block, grid.looks, finder);
    yield { done: block.at, total: csv.bytes.length };
  }
  if (!block.hasGivenUp) grid.setTotals(finder.finish());
  return !block.hasGivenUp;
}

/** One pass, which gives the cells of every row of data to the collectors. */
function* collect(csv: CsvBytes, grid: Grid, collectors: Collectors): Work<Collected | undefined> {
  const { footerRows = 0 } = grid.context.options;
  const total = csv.bytes.length;
  const block = new BlockScanner(csv, blockRows(csv) + footerRows);
  const unsplitRows = new UnsplitRows(grid.head.header);
  const shortRows = new ShortRows(grid.head);
  const lines = new LineIndex();
  const { maxBytes, maxTableBytes } = grid.context;
  const mostRows = total > maxBytes ? Math.floor(maxTableBytes / BYTES_PER_VALUE / collectors.size) : Infinity;
  let [size, capacity, lastRow, held, hasLooks] = [0, 0, 0, 0, false];

  while (block.next(held)) {
    // The last rows so far are held back in case they are the footer.
    held = Math.min(footerRows, block.size);
    let count = block.size - held;
    if (count) lastRow = block.numbers[count - 1];
    if (grid.skipped.size) count = dropRows(block, count, grid.skipped);
    if (size + count > capacity) {
      const expected = Math.ceil(((size + count) * total) / Math.min(block.at, total));
      if (expected * csv.width > FREE_CELLS + 2 * total) return undefined;
      if (size + count > mostRows) throw tooManyCells(maxTableBytes);
      capacity = Math.min(mostRows, Math.ceil(Math.max(expected * 1.05, capacity * 1.25)));
      for (const collector of collectors.values()) collector.reserve(capacity);
    }
    hasLooks ||= grid.warnsOfTotals && hasTotalLook(block, count, grid.looks);
    addShortRows(block, count, shortRows, unsplitRows);
    lines.add(block.lines, count, size);
    for (const collector of collectors.values()) collector.add(block, count, size);
    size += count;
    yield { done: block.at, total };
  }
  if (block.hasGivenUp) return undefined;
  const footer = Array.from({ length: held }, (_, row) => block.rowAt(row));
  const oddRows = { unsplitRows, shortRows, openRow: block.openRow };
  return { surveys: [], size, lastRow, footer, hasLooks, ...oddRows, lineOf: (row) => lines.lineOf(row) };
}

/** Removes these rows from the block's first `count`, and gives how many are left. */
function dropRows(block: BlockScanner, count: number, numbers: ReadonlySet<number>): number {
  let kept = 0;
  for (let row = 0; row < count; row++) {
    if (numbers.has(block.numbers[row])) continue;
    if (kept < row) block.move(row, kept);
    kept++;
  }
  return kept;
}

function addShortRows(block: BlockScanner, count: number, shortRows: ShortRows, unsplitRows: UnsplitRows): void {
  for (let row = 0; row < count; row++) {
    const cells = block.cellCounts[row];
    if (cells < shortRows.width) shortRows.add(cells, block.numbers[row], block.lines[row]);
    if (cells === 1 && unsplitRows.isWatching) unsplitRows.add(block.rowAt(row));
  }
}

/** The line of each row. It keeps only the rows that do not stand on the line after the one before. */
class LineIndex {
  private readonly rows: number[] = [];
  private readonly shifts: number[] = [];

  add(lines: Int32Array, count: number, done: number): void {
    let shift = this.shifts.at(-1) ?? -1;
    for (let row = 0; row < count; row++) {
      if (lines[row] - done - row === shift) continue;
      this.rows.push(done + row);
      this.shifts.push((shift = lines[row] - done - row));
    }
  }

  lineOf(row: number): number {
    let [low, high] = [0, this.rows.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.rows[middle] <= row) low = middle;
      else high = middle - 1;
    }
    return row + this.shifts[low];
  }
}

/** Makes the columns. It returns those that must be collected again. */
function* convert(
  columns: readonly GridColumn[],
  collectors: Collectors,
  { size, lineOf }: Collected,
  made: Outcomes,
): Work<GridColumn[]> {
  const unfit: GridColumn[] = [];
  for (const column of columns) {
    const reject = (text: string, row: number): null => column.reject(text, { line: lineOf(row) });
    try {
      const values = collectors
        .get(column.place)
        ?.finish(size, { type: column.rule.type, convert: column.convert, reject });
      if (values) made.set(column, values);
      else unfit.push(column);
    } catch (error) {
      if (!(error instanceof EspalierError)) throw error;
      made.set(column, error);
    }
    collectors.delete(column.place);
    yield { done: 1, total: 1 };
  }
  return unfit;
}
