import { isNumeric, type Value } from '../../data/value.ts';
import type { ReportColumn } from '../columns.ts';
import { cellText, type FigureFormat } from '../figures.ts';
import { nodesOf, type Children } from '../folding.ts';
import { cellValue, rowLabel, type Outline } from '../outline.ts';
import { rowsUnder, type OutlineRow } from '../rows.ts';
import type { Measure } from './measures.ts';
import type { Axis, Dimensions } from './dimensions.ts';

interface Total {
  sum: number;
  count: number;
  row: OutlineRow;
  column: ReportColumn;
}

interface Entry extends Total {
  category: string;
  series: string;
  value: number;
}

/** By category, then by series. */
type Totals = Map<string, Map<string, Total>>;

const MAX_BARS = 20;
const MAX_SERIES = 7;
export const MAX_LINE_POINTS = 1000;
/** With more categories than this there is no chart: it would be slow, and show almost none of them. */
export const MAX_CATEGORIES = 200_000;
export const OTHERS = 'All others';

const COUNT: FigureFormat = { style: 'number', decimals: 0 };
export function totalsOf(
  outline: Outline,
  rows: Children<OutlineRow>,
  dimensions: Dimensions,
  measure: Measure,
  isSplit: boolean,
): Totals {
  const totals: Totals = new Map();
  const add = (category: string, series: string, row: OutlineRow, column: ReportColumn): void => {
    const value: Value | undefined = cellValue(row, column);
    if (!isNumeric(value)) return;
    const bySeries = totals.get(category) ?? new Map<string, Total>();
    const total = bySeries.get(series) ?? { sum: 0, count: 0, row, column };
    total.sum += Number(value);
    if (!total.count++) totals.set(category, bySeries.set(series, total));
  };
  const [column] = measure.columns;
  for (let i = 0; i < rows.count; i++) {
    if (totals.size > MAX_CATEGORIES) return new Map();
    const row = rows.at(i);
    const category = dimensions.category(row);
    if (measure.isCrossTable)
      measure.columns.forEach((each) => add(category, (isSplit && each.pivotKey) || '', row, each));
    else if (measure.isBelow && (isSplit || !measure.isOwn)) {
      for (const inner of nodesOf(rowsUnder(row)))
        add(category, isSplit ? rowLabel(outline, inner) : '', inner, column);
    } else add(category, (isSplit && dimensions.series?.(row)) || '', row, column);
  }
  return totals;
}

/** Merges totals under new categories or series. A total for which `rename` returns nothing is dropped. */
export function regrouped(
  totals: Totals,
  rename: (category: string, series: string) => [string, string] | undefined,
): Totals {
  const merged: Totals = new Map();
  for (const [oldCategory, bySeries] of totals) {
    for (const [oldSeries, total] of bySeries) {
      const [category, series] = rename(oldCategory, oldSeries) ?? [];
      if (category === undefined || series === undefined) continue;
      const into = merged.get(category) ?? new Map<string, Total>();
      const { sum = 0, count = 0 } = into.get(series) ?? {};
      merged.set(category, into.set(series, { ...total, sum: sum + total.sum, count: count + total.count }));
    }
  }
  return merged;
}

export function pointsOf(totals: Totals, { isAdditive }: Measure): Entry[] {
  return [...totals].flatMap(([category, bySeries]) =>
    [...bySeries].map(([series, total]) => ({
      category,
      series,
      value: total.sum / (isAdditive ? 1 : total.count),
      ...total,
    })),
  );
}

/** The categories or series, the largest first. */
export function bySize(points: readonly Entry[], side: 'category' | 'series'): string[] {
  const sizes = new Map<string, number>();
  for (const point of points) sizes.set(point[side], (sizes.get(point[side]) ?? 0) + Math.abs(point.value));
  return [...sizes].sort((a, b) => b[1] - a[1]).map(([name]) => name);
}

/** Reduces the totals to a readable number of bars, points and series, and adds notes that say how. */
export function limitTotals(all: Totals, isLine: boolean, axis: Axis, measure: Measure, notes: string[]): Totals {
  let totals = all;
  if (isLine) {
    const isDated = (category: string): boolean => axis === 'text' || /^\d/.test(category);
    if (![...totals.keys()].every(isDated)) notes.push('Rows with no date are left out.');
    totals = regrouped(totals, (category, series) => (isDated(category) ? [category, series] : undefined));
    for (const [length, period] of [[10, 'day'] as const, [7, 'month'] as const, [4, 'year'] as const]) {
      if (axis !== 'date' || totals.size <= MAX_LINE_POINTS) break;
      totals = regrouped(totals, (category, series) => [category.slice(0, length), series]);
      if (totals.size <= MAX_LINE_POINTS) notes.push(`By ${period}.`);
    }
  } else if (totals.size > MAX_BARS) {
    notes.push(`The ${MAX_BARS} largest of ${cellText(totals.size, COUNT)}.`);
    const largest = bySize(pointsOf(totals, measure), 'category').slice(0, MAX_BARS);
    totals = new Map(largest.map((category) => [category, all.get(category) as Map<string, Total>]));
  }
  const series = bySize(pointsOf(totals, measure), 'series');
  if (series.length <= MAX_SERIES + 1) return totals;
  const kept = new Set(series.slice(0, MAX_SERIES));
  if (!measure.isAdditive) notes.push(`The ${MAX_SERIES} largest of ${series.length} lines.`);
  return regrouped(totals, (category, name) =>
    kept.has(name) ? [category, name] : measure.isAdditive ? [category, OTHERS] : undefined,
  );
}
