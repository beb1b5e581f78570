import type { ReportColumn } from '../columns.ts';
import { cellText, wordsOf } from '../figures.ts';
import { nodesOf, type Children } from '../folding.ts';
import { labelCell, distinctCount } from '../labels.ts';
import type { Level } from '../levels.ts';
import { BLANK_LABEL, cellValue, rowLabel, type Outline } from '../outline.ts';
import type { OutlineRow } from '../rows.ts';

export type Axis = 'date' | 'number' | 'text';

const LONG_LIST = 1000;
const DATE = /^\d{4}-(0[1-9]|1[0-2])(-\d\d([T ]\d.*)?)?$/;
const TIME_NAME = /\b(year|quarter|month|week|day|weekday|hour)s?\b/;

/** How a chart gets the category and the series of each row. */
export interface Dimensions {
  title: string;
  seriesTitle: string;
  columns: ReportColumn[];
  category(row: OutlineRow): string;
  /** In a flat list, a second column of labels. */
  series?(row: OutlineRow): string;
}

export function dimensionsOf(outline: Outline, rows: Children<OutlineRow>, level: Level): Dimensions {
  const titleOf = (of?: Level): string => (of && outline.labels.get(of)?.join('.')) ?? '';
  const byLabel = {
    category: (row: OutlineRow) => rowLabel(outline, row),
    seriesTitle: titleOf(level.branches[0]?.level),
  };
  if (!outline.isFlat) return { ...byLabel, title: titleOf(level), columns: [] };

  const label = labelCell(level);
  const named = outline.columns.find(({ sources }) => sources.get(level) === label && label?.length);
  // A long list keyed by an id is charted by its first text column with repeated values, which is more useful.
  const isCategorical = ({ samples, numeric }: ReportColumn): boolean =>
    !numeric && distinctCount(samples) * 2 <= samples.length;
  const first = (named?.numeric && rows.count > LONG_LIST && outline.columns.find(isCategorical)) || named;
  if (!first) return { ...byLabel, title: '', columns: [] };
  const textOf = (column: ReportColumn) => (row: OutlineRow) => cellText(cellValue(row, column)) || BLANK_LABEL;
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

export function axisOf(title: string, labels: readonly string[]): Axis {
  const filled = labels.filter((label) => label !== BLANK_LABEL && label !== 'null');
  if (filled.length < 2) return 'text';
  if (filled.every((label) => DATE.test(label))) return 'date';
  const areTimes = TIME_NAME.test(wordsOf(title)) || filled.every((label) => /^(1[89]|20)\d\d$/.test(label));
  return areTimes && filled.every((label) => /^\d{1,4}$/.test(label)) ? 'number' : 'text';
}
