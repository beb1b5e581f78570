import { equalValues } from '../data/keys.ts';
import { fieldNames, getField } from '../data/record.ts';
import { isRecord, type Value, type ValueRecord } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import type { Id } from '../steps/tables/ids/row-ids.ts';
import { areDictionaries, MAX_COLUMNS, countAttributes, type AttributeCounts } from '../steps/tables/dictionaries.ts';
import type { RefusedId } from './doubts.ts';
import { KeyIndex } from './key-index.ts';
import { findKey, isBlank, overlap, indexRecords } from './keys.ts';
import { formOf, isShared, newStats, type Entity, type PathStats, type Occurrence } from './structure.ts';
import { singular, snakeCase } from './words.ts';

export interface Structure {
  /** The input itself, treated as an attribute. */
  top: PathStats;
  entities: Entity[];
  refusedIds: RefusedId[];
}

const MAX_SURVEY_DEPTH = 40;
const MAX_ENTITIES = 1000;
const MAX_OCCURRENCES = 30;
const MAX_RETRIES = 3;

/** Reads all the data breadth-first, and finds its entities, their keys, and its dictionaries. */
export function* survey(input: Value, name: string): Work<Structure> {
  const keyless = new Set<string>();
  for (let retries = 0; ; retries++) {
    const surveyor = new Surveyor((stats) => retries < MAX_RETRIES && !keyless.has(addressOf(stats)));
    const structure = yield* surveyor.run(input, name);
    if (!surveyor.failedKeys.size) return structure;
    for (const { occurrences } of surveyor.failedKeys)
      keyless.add(addressOf(occurrences[occurrences.length - 1].allStats[0]));
  }
}

function addressOf({ owner, name, role }: PathStats): string {
  return `${owner ? addressOf(owner.occurrences[0].allStats[0]) : ''}/${role} ${JSON.stringify(name)}`;
}

class Surveyor {
  /** Entities whose chosen key failed on later records. The survey is repeated without those keys. */
  readonly failedKeys = new Set<Entity>();
  private readonly entities: Entity[] = [];
  private readonly refusedIds: RefusedId[] = [];
  private readonly dictionaryKeys = new Set<string>();
  /** The lists and records of the next level. */
  private waiting = new Map<PathStats, Value[]>();

  constructor(private readonly mayHaveKey: (stats: PathStats) => boolean) {}

  *run(input: Value, name: string): Work<Structure> {
    const top = newStats(name, undefined, 'attribute', 0);
    this.count(top, input);
    for (let done = 0; this.waiting.size;) {
      const level = this.waiting;
      this.waiting = new Map();
      for (const [stats, values] of level) {
        yield { label: 'Looking at the data', done: (done += values.length) };
        this.open(stats, values);
      }
    }
    for (const entity of this.entities) if (!occurrencesAgree(entity)) this.failedKeys.add(entity);
    return { top, entities: this.entities, refusedIds: this.refusedIds };
  }

  private count(stats: PathStats, value: Value): void {
    if (typeof value !== 'object' || value === null) {
      if (value == null) stats.nulls++;
      else stats.scalars++;
      return;
    }
    if (!Array.isArray(value)) stats[hasAttributes(value) ? 'records' : 'emptyRecords']++;
    else if (value.length) stats.lists++;
    else return void stats.emptyLists++;
    const waiting = this.waiting.get(stats);
    if (waiting) waiting.push(value);
    else this.waiting.set(stats, [value]);
  }

  private open(stats: PathStats, values: Value[]): void {
    const form = formOf(stats);
    if (form === 'list') this.openLists(stats, values as Value[][]);
    else if (form === 'record') this.openRecords(stats, values as ValueRecord[]);
  }

  private openLists(stats: PathStats, lists: Value[][]): void {
    const items = (stats.items ??= newStats(stats.name, stats.owner, 'item', stats.depth + 1));
    items.containerCount += lists.length;
    for (const list of lists) {
      for (const item of list) {
        this.count(items, item);
        if (typeof item !== 'object') items.values.push(item);
      }
    }
  }

