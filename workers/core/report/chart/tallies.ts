import { isNumeric, type Value } from '../../data/value.ts';
import type { Column } from '../columns.ts';
import { cellText, type FigureFormat } from '../figures.ts';
import { nodesOf, type Parts } from '../folding.ts';
import { cellValue, rowLabel, type Outline } from '../outline.ts';
import { rowsUnder, type Row } from '../rows.ts';
import type { Measure } from './measures.ts';
import type { Axis, Naming } from './naming.ts';

interface Tally {
  sum: number;
  count: number;
  row: Row;
  column: Column;
}

interface Entry extends Tally {
  category: string;
  series: string;
  value: number;
}

/** By category, then by series. */
type Tallies = Map<string, Map<string, Tally>>;

const MOST_BARS = 20;
const MOST_SERIES = 7;
export const MOST_STOPS = 1000;
/** Past this many labels there is no chart: it would take long to make, and show next to nothing of them. */
export const MOST_CATEGORIES = 200_000;
export const OTHERS = 'All others';

const COUNT: FigureFormat = { style: 'number', decimals: 0 };
export function talliesOf(
  outline: Outline,
  rows: Parts<Row>,
  naming: Naming,
  measure: Measure,
  isSplit: boolean,
): Tallies {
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
  for (let i = 0; i < rows.count; i++) {
    if (tallies.size > MOST_CATEGORIES) return new Map();
    const row = rows.at(i);
    const category = naming.category(row);
    if (measure.isCrossTable)
      measure.columns.forEach((each) => add(category, (isSplit && each.pivotKey) || '', row, each));
    else if (measure.isBelow && (isSplit || !measure.isOwn)) {
      for (const inner of nodesOf(rowsUnder(row)))
        add(category, isSplit ? rowLabel(outline, inner) : '', inner, column);
    } else add(category, (isSplit && naming.series?.(row)) || '', row, column);
  }
  return tallies;
}

/** The same figures under fewer categories or series. Where `rename` gives nothing, the figure is left out. */
export function regrouped(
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

export function pointsOf(tallies: Tallies, { adds }: Measure): Entry[] {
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
export function bySize(points: readonly Entry[], side: 'category' | 'series'): string[] {
  const sizes = new Map<string, number>();
  for (const point of points) sizes.set(point[side], (sizes.get(point[side]) ?? 0) + Math.abs(point.value));
  return [...sizes].sort((a, b) => b[1] - a[1]).map(([name]) => name);
}

/** Cuts the figures down to what can be read, and notes how. */
export function legible(all: Tallies, isLine: boolean, axis: Axis, measure: Measure, notes: string[]): Tallies {
  let tallies = all;
  if (isLine) {
    const isDated = (category: string): boolean => axis === 'text' || /^\d/.test(category);
    if (![...tallies.keys()].every(isDated)) notes.push('Rows with no date are left out.');
    tallies = regrouped(tallies, (category, series) => (isDated(category) ? [category, series] : undefined));
    for (const [length, period] of [[10, 'day'] as const, [7, 'month'] as const, [4, 'year'] as const]) {
      if (axis !== 'date' || tallies.size <= MOST_STOPS) break;
      tallies = regrouped(tallies, (category, series) => [category.slice(0, length), series]);
      if (tallies.size <= MOST_STOPS) notes.push(`By ${period}.`);
    }
  } else if (tallies.size > MOST_BARS) {
    notes.push(`The ${MOST_BARS} largest of ${cellText(tallies.size, COUNT)}.`);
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
