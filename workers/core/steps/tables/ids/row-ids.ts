import { valueAt } from '../../../data/record.ts';
import type { Path, Value } from '../../../data/value.ts';
import { NO_SLOT, type ItemPlan, type LinkPlan, type MapPlan, type TablePlan } from '../mapping/plan.ts';
import { canonicalJson, rowWriter } from './canonical.ts';
import { RepeatCounter } from './repeat-counter.ts';
import { currentHasher } from './sha256.ts';

export type Id = string | number | bigint;

/** Gives the id of a row from its values and its item's path, or undefined if it has none. */
export type IdMaker<Made = Id | undefined> = (values: readonly Value[], path: Path) => Made;

const ID_DIGITS = 32;
/** The cache grows by one for each hit, so it stays small when rows never repeat. */
const CACHE_SIZE = { initial: 50_000, max: 500_000 };

export function idMaker(map: MapPlan): IdMaker {
  if (map.idType === 'uuid') return randomUuid;
  if (map.idType === 'attr') return columnId(map);
  const hash = hashId(map.table, map.idSlots, map.hashesPath);
  const mayRecur = map.place.length > 1 && map.source.linkType !== '1-n' && !map.hashesPath;
  return mayRecur ? memoized(hash) : hash;
}

/** Avoids hashing a repeated row, such as a customer, again. Caches the last row for each value of the first column. */
function memoized(hash: IdMaker<Id>): IdMaker {
  const lastRows = new Map<Value, Value[]>();
  let capacity = CACHE_SIZE.initial;
  return (values, path) => {
    const last = lastRows.get(values[1]);
    let slot = 2;
    if (last?.length === values.length) {
      while (slot < values.length && values[slot] === last[slot]) slot++;
      if (slot >= values.length) {
        if (capacity < CACHE_SIZE.max) capacity++;
        return last[0] as Id;
      }
    }
    const id = hash(values, path);
    if (last || lastRows.size < capacity) lastRows.set(values[1], values.with(0, id));
    return id;
  };
}

export function hashId(table: TablePlan, slots?: number[], withPath = false): IdMaker<Id> {
  const sha256 = currentHasher();
  let width = 0;
  let write: ReturnType<typeof rowWriter>;
  return (values, path) => {
    // A map that is a function can add columns during the run.
    if (width !== table.columns.length) {
      width = table.columns.length;
      write = rowWriter(table.columns, slots ?? [...table.columns.keys()].slice(1));
    }
    const row = write(values);
    return sha256(withPath ? `[${row},${canonicalJson(path as Value)}]` : row).slice(0, ID_DIGITS);
  };
}

export type ItemIdMaker = (values: Value[], link: LinkPlan, plan: ItemPlan, item: Value) => Id;

/**
 * Ids that do not depend on where a document stands in its file. They cover the item's lists, which its columns do not
 * tell apart, and equal documents are numbered.
 */
export function itemId({ table }: MapPlan): ItemIdMaker {
  const sha256 = currentHasher();
  const repeats = new RepeatCounter();
  let width = 0;
  let write: ReturnType<typeof rowWriter>;
  return (values, link, { after }, item) => {
    if (width !== table.columns.length) {
      width = table.columns.length;
      write = rowWriter(table.columns, [...table.columns.keys()].slice(1));
    }
    const isPlaced = link.type === 'root' && link.positionSlot !== NO_SLOT;
    const row = write(isPlaced ? values.with(link.positionSlot, null) : values);
    // The parent and the place in it identify such an item, which saves hashing a tree again at every level.
    const held = link.type === '1-n' ? [] : after.map(({ path }) => valueAt(item, path));
    const hash = sha256(held.length ? `[${row},${canonicalJson(held)}]` : row).slice(0, ID_DIGITS);
    const earlier = isPlaced ? repeats.next(hash) : 0;
    return earlier ? sha256(`["${hash}",${earlier}]`).slice(0, ID_DIGITS) : hash;
  };
}

function columnId({ idSlots: [slot] = [] }: MapPlan): IdMaker {
  return (values) => {
    const id = values[slot];
    return typeof id === 'string' || Number.isSafeInteger(id) || typeof id === 'bigint' ? (id as Id) : undefined;
  };
}

// crypto.randomUUID is missing from pages that are served over plain HTTP.
function randomUuid(): string {
  if (typeof crypto.randomUUID === 'function') return crypto.randomUUID();
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
