import { ColumnTable } from '../data/columns/column-table.ts';
import type { HeldValue } from '../data/dataset.ts';
import { isNumeric, type Path, type Value } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import { cellAt, columnsOf, type ReportColumn } from './columns.ts';
import { cellText, type FigureFormat } from './figures.ts';
import { linesByDepth, nodesOf, type Tree } from './folding.ts';
import { tableLevel, topLevel, type Level, type FieldNames, type Sampling } from './levels.ts';
import { EMPTY_KEY, hasCrossTable } from './pivot-fields.ts';
import { pathOfRow, rowsOf, rowsOfTable, rowsUnder, TableRow, type OutlineRow } from './rows.ts';
import { sampleEvenly } from './sample.ts';

/** Any value as rows and columns. The preview, the chart, the page and the workbook are all drawn from it. */
export interface Outline {
  /** A flat list has no column of labels. */
  isFlat: boolean;
  /** False when the columns come from a sample, so that a rare field may have none. */
  isComplete: boolean;
  /** The heading over the labels: `name / city`. */
  labelTitle: string;
  /** How many levels of rows there are. */
  depth: number;
  columns: ReportColumn[];
  labels: Map<Level, FieldNames>;
  rows: Tree<OutlineRow>;
}

/** Widths and automatic formats come from this many rows of a level. */
const FIGURES_SAMPLED = 2000;

/** Looks at about `most` items of each level for the columns. */
export function* outlineOf(value: HeldValue, most = Infinity): Work<Outline> {
  const sampling: Sampling = { most };
  const isTable = value instanceof ColumnTable;
  const top: Level = isTable
    ? { items: [], cells: [], branches: [{ names: [], keyed: false, level: yield* tableLevel(value, sampling) }] }
    : yield* topLevel(value, sampling);
  const first = isTable || Array.isArray(value) ? top.branches[0].level : top;
  const isFlat = !first.branches.length && !hasCrossTable(first.items.at(0));
  const { columns, labels } = columnsOf(top, !isFlat, FIGURES_SAMPLED);
  const rows = isTable ? rowsOfTable(value, top.branches[0].level) : rowsOf(top);
  const titles = [...labels].filter(([level]) => level !== top).map(([, names]) => names.join('.'));
  const labelTitle = [...new Set(titles)].filter(Boolean).join(' / ');
  const depth = linesByDepth(rows).length;
  return { isFlat, isComplete: !sampling.hasSkipped, labelTitle, depth, columns, labels, rows };
}

export function cellValue(row: OutlineRow, { sources }: ReportColumn): Value | undefined {
  const names = row.level && sources.get(row.level);
  if (row instanceof TableRow && names?.length) return cellAt(row.table.cell(names[0], row.key), names.slice(1));
  return cellAt(row.item, names);
}

/** Where a cell is in the value; with no column, where the row's label is. */
export function cellPath({ labels }: Outline, row: OutlineRow, column?: ReportColumn): Path {
  const names = row.level ? (column?.sources ?? labels).get(row.level) : row.heads?.names;
  return [...pathOfRow(row), ...(names ?? [])];
}

/** The same outline, with its top rows in falling order of their figures in a column. */
export function largestFirst(outline: Outline, key: string): Outline {
  const { top } = outline.rows;
  const column = outline.columns.find((each) => each.key === key);
  if (!column) return outline;
  const figures = Float64Array.from({ length: top.count }, (_, i) => {
    const value = cellValue(top.at(i), column);
    return isNumeric(value) ? Number(value) : -Infinity;
  });
  const order = Uint32Array.from(figures.keys()).sort((a, b) => figures[b] - figures[a] || a - b);
  return { ...outline, rows: { ...outline.rows, top: { ...top, at: (index) => top.at(order[index]) } } };
}

export const BLANK_LABEL = EMPTY_KEY;

export function rowLabel({ labels }: Outline, row: OutlineRow, limit?: number): string {
  const { level, key } = row;
  const names = level && labels.get(level);
  if (names) return cellText(cellAt(row.item, names), undefined, limit) || BLANK_LABEL;
  if (key === null) return 'Total';
  return typeof key === 'number' ? `Item ${key + 1}` : cellText(key, undefined, limit) || BLANK_LABEL;
}

const WIDTH_SAMPLE = 300;
const MAX_MEASURED_LENGTH = 200;

/**
 * The width of a column's values in characters, without the heading. It fits all numbers and all but the longest texts.
 */
export function charactersOf({ samples }: ReportColumn, format: FigureFormat): number {
  const lengthOf = (value: Value): number => cellText(value, format, MAX_MEASURED_LENGTH).length;
  const figures = samples.filter(isNumeric);
  const extremes = figures.length
    ? [figures.reduce((a, b) => (b < a ? b : a)), figures.reduce((a, b) => (b > a ? b : a))]
    : [];
  const measured = sampleEvenly(samples, WIDTH_SAMPLE);
  const lengths = measured.map(lengthOf).sort((a, b) => a - b);
  return Math.max(
    lengths[Math.floor(lengths.length * 0.96)] ?? 0,
    ...[...extremes, ...measured.filter(isNumeric)].map(lengthOf),
  );
}

/** How many characters the labels take, with two for each level of indent. */
export function labelCharacters(outline: Outline): number {
  let most = 0;
  for (let rows = nodesOf(outline.rows.top, WIDTH_SAMPLE); rows.length;) {
    for (const row of rows) most = Math.max(most, rowLabel(outline, row, MAX_MEASURED_LENGTH).length + 2 * row.depth);
    const share = Math.ceil(WIDTH_SAMPLE / rows.length) + 1;
    rows = sampleEvenly(rows, WIDTH_SAMPLE).flatMap((row) => nodesOf(rowsUnder(row), share));
  }
  return most;
}

/** Runs of neighbouring columns under one heading. */
export function columnGroups(columns: readonly { group?: string }[]): { title: string; from: number; span: number }[] {
  const groups: { title: string; from: number; span: number }[] = [];
  columns.forEach(({ group = '' }, from) => {
    const last = groups.at(-1);
    if (last?.title === group) last.span++;
    else groups.push({ title: group, from, span: 1 });
  });
  return groups;
}
