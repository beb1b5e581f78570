import {
  fieldEntries,
  recordOf,
  type ColumnFormat,
  type PivotValue,
  type ReportSettings,
} from '../../../../workers/core/descriptions.ts';
import type { Wells } from '../../../graph/pivot-codec.ts';
import { successors } from './edits.ts';

const unitOf = ({ expr, share }: PivotValue): string =>
  share ? 'share' : /^count\w*\([^()]*\)$/.test(expr) ? 'count' : 'amount';

const crossTableOf = ({ name }: PivotValue, { columns }: Wells): string =>
  `${name} by ${columns.map((column) => column.name).join(' / ')}.`;

/** A result's formats and chart, after an edit of its pivot. They name columns, and so must follow the values' names. */
export function withSettingsFollowing(
  settings: ReportSettings | undefined,
  before: Wells,
  after: Wells,
  isFlat: boolean,
): ReportSettings | undefined {
  // The longest name first, since a flat column is known only by how its name ends.
  const next = [...successors(before, after)].sort(([a], [b]) => b.name.length - a.name.length);
  const follow = (key: string): { key?: string; isSameUnit: boolean } => {
    for (const [old, now] of next.toSorted(([a], [b]) => Number(b.name === key) - Number(a.name === key))) {
      const isSameUnit = now !== undefined && unitOf(old) === unitOf(now);
      const table = crossTableOf(old, before);
      if (key === old.name) return { key: now?.name, isSameUnit };
      if (key.startsWith(table)) {
        const inTable = now && crossTableOf(now, after) + key.slice(table.length);
        return { key: after.columns.length ? inTable : now?.name, isSameUnit };
      }
      if (isFlat && key.endsWith(` ${old.name}`))
        return { key: now && key.slice(0, -old.name.length) + now.name, isSameUnit };
    }
    return { key, isSameUnit: true };
  };

  // Dollars do not suit a count or a share.
  const formats = new Map<string, ColumnFormat>();
  for (const [name, format] of fieldEntries(settings?.formats ?? {})) {
    const { key, isSameUnit } = follow(name);
    if (key !== undefined && isSameUnit) formats.set(key, format);
  }
  for (const [old, now] of next) {
    if (now?.share && (!old.share || old.name !== now.name) && !formats.has(now.name))
      formats.set(now.name, { style: 'percent' });
  }
  const { measure, ...chart } = settings?.chart ?? {};
  const drawn = measure === undefined ? undefined : follow(measure).key;
  const parts = {
    ...settings,
    formats: recordOf(formats),
    chart: { ...chart, ...(drawn !== undefined && { measure: drawn }) },
  };
  const filled = Object.entries(parts).filter(([, part]) => Object.keys(part ?? {}).length);
  return filled.length ? Object.fromEntries(filled) : undefined;
}
