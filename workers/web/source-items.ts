import type { ColumnTable } from '../core/data/columns/column-table.ts';
import { positionsBelow, Selection } from '../core/data/columns/selection.ts';
import type { Dataset } from '../core/data/dataset.ts';
import { recordOf, valueAt } from '../core/data/record.ts';
import { isRecord, type Path, type Value } from '../core/data/value.ts';
import { InEach, pathsOf, type Place } from '../core/formula/runtime/places.ts';

export interface SourceItems {
  items: Value[] | Selection;
  /** The paths in their input of some of them. */
  places(from: number, to: number): Path[];
}

/** The distinct rows or document items of an input that contain these paths, in input order. */
export function itemsAt(dataset: Dataset, places: readonly Place[]): SourceItems {
  if (dataset.table) return rowsAt(dataset.table, places);
  const whole = valueOf(dataset);
  const sorted = pathsOf(places)
    .flatMap((place) => itemPlaces(whole, place))
    .sort(inOrder);
  // Drop an item when one inside it is listed: an order line's path already identifies its order.
  const kept = sorted.filter(
    (place, i) => !sorted[i + 1] || place.some((part, depth) => part !== sorted[i + 1][depth]),
  );
  return { places: (from, to) => kept.slice(from, to), items: kept.map((place) => valueAt(whole, place)) };
}

function rowsAt(table: ColumnTable, places: readonly Place[]): SourceItems {
  const isReached = new Uint8Array(table.length);
  for (const place of places) {
    if (place instanceof InEach) for (const row of place.positions) isReached[row] = 1;
    else if (typeof place[0] === 'number') isReached[place[0]] = 1;
    else if (!place.length) isReached.fill(1);
  }
  const rows = positionsBelow(table.length).filter((row) => isReached[row]);
  return {
    items: new Selection(table.take(rows)),
    places: (from, to) => Array.from(rows.subarray(from, to), (row) => [row]),
  };
}

function valueOf(dataset: Dataset): Value {
  if (dataset.kind === 'value') return dataset.data;
  if (dataset.kind === 'tables') return recordOf(dataset.data.tables.map(({ name, rows }) => [name, rows]));
  return dataset.data.trees as unknown as Value;
}

const isListOfRecords = (value: Value): value is Value[] => Array.isArray(value) && isRecord(value[0]);

/** A record gives its own path, a list of records the path of each, and anything else that of the enclosing item. */
function itemPlaces(whole: Value, place: Path): Path[] {
  const value = valueAt(whole, place);
  if (isListOfRecords(value) || (Array.isArray(value) && !place.length))
    return value.map((_, index) => [...place, index]);
  if (isRecord(value)) return [place];
  const endsItem = (part: string | number, depth: number): boolean =>
    typeof part === 'number' && isRecord(valueAt(whole, place.slice(0, depth + 1)));
  const last = place.findLastIndex(endsItem);
  const end = last < 0 ? place.findIndex((part) => typeof part === 'number') : last;
  return [end < 0 ? place : place.slice(0, end + 1)];
}

function inOrder(a: Path, b: Path): number {
  for (let depth = 0; depth < a.length && depth < b.length; depth++) {
    if (a[depth] !== b[depth]) return a[depth] < b[depth] ? -1 : 1;
  }
  return a.length - b.length;
}
