import { WHOLE_ITEM, type FieldPath } from '../../../data/field-paths.ts';
import { fieldEntries } from '../../../data/record.ts';
import type { AttributeTarget, ItemMap, TableMap } from './schema.ts';

type FormulaReads = (source: string) => readonly FieldPath[];

/** The attributes of an item that a mapping reads, at any depth. */
export function fieldsMapped(mapping: TableMap, formulaReads: FormulaReads): FieldPath[] {
  const { map, cases = [], extMaps = [], joinTableMap, keyColumn } = mapping;
  if (keyColumn !== undefined) return [...WHOLE_ITEM];
  return [
    ...[map, joinTableMap, ...cases.map((option) => option.map)].flatMap((each) => attributesOf(each, formulaReads)),
    ...cases.flatMap(({ when }) => formulaReads(when)),
    ...extMaps.flatMap((extension) => fieldsMapped(extension, formulaReads)),
  ];
}

function attributesOf(map: ItemMap | undefined, formulaReads: FormulaReads): readonly FieldPath[] {
  if (map === undefined) return [];
  if (typeof map === 'string') return WHOLE_ITEM;
  if (Array.isArray(map)) return map.map((name) => [name]);
  const inside = (target: AttributeTarget): readonly FieldPath[] => {
    if (Array.isArray(target)) return target.flatMap(inside);
    if (typeof target !== 'object' || 'ref' in target) return [];
    return 'table' in target ? fieldsMapped(target, formulaReads) : attributesOf(target.map, formulaReads);
  };
  return fieldEntries(map).flatMap(([name, target]) =>
    target === false ? [] : [[name], ...inside(target).flatMap((path) => (path.length ? [[name, ...path]] : []))],
  );
}
