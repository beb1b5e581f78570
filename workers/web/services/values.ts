import type { HeldValue } from '../../core/data/dataset.ts';
import type { Path } from '../../core/data/value.ts';
import { finish, finishInSlices } from '../../core/data/work.ts';
import type { Chart } from '../../core/report/chart/chart.ts';
import {
  depthWithin,
  fold,
  linesByDepth,
  type Address,
  type Children,
  type Folding,
  type Tree,
} from '../../core/report/folding.ts';
import { shownLine, valueTree, type ShownLine } from '../../core/report/lines.ts';
import { cellPath, largestFirst, outlineOf, type Outline } from '../../core/report/outline.ts';
import { reportLayout, reportRows, type ReportLayout, type ReportRow } from '../../core/report/pages.ts';
import { rowsUnder, type OutlineRow } from '../../core/report/rows.ts';
import type { ReportSettings } from '../../core/spec/report-settings.ts';
import type { Handle } from '../protocol.ts';
import { results } from '../result-store.ts';
import { shownReportAt } from '../shown-report.ts';

/** The first preview of a large result finds its columns in this many rows. */
const PREVIEW_SAMPLE = 3000;
/** How many lines each view expands by default. More would be slow to count, or too long to read. */
const OPEN_LINES = { report: 400_000, json: 400_000, tree: 300 };

/** With no depth, the view expands to about its `OPEN_LINES`. */
export type FoldingOptions = Partial<Folding>;

export interface ReportView extends FoldingOptions {
  settings?: ReportSettings;
  /** Asks for the columns that `completeReport` has found. */
  isComplete?: boolean;
  /** The key of a column to rank the rows by. */
  rankBy?: string;
}

export interface LinesView extends FoldingOptions {
  style: 'tree' | 'json';
}

/** Caches the last three results for each object, for as long as that object lives. */
function memoizeRecent<From, Options, Made>(
  make: (from: From, options: Options) => Made,
): (from: From, options: Options) => Made {
  const kept = new WeakMap<object, Map<string, Made>>();
  return (from, options) => {
    if (typeof from !== 'object' || from === null) return make(from, options);
    const key = JSON.stringify(options);
    const recent = kept.get(from) ?? new Map<string, Made>();
    const made = recent.get(key) ?? make(from, options);
    recent.delete(key);
    kept.set(from, new Map([...recent, [key, made] as const].slice(-3)));
    return made;
  };
}

function folded<Node>(tree: Tree<Node>, folding: FoldingOptions, view: keyof typeof OPEN_LINES) {
  const isJson = view === 'json';
  const depth = folding.depth ?? Math.max(Number(isJson), depthWithin(tree, OPEN_LINES[view]));
  return { tree, open: depth, ...fold(tree, { depth, toggled: folding.toggled ?? [] }, isJson) };
}

const [FIRST_ROWS, FEW_COLUMNS] = [100, 40];

const outlines = memoizeRecent((value: HeldValue, _: null): { first: Outline; complete?: Outline } => ({
  first: finish(outlineOf(value, PREVIEW_SAMPLE)),
}));
const ranked = memoizeRecent(largestFirst);
const foldedRows = memoizeRecent((outline: Outline, folding: FoldingOptions) =>
  folded(outline.rows, folding, 'report'),
);
const foldedLines = memoizeRecent((value: HeldValue, view: LinesView) =>
  folded(valueTree(value, view.style === 'json'), view, view.style),
);

function outlineFor(handle: Handle, { isComplete, rankBy }: ReportView): Outline {
  const value = results.getValue(handle);
  const known = outlines(value, null);
  const outline = isComplete && !known.first.isComplete ? (known.complete ??= finish(outlineOf(value))) : known.first;
  return rankBy === undefined ? outline : ranked(outline, rankBy);
}

export const values = {
  /** The first rows come with the layout, which saves the page a second trip after each edit. */
  report(
    handle: Handle,
    { depth, toggled, ...view }: ReportView,
  ): ReportLayout & { rowCount: number; open: number; firstRows: ReportRow[] } {
    const outline = outlineFor(handle, view);
    const rows = foldedRows(outline, { depth, toggled });
    const layout = reportLayout(outline, view.settings);
    const firstCount = layout.columns.length > FEW_COLUMNS ? 0 : Math.min(FIRST_ROWS, rows.count);
    const firstRows = reportRows(outline, rows.slice(0, firstCount), view.settings);
    return { ...layout, rowCount: rows.count, open: rows.open, firstRows };
  },

  /** Reads every row for its columns, a slice at a time, so that other calls are answered meanwhile. */
  async completeReport(handle: Handle): Promise<void> {
    const value = results.getValue(handle);
    const known = outlines(value, null);
    known.complete ??= await finishInSlices(outlineOf(value), { signal: new AbortController().signal });
  },

  reportRows(handle: Handle, { depth, toggled, ...view }: ReportView, from: number, to: number): ReportRow[] {
    const outline = outlineFor(handle, view);
    return reportRows(outline, foldedRows(outline, { depth, toggled }).slice(from, to), view.settings);
  },

  /** Where a cell of the report is in the value; with no column, where the row's label is. */
  cellPath(handle: Handle, view: ReportView, [first, ...below]: Address, column?: number): Path {
    const outline = outlineFor(handle, view);
    const row = below.reduce(
      (above, index) => (rowsUnder(above) as Children<OutlineRow>).at(index),
      outline.rows.top.at(first),
    );
    return cellPath(outline, row, column === undefined ? undefined : outline.columns[column]);
  },

  /** The chart drawn at a width, or nothing if the value has no figures to draw. */
  async chart(handle: Handle, settings: ReportSettings, width: number): Promise<(Chart & { svg: string }) | undefined> {
    const outline = outlineFor(handle, { isComplete: true });
    const { chartOf } = await import('../../core/report/chart/chart.ts');
    const { drawChart } = await import('../../core/report/chart/draw.ts');
    const chart = chartOf(outline, shownReportAt(handle, settings));
    return chart && { ...chart, svg: drawChart(chart, width) };
  },

  lineCount(handle: Handle, view: LinesView): { rowCount: number; open: number; depth: number } {
    const { count, open, tree } = foldedLines(results.getValue(handle), view);
    return { rowCount: count, open, depth: linesByDepth(tree).length };
  },

  lines(handle: Handle, view: LinesView, from: number, to: number): ShownLine[] {
    return foldedLines(results.getValue(handle), view).slice(from, to).map(shownLine);
  },
};
