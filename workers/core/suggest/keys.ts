import { equalValues } from '../data/keys.ts';
import { fieldNames, getField } from '../data/record.ts';
import type { Value, ValueRecord } from '../data/value.ts';
import { UNSTORABLE_CHARACTERS } from '../sql/column-type.ts';
import type { Id } from '../steps/tables/ids/row-ids.ts';
import { KeyIndex } from './key-index.ts';
import { singular, snakeCase } from './words.ts';

export interface KeyChoice {
  name: string;
  isText: boolean;
  /** Its name does not suggest an id, so it is used as one only if the records turn out to be shared. */
  isTentative: boolean;
}

const MAX_ID_LENGTH = 255;
const MAX_CANDIDATES = 8;

/** Whether every database takes the value as a primary key. */
export function isUsableId(value: Value): value is Id {
  if (typeof value === 'string') return value.length <= MAX_ID_LENGTH && !UNSTORABLE_CHARACTERS.test(value);
  return typeof value === 'bigint' ? BigInt.asIntN(64, value) === value : Number.isSafeInteger(value);
}

export function isBlank(record: ValueRecord): boolean {
  for (const name in record) if (record[name] !== null) return false;
  return true;
}

function agree(a: ValueRecord, b: ValueRecord): boolean {
  for (const name in a) if (!equalValues(a[name], getField(b, name))) return false;
  for (const name in b) if (b[name] !== null && !Object.hasOwn(a, name)) return false;
  return true;
}

/** Indexes the records and returns the new ones. Undefined if a record lacks the key, or two with one key differ. */
export function indexRecords(
  records: readonly ValueRecord[],
  key: KeyChoice,
  index: KeyIndex,
): ValueRecord[] | undefined {
  const fresh: ValueRecord[] = [];
  for (const record of records) {
    const id = getField(record, key.name);
    const known = index.get(id as Id);
    if (known) {
      if (!agree(known, record)) return undefined;
    } else {
      if (!isUsableId(id) || (typeof id === 'string') !== key.isText) return undefined;
      index.add(id, record);
      fresh.push(record);
    }
  }
  return fresh;
}

/** How many ids both indexes have, or undefined if two records with one id differ in any of these attributes. */
export function overlap(a: KeyIndex, b: KeyIndex, names: readonly string[]): number | undefined {
  const [small, large] = a.size < b.size ? [a, b] : [b, a];
  let shared = 0;
  for (const id of small.keys()) {
    const other = large.get(id);
    if (!other) continue;
    const record = small.get(id) as ValueRecord;
    if (!names.every((name) => equalValues(getField(record, name), getField(other, name)))) return undefined;
    shared++;
  }
  return shared;
}

/** How strongly an attribute's name suggests a key, the strongest first. */
const Rank = { Id: 0, Code: 1, Name: 2, Other: 3 };

function rankOf(attribute: string, holder: string, isFirst: boolean): number {
  const name = snakeCase(attribute);
  const [, owner, suffix] = /^(.*)_(id|uuid|no|nr|number|code|key)$/.exec(name) ?? [];
  if (/^(id|uuid|guid|oid|pk)$/.test(name) || owner === singular(snakeCase(holder))) return Rank.Id;
  if (/^(key|code|sku|no|nr|number|isbn|ean|doi|slug|login|username|email|handle|sha)$/.test(name)) return Rank.Code;
  if (suffix && isFirst) return Rank.Code;
  return suffix || /^(name|title|label|url|href)$/.test(name) ? Rank.Name : Rank.Other;
}

/** Whether a list in these records refers to others by this key, as a country's borders are country codes. */
function isReferredTo(records: readonly ValueRecord[], index: KeyIndex): boolean {
  const lists = records.slice(0, 20).flatMap((record) => Object.values(record).filter((value) => Array.isArray(value)));
  return lists.some((list) => list.length > 1 && list.every((item) => index.has(item as Id)));
}

function areCodes(index: KeyIndex): boolean {
  const [first] = index.keys();
  for (const id of index.keys()) {
    if (typeof id !== 'string' || id.length !== (first as string).length || !/^[A-Za-z][\w-]*$/.test(id)) return false;
  }
  return true;
}

export interface KeyHints {
  /** The attribute that holds the records. */
  holder: string;
  /** The records are the documents themselves, so no two may be merged into one row. */
  areDocuments: boolean;
  /** The records are the input's main collection. */
  areTop: boolean;
  /** Called with an attribute that is named as the id, and is not usable as one. */
  onRefused(name: string): void;
}

export interface FoundKey {
  key: KeyChoice;
  index: KeyIndex;
  fresh: ValueRecord[];
}

/** The attribute that best identifies these records, if there is one. */
export function findKey(
  records: readonly ValueRecord[],
  { holder, areDocuments, areTop, onRefused }: KeyHints,
): FoundKey | undefined {
  const [first] = records;
  const candidates = fieldNames(first ?? {})
    .map((name, i) => ({ name, rank: rankOf(name, holder, i === 0), isText: typeof first[name] === 'string' }))
    .filter(({ name, rank, isText }) => isUsableId(first[name]) && (isText || rank !== Rank.Other))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MAX_CANDIDATES);

  let fallback: FoundKey | undefined;
  for (const { name, rank, isText } of candidates) {
    const key = { name, isText, isTentative: rank > (areTop ? Rank.Code : Rank.Id) };
    const index = new KeyIndex();
    const fresh = indexRecords(records, key, index);
    if (!fresh) {
      if (rank === Rank.Id) onRefused(name);
      // Records that share an id but differ must not be merged under another key.
      if (rank === Rank.Id && records.every((record) => getField(record, name) !== null)) return undefined;
      continue;
    }
    const repeats = fresh.length < records.length;
    if (repeats && areDocuments) return undefined;
    const found = { key, index, fresh };
    if (rank < Rank.Name || (rank === Rank.Name && repeats)) return found;
    if (repeats)
      return records.length >= 8 && fresh.length > 1 && fresh.length <= records.length / 2 ? found : undefined;
    if (areTop && records.length >= 20 && areCodes(index)) {
      key.isTentative = false;
      if (isReferredTo(records, index)) return found;
      if (!fallback || fallback.key.isTentative) fallback = found;
    } else if (rank === Rank.Name) fallback ??= found;
    if (fallback && !areTop) break;
  }
  return fallback;
}
