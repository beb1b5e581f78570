import { isNumeric, isRecord, type Value } from '../data/value.ts';
import type { ReportSettings } from '../spec/report-settings.ts';
import { automaticFormat, chosenFormat, type FigureFormat } from './figures.ts';
import { labelCell } from './labels.ts';
import { holdsRows, partAt, type Level, type FieldNames } from './levels.ts';
import { sampleEvenly } from './sample.ts';
import { EMPTY_KEY } from './pivot-fields.ts';
import { pivotIndex, totalNameOf } from './pivots.ts';
import { isSubtotal } from './subtotals.ts';

export interface ReportColumn {
  /** Identifies it in format and chart settings: `sum`, `years.2024`. */
  key: string;
  title: string;
  /** The heading over it and its neighbours; empty if it has none. */
  group: string;
  /** Its name comes from the data: it is one of the columns of a cross table. */
  isPivoted: boolean;
  pivotKey?: string;
  /** The key of a format shared with similar columns: `years.*`, `years.*.sum`, `*`. */
  sharedKey: string;
  /** In a cross table with totals, the key of the column that has them. The whole table shares that column's format. */
  totalKey?: string;
  /** Most of its values are numbers. */
  numeric: boolean;
  automatic: FigureFormat;
  /** Some of its values, to fit its width to. */
  samples: Value[];
  /** Its field path at each level that has it. */
  sources: Map<Level, FieldNames>;
}

export interface Columns {
  columns: ReportColumn[];
  /** The cell that names each level's rows. */
  labels: Map<Level, FieldNames>;
}

const UNNAMED = 'value';
/** With more pairs of columns than this, the search for renamed subtotals is skipped. */
const MAX_PAIRS = 400;

/** What a cell shows. Records and lists of records are shown by other cells and rows. */
export function cellAt(item: Value, names: FieldNames | undefined): Value | undefined {
  const part = names && partAt(item, names);
  return part === undefined || isRecord(part) || holdsRows(part) ? undefined : part;
}

function describe(sources: Map<Level, FieldNames>, sampled: ReadonlyMap<Level, readonly Value[]>): ReportColumn {
  const named = [...sources.values()].filter((names) => names.length);
  const names = named.at(-1) ?? [UNNAMED];
  const leaves = new Set(named.map((each) => each.at(-1)));
  const title = [...leaves].reverse().join(' / ') || (named.length ? '' : UNNAMED);
  const samples = [...sources]
    .flatMap(([level, at]) => (sampled.get(level) ?? []).map((item) => cellAt(item, at) ?? null))
    .filter((value) => value !== null);
  const figures = samples.filter(isNumeric);
  const key = names.join('.');
  const pivotAt = [...sources].reduce((at, [level, own]) => (own === names ? pivotIndex(level, own) : at), -1);
  return {
    key,
    title: pivotAt === names.length - 1 && ['', 'null'].includes(title) ? EMPTY_KEY : title,
    group: names.slice(pivotAt >= 0 && pivotAt < names.length - 1 ? pivotAt : 0, -1).join('.'),
    pivotKey: names[pivotAt],
    isPivoted: pivotAt >= 0,
    totalKey: [...sources].map(([level, own]) => totalNameOf(level, own)).find((name) => name !== undefined),
    sharedKey: pivotAt >= 0 ? names.with(pivotAt, '*').join('.') : [...names.slice(0, -1), '*'].join('.'),
    numeric: figures.length * 2 > samples.length,
    automatic: automaticFormat(key, figures),
    samples,
    sources,
  };
}

