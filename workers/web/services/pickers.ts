import { getField, valueAt } from '../../core/data/record.ts';
import { isRecord, type Value } from '../../core/data/value.ts';
import { results } from '../result-store.ts';
import type { Handle } from '../protocol.ts';

type Pickable = string | number | bigint;

const MAX_OFFERED = 60;

/** Cached for the next keystroke in the same search box. */
let last: { key: string; values: Pickable[] } | undefined;

function commonestFirst(data: Value, path: readonly string[]): Pickable[] {
  const counts = new Map<Pickable, number>();
  const count = (value: Value, depth: number): void => {
    if (Array.isArray(value)) for (const item of value) count(item, depth);
    else if (isRecord(value)) count(depth < path.length ? getField(value, path[depth]) : null, depth + 1);
    else if (depth === path.length && value !== null && typeof value !== 'boolean') {
      counts.set(value, (counts.get(value) ?? 0) + 1);
    }
  };
  count(data, 0);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([value]) => value);
}

function hasTime(value: Value, path: readonly string[]): boolean {
  if (Array.isArray(value)) return value.some((item) => hasTime(item, path));
  const found = valueAt(value, path);
  return typeof found === 'string' && found.length > 'yyyy-mm-dd'.length;
}

function rowsAt(handle: Handle, path: readonly string[] = []): Value[] {
  const { dataset } = results.get(handle);
  const rows = dataset.kind === 'value' ? valueAt(dataset.data, path) : null;
  return Array.isArray(rows) ? rows : [];
}

export const pickers = {
  /** Those of these date fields whose dates are all of one year. `within` is the place of the rows in a document. */
  inOneYear(handle: Handle, within: readonly string[], paths: readonly string[][]): string[][] {
    const rows = rowsAt(handle, within);
    return paths.filter((path) => {
      let year: string | undefined;
      return rows.every((row) => {
        const date = valueAt(row, path);
        return typeof date !== 'string' || !date || date.startsWith((year ??= date.slice(0, 4)));
      });
    });
  },

  /** Those of these date fields in which any date has a time of day. */
  timed(handle: Handle, paths: readonly string[][]): string[][] {
    const { dataset } = results.get(handle);
    return paths.filter((path) => dataset.kind === 'value' && hasTime(dataset.data, path));
  },

  /** The commonest values of a field that contain the search, and how many more do. */
  values(handle: Handle, path: readonly string[], search: string): { values: Pickable[]; more: number } {
    const { dataset } = results.get(handle);
    const key = JSON.stringify([handle, path]);
    if (last?.key !== key) last = { key, values: dataset.kind === 'value' ? commonestFirst(dataset.data, path) : [] };
    const words = search.toLowerCase();
    const found = words ? last.values.filter((value) => String(value).toLowerCase().includes(words)) : last.values;
    return { values: found.slice(0, MAX_OFFERED), more: Math.max(0, found.length - MAX_OFFERED) };
  },
};
