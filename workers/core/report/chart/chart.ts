import { counted } from '../../data/describe.ts';
import { compareText } from '../../data/order.ts';
import { isNumeric, type Path, type Value } from '../../data/value.ts';
import type { ChartSettings, ReportSettings } from '../../spec/report-settings.ts';
import { formatOf, type Column } from '../columns.ts';
import { cellText, formatFigure, wordsOf, type FigureFormat } from '../figures.ts';
import { nodesOf, type Parts } from '../folding.ts';
import { labelCell } from '../labels.ts';
import type { Level } from '../levels.ts';
import { BLANK_LABEL, cellPath, cellValue, rowLabel, type Outline } from '../outline.ts';
import { rowsUnder, type Row } from '../rows.ts';
import { chartedRows, measuresOf, type Measure } from './measures.ts';

export type ChartType = Exclude<NonNullable<ChartSettings['type']>, 'none'>;

export interface Point {
  category: string;
  /** Empty in a chart of one series. */
  series: string;
  value: number;
  /** The value in the measure's format. */
  text: string;
  /** Where it is in the result, if it is one figure and not several put together. */
  path?: Path;
}

export interface Chart {
  type: ChartType;
  /** The types and measures that suit this result. */
  types: ChartType[];
  measure: string;
  measures: { key: string; title: string }[];
  title: string;
  /** What has been left out or put together. */
  notes: string[];
  axis: Axis;
  categories: string[];
  series: string[];
  points: Point[];
  format: FigureFormat;
}

type Axis = 'date' | 'number' | 'text';

interface Tally {
  sum: number;
  count: number;
  row: Row;
  column: Column;
}

/** By category, then by series. */
type Tallies = Map<string, Map<string, Tally>>;

const MOST_BARS = 20;
const MOST_SERIES = 7;
const MOST_STOPS = 1000;
export const OTHERS = 'All others';

const DATE = /^\d{4}-(0[1-9]|1[0-2])(-\d\d([T ]\d.*)?)?$/;
const TIME_NAME = /\b(year|quarter|month|week|day|weekday|hour)s?\b/;

/** What names the rows of a level, and the series within them. */
interface Naming {
  title: string;
  seriesTitle: string;
  columns: Column[];
  category(row: Row): string;
  /** In a flat list, a second column of labels. */
  series?(row: Row): string;
}

function namingOf(outline: Outline, rows: Parts<Row>, level: Level): Naming {
  const titleOf = (of?: Level): string => (of && outline.labels.get(of)?.join('.')) ?? '';
  const byLabel = { category: (row: Row) => rowLabel(outline, row), seriesTitle: titleOf(level.branches[0]?.level) };
  if (!outline.isFlat) return { ...byLabel, title: titleOf(level), columns: [] };

  const label = labelCell(level);
  const first = outline.columns.find(({ sources }) => sources.get(level) === label && label?.length);
  if (!first) return { ...byLabel, title: '', columns: [] };
  const textOf = (column: Column) => (row: Row) => cellText(cellValue(row, column)) || BLANK_LABEL;
  const sample = nodesOf(rows, 500).map(textOf(first));
  const next = outline.columns[outline.columns.indexOf(first) + 1];
  const isLabel = next && (!next.numeric || TIME_NAME.test(wordsOf(next.key)));
  const second = isLabel && new Set(sample).size < sample.length ? next : undefined;
  return {
    title: first.key,
    seriesTitle: second?.key ?? '',
    columns: second ? [first, second] : [first],
    category: textOf(first),
    series: second && textOf(second),
  };
}

function axisOf(title: string, labels: readonly string[]): Axis {
  const filled = labels.filter((label) => label !== BLANK_LABEL && label !== 'null');
  if (filled.length < 2) return 'text';
  if (filled.every((label) => DATE.test(label))) return 'date';
  const areTimes = TIME_NAME.test(wordsOf(title)) || filled.every((label) => /^(1[89]|20)\d\d$/.test(label));
  return areTimes && filled.every((label) => /^\d{1,4}$/.test(label)) ? 'number' : 'text';
}

