import { fieldFormula, nameAllocator, type AnyStep } from '../../workers/core/descriptions.ts';
import { figureFormula, nameFor, type Figure } from '../pickers/figures.ts';
import { termFormula, type Term } from '../pickers/terms.ts';

export interface SummaryGrouping extends Term {
  /** Dates and numbers sort ascending, whatever the chosen order. */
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
  hasTotal?: boolean;
}

type SummaryField = { name: string } & ({ expr: string } | { steps: AnyStep[] });

const record = (fields: SummaryField[]): AnyStep => ({ op: 'dict', fields });
const sortBy = (...by: { expr: string; desc?: boolean; natural?: boolean }[]): AnyStep => ({ op: 'sort', by });

/** The column name for a grouping: `Track.Genre.Name` is called after `Genre`. */
function groupingName(grouping: Term): string {
  const { path, part } = grouping;
  if (!part && path.length > 1 && /^(name|title|label)$/i.test(path[path.length - 1])) return path[path.length - 2];
  return nameFor(termFormula(grouping)) ?? 'value';
}

/** Nested groups, with the same figures at every level, so that they line up as subtotals. */
export function summarySteps({ groups, figures: ticked, order, top, isAcross, hasTotal }: SummaryOptions): AnyStep[] {
  const allocate = nameAllocator();
  const names = groups.map((grouping) => allocate(groupingName(grouping)));
  const figures = ticked.map(figureFormula).map((expr) => ({ name: allocate(nameFor(expr) ?? 'figure'), expr }));
  const isPivot = (depth: number): boolean =>
    Boolean(isAcross && depth && figures.length) && depth === groups.length - 1;
  const listNames = names.map((name, depth) =>
    allocate(`${isPivot(depth) && figures.length === 1 ? `${figures[0].name} ` : ''}by ${name}`),
  );
  // The top level has no parent to be a share of.
  const totals = figures.filter((_, i) => ticked[i].is !== 'share');
  const main =
    figures[
      Math.max(
        0,
        ticked.findIndex((figure) => 'path' in figure),
      )
    ];

  const level = (depth: number): AnyStep[] => {
    const key = termFormula(groups[depth]);
    const textOrder = groups[depth].isOrdered ? {} : { natural: true };
    if (isPivot(depth)) {
      const cell = figures.length > 1 ? record(figures) : { op: 'apply', expr: figures[0].expr };
      const isSorted = groups[depth].isOrdered || order !== 'data';
      return [
        ...(isSorted ? [sortBy({ expr: key, ...textOrder })] : []),
        { op: 'groupby', key, as: 'object', each: [cell] },
      ];
    }
    const below = depth + 1 < groups.length ? [{ name: listNames[depth + 1], steps: level(depth + 1) }] : [];
    const grouped = {
      op: 'groupby',
      key,
      each: [record([{ name: names[depth], expr: 'key()' }, ...figures, ...below])],
    };
    if (order === 'data') return [grouped];
    const isCut = top !== undefined && (depth === groups.length - 1 || isPivot(depth + 1));
    const isByFigure = order === 'largest' && main && (isCut || !groups[depth].isOrdered);
    const byName = { expr: fieldFormula([names[depth]]), ...textOrder };
    const sorted = isByFigure ? sortBy({ expr: fieldFormula([main.name]), desc: true }, byName) : sortBy(byName);
    return [grouped, sorted, ...(isCut ? [{ op: 'limit', count: top }] : [])];
  };

  if (!groups.length) return totals.length ? [record(totals)] : [];
  return hasTotal && totals.length ? [record([...totals, { name: listNames[0], steps: level(0) }])] : level(0);
}
