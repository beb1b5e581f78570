import type { Value } from '../data/value.ts';
import type { KeyIndex } from './key-index.ts';
import type { KeyChoice } from './keys.ts';

/** What stands at one place in all the documents: in an attribute, or among the items of its lists or dictionaries. */
export interface Place {
  /** The attribute. */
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
  /** The items or entries themselves; attributes keep none. */
  values: Value[];
  /** The key of each entry. */
  keys: string[];
  /** How many lists or dictionaries the items or entries came from. */
  holders: number;
  items: Place | undefined;
  entries: Place | undefined;
  sighting: Sighting | undefined;
  /** Nothing is known of what is inside. */
  isOpaque: boolean;
}

/** One kind of record. */
export interface Entity {
  attributes: Map<string, Place>;
  sightings: Sighting[];
  key: KeyChoice | undefined;
  /** A record came again, and what it holds was not surveyed again. */
  recurs: boolean;
  /** Some attribute holds `{}` in place of such a record. */
  hasBlanks: boolean;
  isRecursive: boolean;
}

/** A kind of record at one path, and wherever that nests inside itself. Another path may show other attributes of it. */
export interface Sighting {
  entity: Entity;
  /** The first is the outermost. */
  places: Place[];
  names: Set<string>;
  index: KeyIndex;
}

export function newPlace(name: string, owner: Entity | undefined, role: Place['role'], depth: number): Place {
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
    holders: 0,
    items: undefined,
    entries: undefined,
    sighting: undefined,
    isOpaque: false,
  };
}

export type Form = 'scalar' | 'list' | 'record' | 'json';

/** How the values at a place can be mapped. An attribute's `[]` counts as absent; an item's does not. */
export function formOf(place: Place): Form {
  const { scalars, lists, records, emptyLists, emptyRecords } = place;
  if (place.isOpaque) return 'json';
  if (place.role !== 'attribute') {
    if (lists + emptyLists > 0) return 'json';
    return records + emptyRecords === 0 ? 'scalar' : scalars ? 'json' : 'record';
  }
  if (lists) return scalars + records + emptyRecords ? 'json' : 'list';
  return !records ? 'scalar' : scalars ? 'json' : 'record';
}

/** Whether several items or paths come to one row. */
export function isShared(entity: Entity): boolean {
  return entity.recurs || entity.sightings.length > 1;
}

/** The attribute that is the entity's id. */
export function idOf(entity: Entity): string | undefined {
  return entity.key && (!entity.key.isTentative || isShared(entity)) ? entity.key.name : undefined;
}