function talliesOf(outline: Outline, rows: Parts<Row>, naming: Naming, measure: Measure, isSplit: boolean): Tallies {
  const tallies: Tallies = new Map();
  const add = (category: string, series: string, row: Row, column: Column): void => {
    const value: Value | undefined = cellValue(row, column);
    if (!isNumeric(value)) return;
    const bySeries = tallies.get(category) ?? new Map<string, Tally>();
    const tally = bySeries.get(series) ?? { sum: 0, count: 0, row, column };
    tally.sum += Number(value);
    if (!tally.count++) tallies.set(category, bySeries.set(series, tally));
  };
  const [column] = measure.columns;
  const pivotAt = measure.key.split('.').indexOf('*');
  const keys = measure.columns.map(({ key, title }) => (measure.key.endsWith('*') ? title : key.split('.')[pivotAt]));
  for (let i = 0; i < rows.count; i++) {
    const row = rows.at(i);
    const category = naming.category(row);
    if (measure.isCrossTable) measure.columns.forEach((each, at) => add(category, isSplit ? keys[at] : '', row, each));
    else if (measure.isBelow && (isSplit || !measure.isOwn)) {
      for (const inner of nodesOf(rowsUnder(row)))
        add(category, isSplit ? rowLabel(outline, inner) : '', inner, column);
    } else add(category, (isSplit && naming.series?.(row)) || '', row, column);
  }
  return tallies;
}

/** The same figures under fewer categories or series. Where `rename` gives nothing, the figure is left out. */
function regrouped(
  tallies: Tallies,
  rename: (category: string, series: string) => [string, string] | undefined,
): Tallies {
  const merged: Tallies = new Map();
  for (const [oldCategory, bySeries] of tallies) {
    for (const [oldSeries, tally] of bySeries) {
      const [category, series] = rename(oldCategory, oldSeries) ?? [];
      if (category === undefined || series === undefined) continue;
      const into = merged.get(category) ?? new Map<string, Tally>();
      const { sum = 0, count = 0 } = into.get(series) ?? {};
      merged.set(category, into.set(series, { ...tally, sum: sum + tally.sum, count: count + tally.count }));
    }
  }
  return merged;
}

function pointsOf(tallies: Tallies, { adds }: Measure): (Omit<Point, 'text'> & Tally)[] {
  return [...tallies].flatMap(([category, bySeries]) =>
    [...bySeries].map(([series, tally]) => ({
      category,
      series,
      value: tally.sum / (adds ? 1 : tally.count),
      ...tally,
    })),
  );
}

/** The categories or series, the largest first. */
function bySize(points: readonly Omit<Point, 'text'>[], side: 'category' | 'series'): string[] {
  const sizes = new Map<string, number>();
  for (const point of points) sizes.set(point[side], (sizes.get(point[side]) ?? 0) + Math.abs(point.value));
  return [...sizes].sort((a, b) => b[1] - a[1]).map(([name]) => name);
}

/** Cuts the figures down to what can be read, and notes how. */
function legible(all: Tallies, type: ChartType, axis: Axis, measure: Measure, notes: string[]): Tallies {
  let tallies = all;
  if (type === 'line') {
    const isDated = (category: string): boolean => axis === 'text' || /^\d/.test(category);
    if (![...tallies.keys()].every(isDated)) notes.push('Rows with no date are left out.');
    tallies = regrouped(tallies, (category, series) => (isDated(category) ? [category, series] : undefined));
    for (const [length, period] of [[10, 'day'] as const, [7, 'month'] as const, [4, 'year'] as const]) {
      if (axis !== 'date' || tallies.size <= MOST_STOPS) break;
      tallies = regrouped(tallies, (category, series) => [category.slice(0, length), series]);
      if (tallies.size <= MOST_STOPS) notes.push(`By ${period}.`);
    }
  } else if (tallies.size > MOST_BARS) {
    notes.push(`The ${MOST_BARS} largest of ${counted(tallies.size, '', '').trim()}.`);
    const largest = bySize(pointsOf(tallies, measure), 'category').slice(0, MOST_BARS);
    tallies = new Map(largest.map((category) => [category, all.get(category) as Map<string, Tally>]));
  }
  const series = bySize(pointsOf(tallies, measure), 'series');
  if (series.length <= MOST_SERIES + 1) return tallies;
  const kept = new Set(series.slice(0, MOST_SERIES));
  if (!measure.adds) notes.push(`The ${MOST_SERIES} largest of ${series.length} lines.`);
  return regrouped(tallies, (category, name) =>
    kept.has(name) ? [category, name] : measure.adds ? [category, OTHERS] : undefined,
  );
}

