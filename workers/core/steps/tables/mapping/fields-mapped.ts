import { WHOLE_ITEM, type FieldPath } from '../../../data/field-paths.ts';
import { fieldEntries } from '../../../data/record.ts';
import type { ItemMap, TableMap } from './schema.ts';

/** The attributes of an item that a mapping reads. */
export function fieldsMapped(mapping: TableMap, formulaReads: (source: string) => readonly FieldPath[]): FieldPath[] {
  const { map, cases = [], extMaps = [], joinTableMap, keyColumn } = mapping;
  if (keyColumn !== undefined) return [...WHOLE_ITEM];
  return [
    ...[map, joinTableMap, ...cases.map((option) => option.map)].flatMap(attributesOf),
    ...cases.flatMap(({ when }) => formulaReads(when)),
    ...extMaps.flatMap((extension) => fieldsMapped(extension, formulaReads)),
  ];
}

function attributesOf(map: ItemMap | undefined): readonly FieldPath[] {
  if (map === undefined) return [];
  if (typeof map === 'string') return WHOLE_ITEM;
  const names = Array.isArray(map)
    ? map
    : fieldEntries(map).flatMap(([name, target]) => (target === false ? [] : name));
  return names.map((name) => [name]);
}
