import { compareText } from '../../data/order.ts';
import type { Path } from '../../data/value.ts';
import type { ChartSettings, ShownReport } from '../../spec/report-settings.ts';
import { formatOf } from '../columns.ts';
import { formatFigure, type FigureFormat } from '../figures.ts';
import { nodesOf } from '../folding.ts';
import { cellPath, type Outline } from '../outline.ts';
import type { OutlineRow } from '../rows.ts';
import { axisOf, dimensionsOf, type Axis } from './dimensions.ts';
import { chartedRows, measuresOf } from './measures.ts';
import {
  bySize,
  limitTotals,
  MAX_CATEGORIES,
  MAX_LINE_POINTS,
  OTHERS,
  pointsOf,
  regrouped,
  totalsOf,
} from './totals.ts';

export type ChartType = Exclude<NonNullable<ChartSettings['type']>, 'none'>;

export interface ChartPoint {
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
  points: ChartPoint[];
  format: FigureFormat;
}

/** The chart for a result: as the settings ask where that suits it, else as its shape suggests. */
export function chartOf(outline: Outline, settings: ShownReport = {}): Chart | undefined {
  const rows = chartedRows(outline);
  const level = rows.count ? rows.at(0).level : undefined;
  if (!level || rows.at(0).key === null) return undefined;
  const dimensions = dimensionsOf(outline, rows, level);
  const measures = measuresOf(outline, level, dimensions.columns, settings.additive);
  const measure = measures.find(({ key }) => key === settings.chart?.measure) ?? measures.at(0);
  if (!measure) return undefined;

  const axis = axisOf(dimensions.title, nodesOf(rows, MAX_LINE_POINTS).map(dimensions.category));
  const hasSeries = measure.isCrossTable || measure.isBelow || dimensions.series !== undefined;
  const types: ChartType[] = ['bars'];
  if (hasSeries && measure.isAdditive) types.push('stacked');
  if (axis !== 'text' || rows.count <= MAX_LINE_POINTS) types.push('line');
  const usual = axis !== 'text' && rows.count > 2 ? 'line' : types.includes('stacked') ? 'stacked' : 'bars';
  const type = types.find((each) => each === settings.chart?.type) ?? usual;

  // Averages cannot be summed into one bar, so each series gets its own.
  const isBarEach =
    type === 'bars' && hasSeries && !measure.isAdditive && (measure.isCrossTable || !measure.isOwn || outline.isFlat);
  const isSplit = hasSeries && (type !== 'bars' || isBarEach);
  const isByDay = axis === 'date' && rows.count > MAX_CATEGORIES;
  const category = isByDay ? (row: OutlineRow) => dimensions.category(row).slice(0, 10) : dimensions.category;
  let totals = totalsOf(outline, rows, { ...dimensions, category }, measure, isSplit);
  if (isBarEach) totals = regrouped(totals, (category, series) => [`${category} · ${series}`, '']);
  if (!totals.size) return undefined;
  const isCombined = !measure.isCrossTable && pointsOf(totals, measure).some(({ count }) => count > 1);
  const notes: string[] = [];
  const points = pointsOf(limitTotals(totals, type === 'line', axis, measure, notes), measure);

  const categories = [...new Set(points.map(({ category }) => category))];
  if (type === 'line' && axis !== 'text') categories.sort((a, b) => Number(a) - Number(b) || compareText(a, b));
  const series = bySize(points, 'series').filter((name) => name !== OTHERS);
  if (axisOf(dimensions.seriesTitle, series) !== 'text')
    series.sort((a, b) => Number(a) - Number(b) || compareText(a, b));
  const subject = isCombined ? `${measure.isAdditive ? 'Sum' : 'Average'} of ${measure.title}` : measure.title;
  const format = formatOf(measure.columns[0], settings);
  const by = [dimensions.title, isSplit && dimensions.seriesTitle].filter(Boolean).join(' and ');
  return {
    type,
    types,
    measure: measure.key,
    measures: measures.map(({ key, title }) => ({ key, title })),
    title: by ? `${subject} ${subject.includes(' by ') ? 'and' : 'by'} ${by}` : subject,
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
