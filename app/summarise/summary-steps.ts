import { fieldFormula, type AnyStep } from '../../workers/core/descriptions.ts';
import { valuesOrCount, type Wells } from '../graph/pivot-codec.ts';
import { figureFormula, type Figure } from '../pickers/figures.ts';
import { addEntry, changeEntry } from '../steps/rows/pivot/edits.ts';
import { groupingFormula, type Grouping } from '../steps/rows/pivot/groupings.ts';

export interface SummaryGrouping extends Grouping {
  /** Dates and numbers stand in their own order, unless they are cut to a top. */
  isOrdered?: boolean;
}

/** What the user has ticked. */
export interface SummaryOptions {
  /** The outermost first. */
  groups: readonly SummaryGrouping[];
  figures: readonly Figure[];
  order: 'largest' | 'name' | 'data';
  /** Keeps only this many of the largest groups at the last level of rows. */
  top?: number;
  /** The last grouping runs across the top, as a cross table. */
  isAcross?: boolean;
  /** Keeps only this many of its largest columns. */
  topColumns?: number;
  hasTotal?: boolean;
}

const ROW_NUMBER = 'row number in the data';

export function summaryWells({ groups, figures, order, top, isAcross, topColumns }: SummaryOptions): Wells {
  let wells: Wells = { rows: [], columns: [], values: [] };
  const rowCount = groups.length - Number(Boolean(isAcross) && groups.length > 1);
  const places = groups.map((_, at) =>
    at < rowCount ? { well: 'rows' as const, index: at } : { well: 'columns' as const, index: 0 },
  );
  groups.forEach((grouping, at) => (wells = addEntry(wells, places[at], groupingFormula(grouping))));
  figures.forEach((figure, index) => {
    const place = { well: 'values', index } as const;
    wells = addEntry(wells, place, figureFormula(figure.is === 'share' ? { ...figure, is: 'sum' } : figure));
    if (figure.is === 'share') wells = changeEntry(wells, place, { share: 'parent' });
  });
  const main = valuesOrCount(wells.values)[
    Math.max(
      0,
      figures.findIndex((figure) => 'path' in figure),
    )
  ];
  groups.forEach(({ isOrdered }, at) => {
    const kept = at === rowCount ? topColumns : at === rowCount - 1 ? top : undefined;
    if (kept !== undefined || (order === 'largest' && !isOrdered && at < rowCount))
      wells = changeEntry(wells, places[at], { sortBy: main.expr, desc: true, top: kept });
    else if (order === 'data' && (at < rowCount || !isOrdered))
      wells = changeEntry(wells, places[at], { sortBy: `min(${fieldFormula([ROW_NUMBER])})` });
  });
  return wells;
}

/** One Pivot. It knows no order of rows, so for that of the data a Window numbers them first. */
export function summarySteps(options: SummaryOptions): AnyStep[] {
  const { rows, columns, values } = summaryWells(options);
  const pivot = {
    op: 'pivot',
    ...(rows.length > 0 && { rows }),
    ...(columns.length > 0 && { columns }),
    values: valuesOrCount(values),
    ...(options.hasTotal && { totals: true }),
  };
  const numbering = { op: 'window', fields: [{ name: ROW_NUMBER, expr: 'rowNumber()' }] };
  return options.order === 'data' && rows.length ? [numbering, pivot] : [pivot];
}
