import { ValueColumn, type Column } from '../../core/data/columns/column.ts';
import { ColumnTable } from '../../core/data/columns/column-table.ts';
import { isScalarColumn } from '../../core/data/columns/column-views.ts';
import { heldValue, type HeldValue } from '../../core/data/dataset.ts';
import { DAY_LENGTH } from '../../core/data/dates.ts';
import { getField } from '../../core/data/record.ts';
import { isRecord, type Value } from '../../core/data/value.ts';
import { results } from '../result-store.ts';
import type { Handle } from '../protocol.ts';
import { columnAt, commonestFirst, tallyOf, type Tally } from '../tally.ts';

type Pickable = string | number | bigint;

const MAX_OFFERED = 60;

/** Cached for the next keystroke in the same search box. */
let last: { key: string; tally: Tally; order: Int32Array } | undefined;

/** The plain values at a path of fields, through any lists on the way. */
function plainColumnAt(data: HeldValue, path: readonly string[]): Column {
  const column = data instanceof ColumnTable ? columnAt(data, path) : undefined;
  if (column && isScalarColumn(column)) return column;
  const values: Value[] = [];
  const collect = (value: Value, depth: number): void => {
    if (Array.isArray(value)) for (const item of value) collect(item, depth);
    else if (isRecord(value)) collect(depth < path.length ? getField(value, path[depth]) : null, depth + 1);
    else if (depth === path.length) values.push(value);
  };
  if (!(data instanceof ColumnTable)) collect(data, 0);
  else if (path.length) for (let row = 0; row < data.length; row++) collect(data.cell(path[0], row), 1);
  return new ValueColumn(values);
}

function columnFor(handle: Handle, path: readonly string[]): Column {
  const { dataset } = results.get(handle);
  return plainColumnAt(dataset.kind === 'value' ? heldValue(dataset) : null, path);
}

function someText(column: Column, test: (text: string) => boolean): boolean {
  for (let row = 0; row < column.length; row++) {
    const value = column.at(row);
    if (typeof value === 'string' && value && test(value)) return true;
  }
  return false;
}

export const pickers = {
  /** Those of these date fields whose dates are all of one year. `within` is the place of the rows in a document. */
  inOneYear(handle: Handle, within: readonly string[], paths: readonly string[][]): string[][] {
    return paths.filter((path) => {
      let year: string | undefined;
      return !someText(
        columnFor(handle, [...within, ...path]),
        (date) => !date.startsWith((year ??= date.slice(0, 4))),
      );
    });
  },

  /** Those of these date fields in which any date has a time of day. */
  timed(handle: Handle, paths: readonly string[][]): string[][] {
    return paths.filter((path) => someText(columnFor(handle, path), (date) => date.length > DAY_LENGTH));
  },

  /** The commonest values of a field that contain the search, and how many more do. */
  values(handle: Handle, path: readonly string[], search: string): { values: Pickable[]; more: number } {
    const key = JSON.stringify([handle, path]);
    if (last?.key !== key) {
      const tally = tallyOf(columnFor(handle, path));
      last = { key, tally, order: commonestFirst(tally) };
    }
    const words = search.toLowerCase();
    const found = { values: [] as Pickable[], more: 0 };
    for (const code of last.order) {
      const value = last.tally.at(code) as Pickable | boolean | null;
      if (value === null || typeof value === 'boolean') continue;
      if (words && !String(value).toLowerCase().includes(words)) continue;
      if (found.values.length < MAX_OFFERED) found.values.push(value);
      else found.more++;
    }
    return found;
  },
};
