import type { Dataset } from '../core/data/dataset.ts';
import { recordOf, valueAt } from '../core/data/record.ts';
import { isRecord, type Path, type Value } from '../core/data/value.ts';

/** The distinct rows or document items of an input that contain these paths, in input order. */
export function itemsAt(dataset: Dataset, places: readonly Path[]): { places: Path[]; items: Value[] } {
  const whole = valueOf(dataset);
  const sorted = places.flatMap((place) => itemPlaces(whole, place)).sort(inOrder);
  // Drop an item when one inside it is listed: an order line's path already identifies its order.
  const kept = sorted.filter(
    (place, i) => !sorted[i + 1] || place.some((part, depth) => part !== sorted[i + 1][depth]),
  );
  return { places: kept, items: kept.map((place) => valueAt(whole, place)) };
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