  private openRecords(stats: PathStats, records: ValueRecord[]): void {
    if (!stats.entries && !stats.occurrence) {
      const counts = countAttributes(records);
      const hints = { name: stats.name, areItems: stats.role !== 'attribute', knownKeys: this.dictionaryKeys };
      const isTooMuch = stats.depth > MAX_SURVEY_DEPTH || this.entities.length >= MAX_ENTITIES;
      if (!isTooMuch && !areDictionaries(records, counts, hints)) return this.assignEntity(stats, records, counts);
      if (isTooMuch) stats.isOpaque = true;
      else stats.entries = newStats(stats.name, stats.owner, 'entry', stats.depth + 1);
      if (stats.entries) for (const key of counts.keys()) if (key.length <= 3) this.dictionaryKeys.add(key);
    }
    if (stats.occurrence) this.addRecords(stats, stats.occurrence, records);
    if (stats.entries) this.openDictionaries(stats.entries, records);
  }

  private openDictionaries(entries: PathStats, dictionaries: ValueRecord[]): void {
    entries.containerCount += dictionaries.length;
    for (const dictionary of dictionaries) {
      for (const key of fieldNames(dictionary)) {
        this.count(entries, dictionary[key]);
        entries.keys.push(key);
        entries.values.push(dictionary[key]);
      }
    }
  }

  /** Assigns the first records at a path to an enclosing entity, an entity seen elsewhere, or a new one. */
  private assignEntity(stats: PathStats, records: ValueRecord[], counts: AttributeCounts): void {
    const enclosing = enclosingEntity(stats, records, counts);
    if (enclosing) {
      const [occurrence] = enclosing.occurrences;
      enclosing.isRecursive = true;
      // Equal leaves of a tree, such as two empty files of one name, must not be merged.
      if (enclosing.key?.isTentative && !isShared(enclosing)) enclosing.key = undefined;
      occurrence.allStats.push(stats);
      return this.addRecords(stats, (stats.occurrence = occurrence), records);
    }

    const filled = withoutBlanks(stats, records);
    const areDocuments = !stats.owner && stats.depth <= 1;
    const areTop = areDocuments || (stats.containerCount === 1 && records.length > 1);
    const mayHaveKey = this.mayHaveKey(stats) && !hasNullItems(stats);
    const onRefused = (key: string): void =>
      void this.refusedIds.push({ holder: areDocuments ? undefined : stats.name, key, records: filled });
    const found = mayHaveKey ? findKey(filled, { holder: stats.name, areDocuments, areTop, onRefused }) : undefined;
    const known =
      found && this.entities.find((entity) => isSameEntity(entity, stats, found.key.name, found.index, counts));
    const entity: Entity = known ?? {
      attributes: new Map(),
      occurrences: [],
      key: found?.key,
      recurs: false,
      hasBlanks: false,
      isRecursive: false,
    };
    if (!known) this.entities.push(entity);
    stats.occurrence = { entity, allStats: [stats], names: new Set(), index: found?.index ?? new KeyIndex() };
    entity.occurrences.push(stats.occurrence);
    entity.recurs ||= !!found && found.fresh.length < filled.length;
    entity.hasBlanks ||= hasBlanks(stats, records, filled);
    this.countValues(stats.occurrence, found?.fresh ?? records, stats.depth);
  }

  private addRecords(stats: PathStats, occurrence: Occurrence, records: ValueRecord[]): void {
    const { entity } = occurrence;
    const filled = withoutBlanks(stats, records);
    const fresh = entity.key && indexRecords(filled, entity.key, occurrence.index);
    entity.hasBlanks ||= hasBlanks(stats, records, filled);
    entity.recurs ||= !!fresh && fresh.length < filled.length;
    if (!fresh) this.dropKey(entity);
    this.countValues(occurrence, fresh ?? records, stats.depth);
  }

  private dropKey(entity: Entity): void {
    if (entity.key && isShared(entity)) this.failedKeys.add(entity);
    entity.key = undefined;
  }