/** Each cross table is followed by the column of its totals, and all its figures have the same decimals. */
function withTotalsLast(columns: ReportColumn[]): ReportColumn[] {
  const tables = new Map(columns.map(({ totalKey }): [string | undefined, ReportColumn[]] => [totalKey, []]));
  for (const column of columns) tables.get(column.totalKey)?.push(column);
  const keys = new Set(columns.map(({ key }) => key));
  return columns.flatMap((column) => {
    const cells = tables.get(column.key);
    if (!cells) return column.totalKey !== undefined && keys.has(column.totalKey) ? [] : [column];
    const isOneTable = cells.every(({ group }) => group === cells[0].group);
    const total = { ...column, totalKey: column.key, ...(isOneTable && { title: 'Total', group: cells[0].group }) };
    const table = [...cells, total];
    const automatic = automaticFormat(
      column.key,
      table.flatMap(({ samples }) => samples.filter(isNumeric)),
    );
    return table.map((each) => ({
      ...each,
      automatic,
      numeric: each.numeric || (total.numeric && !each.samples.length),
    }));
  });
}

/** One column for each name, across all levels. A subtotal with another name joins the column that it sums. */
export function columnsOf(top: Level, isOutline: boolean, sampleSize: number): Columns {
  const labels = new Map<Level, FieldNames>();
  const byName = new Map<string, Map<Level, FieldNames>>();
  const levels: Level[] = [];
  const idOf = (names: FieldNames): string => JSON.stringify(names);

  const pending = [{ level: top, keyed: false, names: [] as FieldNames }];
  for (const { level, keyed, names: via } of pending) {
    levels.push(level);
    pending.push(...level.branches);
    const label = isOutline && !keyed ? labelCell(level, level === top, via.at(-1)) : undefined;
    if (label) labels.set(level, label);
    for (const names of level.cells) {
      if (names !== label) byName.set(idOf(names), (byName.get(idOf(names)) ?? new Map()).set(level, names));
    }
  }

  for (const level of levels.reverse()) {
    for (const branch of level.branches) {
      const only = (own: Level, other: Level): [string, Map<Level, FieldNames>][] =>
        [...byName].filter(([, sources]) => sources.has(own) && !sources.has(other));
      const [above, below] = [only(level, branch.level), only(branch.level, level)];
      if (above.length * below.length > MAX_PAIRS) continue;
      for (const [id, sources] of above) {
        const cell = sources.get(level) as FieldNames;
        const match = below.find(
          ([, others]) =>
            ![...sources.keys()].some((each) => others.has(each)) &&
            isSubtotal(level, cell, branch, others.get(branch.level) as FieldNames),
        );
        if (!match) continue;
        const merged = new Map([...sources, ...match[1]]);
        match[1].clear();
        for (const [each, names] of merged) match[1].set(each, names);
        byName.delete(id);
      }
    }
  }

  const perColumn = Math.max(20, Math.min(sampleSize, Math.ceil((sampleSize * 20) / byName.size)));
  // Columns that are empty in all but the first row would push the others out of view.
  const isLone = (sources: Map<Level, FieldNames>): number =>
    Number(sources.size === 1 && sources.has(top) && totalNameOf(top, sources.get(top) as FieldNames) === undefined);
  const ordered = [...byName.values()].sort((a, b) => isLone(a) - isLone(b));
  const sampled = new Map(levels.map((level) => [level, sampleEvenly(level.items, perColumn)]));
  return { labels, columns: withTotalsLast(ordered.map((sources) => describe(sources, sampled))) };
}

/** The names under which a format may be saved for a column, the most exact first. */
export function formatKeys({ key, sharedKey, totalKey = sharedKey, sources }: ReportColumn): string[] {
  const own = [...sources.values()].filter((names) => names.length).map((names) => names.join('.'));
  return [...new Set([key, ...own, sharedKey, totalKey, '*'])];
}

export function formatOf(column: ReportColumn, { formats = {} }: ReportSettings = {}): FigureFormat {
  const key = formatKeys(column).find((name) => Object.hasOwn(formats, name));
  // A format for all columns does not apply to ids and years.
  if (key === undefined || (key === '*' && column.automatic.style === 'plain')) return column.automatic;
  return chosenFormat(formats[key]);
}
