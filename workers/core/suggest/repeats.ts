import { keyOf, type Key } from '../data/keys.ts';
import type { Id } from '../steps/tables/ids/row-ids.ts';
import { isUsableId } from './keys.ts';
import { formOf, idOf, type Entity, type PathStats } from './structure.ts';
import { singular, snakeCase } from './words.ts';

/** Values are worth a table of their own when at most this share of them is distinct. */
const DISTINCT_SHARE = 0.75;

/** Whether the items are texts from a small vocabulary, as tags are. */
export function areLabels({ values, nulls }: PathStats): boolean {
  const distinct = new Set(values);
  if (nulls || distinct.size > values.length * DISTINCT_SHARE) return false;
  return [...distinct].every((value) => typeof value === 'string' && isUsableId(value));
}

/** Whether the same keys come with the same flat values again and again, as `"EUR": {"name": "Euro"}` does. */
export function entriesRecur(entries: PathStats): boolean {
  const { keys, values, occurrence } = entries;
  const isFlat = (stats: PathStats): boolean => formOf(stats) === 'scalar';
  const isFlatEntry = occurrence
    ? !occurrence.entity.isRecursive && [...occurrence.entity.attributes.values()].every(isFlat)
    : isFlat(entries) && values.every((value) => typeof value === 'string');
  const distinct = new Set(keys).size;
  const limit = Math.min(distinct * 1.25, keys.length * DISTINCT_SHARE);
  const pairs = new Set<Key>();
  return isFlatEntry && distinct <= limit && keys.every((key, i) => pairs.add(keyOf([key, values[i]])).size <= limit);
}

/** The entity whose ids these items are, as a country's borders are the codes of countries. */
export function referredEntity(items: PathStats, tables: readonly Entity[]): Entity | undefined {
  const ids = [...new Set(items.values)];
  if (items.nulls || ids.length < 3) return undefined;
  return tables.find((entity) => {
    if (idOf(entity) === undefined || entity.hasBlanks) return false;
    // Any small numbers are among the ids of a table that counts from 1.
    const word = singular(snakeCase(entity.occurrences[0].allStats[0].name));
    if (!entity.key?.isText && !snakeCase(items.name).split('_').map(singular).includes(word)) return false;
    return ids.every((id) => entity.occurrences.some(({ index }) => index.has(id as Id)));
  });
}
