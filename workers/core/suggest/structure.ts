import type { Value } from '../data/value.ts';
import type { KeyIndex } from './key-index.ts';
import type { KeyChoice } from './keys.ts';

/** Statistics of the values at one path in all the documents: an attribute, or the items or entries in one. */
export interface PathStats {
  /** The attribute's name. */
  name: string;
  /** The kind of record that has the attribute. */
  owner: Entity | undefined;
  role: 'attribute' | 'item' | 'entry';
  depth: number;
  nulls: number;
  scalars: number;
  lists: number;
  records: number;
  emptyLists: number;
  emptyRecords: number;
  /** The items or entries. Empty for an attribute. */
  values: Value[];
  /** The key of each entry. */
  keys: string[];
  /** How many lists or dictionaries the items or entries came from. */
  containerCount: number;
  items: PathStats | undefined;
  entries: PathStats | undefined;
  occurrence: Occurrence | undefined;
  /** Its contents are not analysed, and are stored as JSON. */
  isOpaque: boolean;
}

/** One kind of record. */
export interface Entity {
  attributes: Map<string, PathStats>;
  occurrences: Occurrence[];
  key: KeyChoice | undefined;
  /** Some record occurred more than once. Its contents were surveyed only the first time. */
  recurs: boolean;
  /** Some attribute holds `{}` in place of such a record. */
  hasBlanks: boolean;
  isRecursive: boolean;
}

/** An entity at one path, including where it nests inside itself. At another path it may have other attributes. */
export interface Occurrence {
  entity: Entity;
  /** The first is the outermost. */
  allStats: PathStats[];
  names: Set<string>;
  index: KeyIndex;
}

export function newStats(name: string, owner: Entity | undefined, role: PathStats['role'], depth: number): PathStats {
  return {
    name,
    owner,
    role,
    depth,
    nulls: 0,
    scalars: 0,
    lists: 0,
    records: 0,
    emptyLists: 0,
    emptyRecords: 0,
    values: [],
    keys: [],
    containerCount: 0,
    items: undefined,
    entries: undefined,
    occurrence: undefined,
    isOpaque: false,
  };
}

export type ValueForm = 'scalar' | 'list' | 'record' | 'json';

/** How these values can be mapped. An attribute's `[]` counts as absent; an item's does not. */
export function formOf(stats: PathStats): ValueForm {
  const { scalars, lists, records, emptyLists, emptyRecords } = stats;
  if (stats.isOpaque) return 'json';
  if (stats.role !== 'attribute') {
    if (lists + emptyLists > 0) return 'json';
    return records + emptyRecords === 0 ? 'scalar' : scalars ? 'json' : 'record';
  }
  if (lists) return scalars + records + emptyRecords ? 'json' : 'list';
  return !records ? 'scalar' : scalars ? 'json' : 'record';
}

/** Whether several items or paths map to one row. */
export function isShared(entity: Entity): boolean {
  return entity.recurs || entity.occurrences.length > 1;
}

/** The attribute that is the entity's id. */
export function idOf(entity: Entity): string | undefined {
  return entity.key && (!entity.key.isTentative || isShared(entity)) ? entity.key.name : undefined;
}