  /** Adds each attribute's value to that attribute's statistics. */
  private countValues(occurrence: Occurrence, records: ValueRecord[], depth: number): void {
    const { entity, names } = occurrence;
    const { attributes, key } = entity;
    const others = key ? entity.occurrences.filter((other) => other !== occurrence) : [];
    const places = new Map<string, PathStats>();
    const learn = (record: ValueRecord): void => {
      for (const name of fieldNames(record)) {
        if (!attributes.has(name)) attributes.set(name, newStats(name, entity, 'attribute', depth + 1));
        places.set(name, attributes.get(name) as PathStats);
        names.add(name);
      }
    };
    for (const record of records) {
      const sameRow = key && others.length ? findById(others, record[key.name] as Id) : undefined;
      for (const name in record) {
        if (!places.has(name)) learn(record);
        // Skip a value that was already surveyed for the same row at another path.
        if (sameRow && equalValues(getField(sameRow, name), record[name])) continue;
        this.count(places.get(name) as PathStats, record[name]);
      }
    }
    if (attributes.size > MAX_COLUMNS) for (const stats of occurrence.allStats) stats.isOpaque = true;
  }
}

function hasAttributes(record: ValueRecord): boolean {
  for (const _ in record) return true;
  return false;
}

function hasNullItems(stats: PathStats): boolean {
  return stats.role !== 'attribute' && stats.nulls > 0;
}

function withoutBlanks(stats: PathStats, records: ValueRecord[]): ValueRecord[] {
  return stats.role === 'attribute' && stats.owner ? records.filter((record) => !isBlank(record)) : records;
}

/** Checks `emptyRecords` too, since a level that had only `{}` here was never opened. */
function hasBlanks(stats: PathStats, records: ValueRecord[], filled: ValueRecord[]): boolean {
  return filled.length < records.length || stats.emptyRecords > 0;
}

function findById(occurrences: Occurrence[], id: Id): ValueRecord | undefined {
  return occurrences.find(({ index }) => index.has(id))?.index.get(id);
}

/**
 * The enclosing entity that these records repeat: they have most of its attributes, including the one that leads to
 * them.
 */
function enclosingEntity(stats: PathStats, records: ValueRecord[], counts: AttributeCounts): Entity | undefined {
  for (let via = stats; via.owner; via = via.owner.occurrences[0].allStats[0]) {
    const { attributes } = via.owner;
    const { name } = via;
    if (!counts.has(name)) continue;
    const common = [...counts.keys()].filter((each) => attributes.has(each)).length;
    const nested = records.map((record) => getField(record, name));
    const leadsOn = nested.every((value) => typeof value === 'object');
    // `{data: {data: …}}` is just two wrappers, unless it nests further.
    const goesOn =
      common > 1 || stats.role !== 'attribute' || nested.some((value) => isRecord(value) && Object.hasOwn(value, name));
    if (leadsOn && goesOn && common > Math.min(counts.size, attributes.size) / 2) return via.owner;
  }
  return undefined;
}

/** Whether records at a new path belong to this entity: the same key, similar attributes, and no conflicting values. */
function isSameEntity(
  entity: Entity,
  stats: PathStats,
  key: string,
  index: KeyIndex,
  counts: AttributeCounts,
): boolean {
  const [id] = index.keys();
  if (entity.key?.name !== key || entity.key.isText !== (typeof id === 'string')) return false;
  if (entity.occurrences.length >= MAX_OCCURRENCES) return false;
  const names = [...counts.keys()];
  const common = names.filter((name) => entity.attributes.has(name)).length;
  if (common <= Math.min(names.length, entity.attributes.size) / 2) return false;

  let shared = 0;
  for (const other of entity.occurrences) {
    const both = names.filter((name) => other.names.has(name));
    const count = overlap(index, other.index, both);
    if (count === undefined) return false;
    shared += count;
  }
  const word = (each: PathStats): string => singular(snakeCase(each.name));
  const hasSameName = entity.occurrences.some((other) => word(other.allStats[0]) === word(stats));
  const hasSameAttributes = common === names.length && common === entity.attributes.size;
  if (shared) return common > 1 || hasSameName || (hasSameAttributes && entity.key.isText);
  return !entity.key.isTentative && ((hasSameName && common > 1) || (hasSameAttributes && common >= 4));
}

/** Whether the key holds across all the entity's paths, now that their attributes are known. */
function occurrencesAgree(entity: Entity): boolean {
  if (entity.occurrences.some(({ allStats }) => allStats.some(hasNullItems))) {
    entity.key = undefined;
    return !isShared(entity);
  }
  return entity.occurrences.every((a, i) =>
    entity.occurrences.slice(0, i).every((b) => {
      const both = [...a.names].filter((name) => b.names.has(name));
      return overlap(a.index, b.index, both) !== undefined;
    }),
  );
}
