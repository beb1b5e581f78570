import type { ReportColumn } from '../columns.ts';
import { wordsOf } from '../figures.ts';
import type { Children } from '../folding.ts';
import type { Level } from '../levels.ts';
import type { Outline } from '../outline.ts';
import { rowsUnder, type OutlineRow } from '../rows.ts';

/** A numeric column, or a set of them, that a chart can draw. */
export interface Measure {
  key: string;
  title: string;
  /** One column, or those of a cross table, which are then the series. */
  columns: ReportColumn[];
  isCrossTable: boolean;
  /** `isOwn`: the charted rows have it. `isBelow`: the rows under them have it. */
  isOwn: boolean;
  isBelow: boolean;
  /** Whether summing it makes sense, as it does not for an average. */
  isAdditive: boolean;
}

const NOT_ADDITIVE = /\b(avg|average|mean|median|min|max|lowest|highest|rate|ratio|price|different|distinct)\b/;
const SECOND_CHOICE = /\b(count|n|rows|share|percent)\b/;

/** The rows that a chart has a bar for: the top ones, past any grand total or heading. */
export function chartedRows({ rows }: Outline): Children<OutlineRow> {
  let parts = rows.top;
  for (;;) {
    const first = parts.count ? parts.at(0) : undefined;
    const isWrapper = first && (first.heads || first.key === null || (parts.count === 1 && first.level?.isKeyed));
    const below = isWrapper ? rowsUnder(first) : undefined;
    if (!below) return parts;
    parts = below;
  }
}

/** `cost by year` for `by year.*.cost`. */
function crossTableTitle(key: string): string {
  const [above, below = ''] = key.split(/\.?\*\.?/);
  return (above.startsWith('by ') ? `${below || 'value'} ${above}` : `${above} ${below}`).trim() || 'value';
}

/** The measures of a level, the one to draw by default first. `labels` are the columns that name its rows. */
export function measuresOf(
  { columns }: Outline,
  level: Level,
  labels: readonly ReportColumn[],
  additive?: ReadonlyMap<string, boolean>,
): Measure[] {
  const inner = level.branches.length === 1 ? level.branches[0].level : undefined;
  const measures = new Map<string, Measure>();
  for (const column of columns) {
    const [isOwn, isBelow] = [column.sources.has(level), inner !== undefined && column.sources.has(inner)];
    if (!column.numeric || labels.includes(column) || !(isOwn || isBelow)) continue;
    const isCrossTable = column.isPivoted && isOwn;
    const key = isCrossTable ? column.sharedKey : column.key;
    const title = isCrossTable ? crossTableTitle(key) : key;
    const names = column.sources.get(isOwn ? level : (inner as Level)) ?? [];
    const byFormula = names.map((name) => additive?.get(name)).findLast((known) => known !== undefined);
    // Figures that came with the data have only their name to go by.
    const isAdditive = byFormula ?? !NOT_ADDITIVE.test(wordsOf(title));
    const measure = measures.get(key) ?? { key, title, columns: [], isCrossTable, isOwn, isBelow, isAdditive };
    measure.columns.push(column);
    measures.set(key, measure);
  }
  const rank = ({ columns: [column], title, isCrossTable }: Measure): number =>
    column.automatic.style === 'plain' ? 3 : (isCrossTable ? 0 : 1) + (SECOND_CHOICE.test(wordsOf(title)) ? 0.5 : 0);
  return [...measures.values()].sort((a, b) => rank(a) - rank(b));
}
