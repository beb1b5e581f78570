import { isRecord, type Value, type ValueRecord } from '../../data/value.ts';

/** How many of the records have each attribute. */
export type AttributeCounts = Map<string, number>;

/** Some databases refuse more columns than this. */
export const MAX_COLUMNS = 900;
const SAMPLE = 2000;

const LANGUAGES = new Set(
  'ar bg ca cs da de el en es et fa fi fr he hi hr hu it ja ko lt lv nb nl pl pt ro ru sk sl sr sv th tr uk vi zh'.split(
    ' ',
  ),
);

const isLanguage = (key: string): boolean => LANGUAGES.has(key.replace(/[-_][A-Za-z]{2,4}$/, ''));
const isCode = (key: string): boolean => /^[A-Z]{2,3}$/.test(key);
/** A number, a date, a hex id or an address, which a programmer would not use as an attribute name. */
const looksLikeData = (key: string): boolean =>
  /^(\P{L}+|\d{4}-.*|(?=.*\d)[\da-f-]{8,}|\S+@\S+\.\S+|\w+:\/\/.*|\/.*)$/iu.test(key);
const isNumbered = (key: string): boolean => /\d/.test(key);
const isIdentifier = (key: string): boolean => /^[\p{L}_$@][\p{L}\p{N}_]*$/u.test(key);

export function countAttributes(records: readonly ValueRecord[]): AttributeCounts {
  const counts: AttributeCounts = new Map();
  for (const record of records) for (const name in record) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

/** The share of all the attributes that an average record has. */
function density(counts: AttributeCounts, records: readonly ValueRecord[]): number {
  let entries = 0;
  for (const count of counts.values()) entries += count;
  return entries / (counts.size * records.length);
}

function sampleValues(records: readonly ValueRecord[]): Value[] {
  const values: Value[] = [];
  for (const record of records) {
    for (const name in record) if (record[name] !== null && values.push(record[name]) >= SAMPLE) return values;
  }
  return values;
}

const kindOf = (value: Value): string =>
  Array.isArray(value) ? 'list' : typeof value === 'bigint' ? 'number' : typeof value;

export interface DictionaryHints {
  /** The attribute that holds the records. */
  name: string;
  /** The records stand directly in a list or a dictionary, where they are most likely rows. */
  areItems: boolean;
  /** The keys of the dictionaries found so far. */
  knownKeys: ReadonlySet<string>;
}

/** Whether these records are keyed by data (ids, codes, dates) rather than by the names of attributes. */
export function areDictionaries(
  records: readonly ValueRecord[],
  counts: AttributeCounts,
  hints: DictionaryHints,
): boolean {
  const size = counts.size;
  if (size > MAX_COLUMNS) return true;
  const keys = [...counts.keys()];
  const share = (test: (key: string) => boolean): number => keys.filter(test).length / size;
  const values = sampleValues(records);
  const isUniform = values.length > 0 && values.every((value) => kindOf(value) === kindOf(values[0]));
  const full = density(counts, records);

  if (hints.areItems) {
    const isSparse = (size >= 12 && full < 0.3 && share(isNumbered) > 0.9) || (size > 100 && full < 0.1);
    return isUniform && (isSparse || (size >= 2 && share(looksLikeData) === 1));
  }
  if (share(looksLikeData) === 1 && (isUniform || size >= 8)) return true;
  if (!isUniform) return (size >= 20 && share(isNumbered) > 0.9) || (size > 100 && full < 0.1);

  const isKnown = (key: string): boolean => hints.knownKeys.has(key);
  if (size >= 2 && (share(isLanguage) === 1 || share(isKnown) === 1)) return true;
  if (size >= 3 && share(isCode) === 1) return true;
  if (size >= 8 && (full < 0.3 || share(isNumbered) > 0.9)) return true;
  if (!isRecord(values[0])) {
    const isForm = records.length > 1 && full > 0.7;
    const areShort = share((key) => key.length === keys[0].length && key.length <= 3) === 1;
    return (
      size > (isForm ? 150 : 60) || (size >= 12 && areShort) || (size >= 6 && !isForm && share(isIdentifier) < 0.8)
    );
  }
  const inner = values as ValueRecord[];
  const areAlike = density(countAttributes(inner), inner) >= 0.5;
  const nestAgain = inner.some((value) => Object.hasOwn(value, hints.name));
  const looksKeyed = size >= 5 || nestAgain || (size >= 2 && share(isNumbered) === 1) || (size >= 3 && full <= 0.5);
  return areAlike ? looksKeyed : size >= 30;
}

/** A name for the column of these keys. */
export function keyColumnName(keys: readonly string[]): string {
  const all = (pattern: RegExp): boolean => keys.every((key) => pattern.test(key));
  if (all(/^\d{4}-\d\d-\d\d/)) return 'date';
  if (all(/^(19|20)\d\d$/)) return 'year';
  if (keys.every(isLanguage)) return 'language';
  return all(/^([a-z]{2,3}|[A-Z]{2,3})$/) && keys.length > 1 ? 'code' : 'key';
}