/** The chart for a result: as the settings ask where that suits it, else as its shape suggests. */
export function chartOf(outline: Outline, settings: ReportSettings = {}): Chart | undefined {
  const rows = chartedRows(outline);
  const level = rows.count ? rows.at(0).level : undefined;
  if (!level || rows.at(0).key === null) return undefined;
  const naming = namingOf(outline, rows, level);
  const measures = measuresOf(outline, level, naming.columns);
  const measure = measures.find(({ key }) => key === settings.chart?.measure) ?? measures.at(0);
  if (!measure) return undefined;

  const axis = axisOf(naming.title, nodesOf(rows, MOST_STOPS).map(naming.category));
  const hasSeries = measure.isCrossTable || measure.isBelow || naming.series !== undefined;
  const types: ChartType[] = ['bars'];
  if (hasSeries && measure.adds) types.push('stacked');
  if (axis !== 'text' || rows.count <= MOST_STOPS) types.push('line');
  const usual = axis !== 'text' && rows.count > 2 ? 'line' : types.includes('stacked') ? 'stacked' : 'bars';
  const type = types.find((each) => each === settings.chart?.type) ?? usual;

  // Averages of parts cannot be put together into one bar, so each part gets its own.
  const isBarEach =
    type === 'bars' && hasSeries && !measure.adds && (measure.isCrossTable || !measure.isOwn || outline.isFlat);
  const isSplit = hasSeries && (type !== 'bars' || isBarEach);
  let tallies = talliesOf(outline, rows, naming, measure, isSplit);
  if (isBarEach) tallies = regrouped(tallies, (category, series) => [`${category} · ${series}`, '']);
  if (!tallies.size) return undefined;
  const isCombined = !measure.isCrossTable && pointsOf(tallies, measure).some(({ count }) => count > 1);
  const notes: string[] = [];
  const points = pointsOf(legible(tallies, type, axis, measure, notes), measure);

  const categories = [...new Set(points.map(({ category }) => category))];
  if (type === 'line' && axis !== 'text') categories.sort((a, b) => Number(a) - Number(b) || compareText(a, b));
  const series = bySize(points, 'series').filter((name) => name !== OTHERS);
  if (axisOf(naming.seriesTitle, series) !== 'text') series.sort((a, b) => Number(a) - Number(b) || compareText(a, b));
  const subject = isCombined ? `${measure.adds ? 'Sum' : 'Average'} of ${measure.title}` : measure.title;
  const format = formatOf(measure.columns[0], settings);
  const by = [naming.title, isSplit && naming.seriesTitle].filter(Boolean).join(' and ');
  return {
    type,
    types,
    measure: measure.key,
    measures: measures.map(({ key, title }) => ({ key, title })),
    title: by ? `${subject} by ${by}` : subject,
    notes,
    axis,
    categories,
    series: points.some((point) => point.series === OTHERS) ? [...series, OTHERS] : series,
    points: points.map(({ category, series, value, count, row, column }) => ({
      category,
      series,
      value,
      text: formatFigure(value, format),
      path: count === 1 && series !== OTHERS ? cellPath(outline, row, column) : undefined,
    })),
    format,
  };
}
