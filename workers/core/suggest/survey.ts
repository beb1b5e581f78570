import { equalValues } from '../data/keys.ts';
import { fieldNames, getField } from '../data/record.ts';
import { isRecord, type Value, type ValueRecord } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import type { Id } from '../steps/tables/ids/row-ids.ts';
import { areDictionaries, MOST_COLUMNS, tally, type Tally } from './dictionaries.ts';
import { KeyIndex } from './key-index.ts';
import { findKey, isBlank, overlap, sift } from './keys.ts';
import { formOf, isShared, newPlace, type Entity, type Place, type Sighting } from './shapes.ts';
import { singular, snakeCase } from './words.ts';

export interface Shape {
  /** The input itself, as if it were an attribute. */
  top: Place;
  entities: Entity[];
}

const DEEPEST = 40;
const MOST_ENTITIES = 1000;
const MOST_SIGHTINGS = 30;
const MOST_RETRIES = 3;

/** Looks at all the data, level by level, and finds its kinds of record, their keys, and its dictionaries. */
export function* survey(input: Value, name: string): Work<Shape> {
  const keyless = new Set<string>();
  for (let retries = 0; ; retries++) {
    const surveyor = new Surveyor((place) => retries < MOST_RETRIES && !keyless.has(addressOf(place)));
    const shape = yield* surveyor.run(input, name);
    if (!surveyor.misjudged.size) return shape;
    for (const { sightings } of surveyor.misjudged) keyless.add(addressOf(sightings[sightings.length - 1].places[0]));
  }
}

function addressOf({ owner, name, role }: Place): string {
  return `${owner ? addressOf(owner.sightings[0].places[0]) : ''}/${role} ${JSON.stringify(name)}`;
}

class Surveyor {
  /** Entities whose key was relied on, and then failed on records that were met later. */
  readonly misjudged = new Set<Entity>();
  private readonly entities: Entity[] = [];
  private readonly dictionaryKeys = new Set<string>();
  /** The lists and records that wait to be looked into. */
  private waiting = new Map<Place, Value[]>();

  constructor(private readonly mayHaveKey: (place: Place) => boolean) {}

  *run(input: Value, name: string): Work<Shape> {
    const top = newPlace(name, undefined, 'attribute', 0);
    this.note(top, input);
    for (let done = 0; this.waiting.size;) {
      const level = this.waiting;
      this.waiting = new Map();
      for (const [place, values] of level) {
        yield { label: 'Looking at the data', done: (done += values.length) };
        this.open(place, values);
      }
    }
    for (const entity of this.entities) if (!sightingsAgree(entity)) this.misjudged.add(entity);
    return { top, entities: this.entities };
  }

  private note(place: Place, value: Value): void {
    if (typeof value !== 'object' || value === null) {
      if (value == null) place.nulls++;
      else place.scalars++;
      return;
    }
    if (!Array.isArray(value)) place[hasAttributes(value) ? 'records' : 'emptyRecords']++;
    else if (value.length) place.lists++;
    else return void place.emptyLists++;
    const waiting = this.waiting.get(place);
    if (waiting) waiting.push(value);
    else this.waiting.set(place, [value]);
  }

  private open(place: Place, values: Value[]): void {
    const form = formOf(place);
    if (form === 'list') this.openLists(place, values as Value[][]);
    else if (form === 'record') this.openRecords(place, values as ValueRecord[]);
  }

  private openLists(place: Place, lists: Value[][]): void {
    const items = (place.items ??= newPlace(place.name, place.owner, 'item', place.depth + 1));
    items.holders += lists.length;
    for (const list of lists) {
      for (const item of list) {
        this.note(items, item);
        if (typeof item !== 'object') items.values.push(item);
      }
    }
  }

  private openRecords(place: Place, records: ValueRecord[]): void {
    if (!place.entries && !place.sighting) {
      const counts = tally(records);
      const clues = { name: place.name, areItems: place.role !== 'attribute', knownKeys: this.dictionaryKeys };
      const isTooMuch = place.depth > DEEPEST || this.entities.length >= MOST_ENTITIES;
      if (!isTooMuch && !areDictionaries(records, counts, clues)) return this.meet(place, records, counts);
      if (isTooMuch) place.isOpaque = true;
      else place.entries = newPlace(place.name, place.owner, 'entry', place.depth + 1);
      if (place.entries) for (const key of counts.keys()) if (key.length <= 3) this.dictionaryKeys.add(key);
    }
    if (place.sighting) this.meetAgain(place, place.sighting, records);
    if (place.entries) this.openDictionaries(place.entries, records);
  }

  private openDictionaries(entries: Place, dictionaries: ValueRecord[]): void {
    entries.holders += dictionaries.length;
    for (const dictionary of dictionaries) {
      for (const key of fieldNames(dictionary)) {
        this.note(entries, dictionary[key]);
        entries.keys.push(key);
        entries.values.push(dictionary[key]);
      }
    }
  }

  /** The first records at a place are more of an enclosing kind, more of a kind met elsewhere, or a new kind. */
  private meet(place: Place, records: ValueRecord[], counts: Tally): void {
    const enclosing = enclosingKind(place, records, counts);
    if (enclosing) {
      const [sighting] = enclosing.sightings;
      enclosing.isRecursive = true;
      // Equal leaves of a tree, such as two empty files of one name, are not one thing.
      if (enclosing.key?.isTentative && !isShared(enclosing)) enclosing.key = undefined;
      sighting.places.push(place);
      return this.meetAgain(place, (place.sighting = sighting), records);
    }

    const filled = withoutBlanks(place, records);
    const areDocuments = !place.owner && place.depth <= 1;
    const areTop = areDocuments || (place.holders === 1 && records.length > 1);
    const mayHaveKey = this.mayHaveKey(place) && !hasNullItems(place);
    const found = mayHaveKey ? findKey(filled, { holder: place.name, areDocuments, areTop }) : undefined;
    const known =
      found && this.entities.find((entity) => isSameKind(entity, place, found.key.name, found.index, counts));
    const entity: Entity = known ?? {
      attributes: new Map(),
      sightings: [],
      key: found?.key,
      recurs: false,
      hasBlanks: false,
      isRecursive: false,
    };
    if (!known) this.entities.push(entity);
    place.sighting = { entity, places: [place], names: new Set(), index: found?.index ?? new KeyIndex() };
    entity.sightings.push(place.sighting);
    entity.recurs ||= !!found && found.fresh.length < filled.length;
    entity.hasBlanks ||= hasBlanks(place, records, filled);
    this.split(place.sighting, found?.fresh ?? records, place.depth);
  }

  private meetAgain(place: Place, sighting: Sighting, records: ValueRecord[]): void {
    const { entity } = sighting;
    const filled = withoutBlanks(place, records);
    const fresh = entity.key && sift(filled, entity.key, sighting.index);
    entity.hasBlanks ||= hasBlanks(place, records, filled);
    entity.recurs ||= !!fresh && fresh.length < filled.length;
    if (!fresh) this.dropKey(entity);
    this.split(sighting, fresh ?? records, place.depth);
  }

  private dropKey(entity: Entity): void {
    if (entity.key && isShared(entity)) this.misjudged.add(entity);
    entity.key = undefined;
  }

  /** Sends each attribute's value to its place. */
  private split(sighting: Sighting, records: ValueRecord[], depth: number): void {
    const { entity, names } = sighting;
    const { attributes, key } = entity;
    const others = key ? entity.sightings.filter((other) => other !== sighting) : [];
    const places = new Map<string, Place>();
    const learn = (record: ValueRecord): void => {
      for (const name of fieldNames(record)) {
        if (!attributes.has(name)) attributes.set(name, newPlace(name, entity, 'attribute', depth + 1));
        places.set(name, attributes.get(name) as Place);
        names.add(name);
      }
    };
    for (const record of records) {
      const twin = key && others.length ? findTwin(others, record[key.name] as Id) : undefined;
      for (const name in record) {
        if (!places.has(name)) learn(record);
        // What the same row holds by another path is surveyed once.
        if (twin && equalValues(getField(twin, name), record[name])) continue;
        this.note(places.get(name) as Place, record[name]);
      }
    }
    if (attributes.size > MOST_COLUMNS) for (const place of sighting.places) place.isOpaque = true;
  }
}

function hasAttributes(record: ValueRecord): boolean {
  for (const _ in record) return true;
  return false;
}

function hasNullItems(place: Place): boolean {
  return place.role !== 'attribute' && place.nulls > 0;
}

function withoutBlanks(place: Place, records: ValueRecord[]): ValueRecord[] {
  return place.role === 'attribute' && place.owner ? records.filter((record) => !isBlank(record)) : records;
}

/** An earlier level may have had nothing but `{}` at the place, which was not looked into. */
function hasBlanks(place: Place, records: ValueRecord[], filled: ValueRecord[]): boolean {
  return filled.length < records.length || place.emptyRecords > 0;
}

function findTwin(sightings: Sighting[], id: Id): ValueRecord | undefined {
  return sightings.find(({ index }) => index.has(id))?.index.get(id);
}

/** The enclosing kind of record that these repeat: they have most of its attributes, and the one that leads to them. */
function enclosingKind(place: Place, records: ValueRecord[], counts: Tally): Entity | undefined {
  for (let via = place; via.owner; via = via.owner.sightings[0].places[0]) {
    const { attributes } = via.owner;
    const { name } = via;
    if (!counts.has(name)) continue;
    const common = [...counts.keys()].filter((each) => attributes.has(each)).length;
    const nested = records.map((record) => getField(record, name));
    const leadsOn = nested.every((value) => typeof value === 'object');
    // `{data: {data: …}}` is two wrappers, unless it goes on.
    const goesOn =
      common > 1 || place.role !== 'attribute' || nested.some((value) => isRecord(value) && Object.hasOwn(value, name));
    if (leadsOn && goesOn && common > Math.min(counts.size, attributes.size) / 2) return via.owner;
  }
  return undefined;
}

/** Whether records at a new place are of a kind met elsewhere: the same key, like attributes, and no disagreement. */
function isSameKind(entity: Entity, place: Place, key: string, index: KeyIndex, counts: Tally): boolean {
  const [id] = index.keys();
  if (entity.key?.name !== key || entity.key.isText !== (typeof id === 'string')) return false;
  if (entity.sightings.length >= MOST_SIGHTINGS) return false;
  const names = [...counts.keys()];
  const common = names.filter((name) => entity.attributes.has(name)).length;
  if (common <= Math.min(names.length, entity.attributes.size) / 2) return false;

  let shared = 0;
  for (const other of entity.sightings) {
    const both = names.filter((name) => other.names.has(name));
    const count = overlap(index, other.index, both);
    if (count === undefined) return false;
    shared += count;
  }
  const word = (each: Place): string => singular(snakeCase(each.name));
  const hasSameName = entity.sightings.some((other) => word(other.places[0]) === word(place));
  const hasSameAttributes = common === names.length && common === entity.attributes.size;
  if (shared) return common > 1 || hasSameName || (hasSameAttributes && entity.key.isText);
  return !entity.key.isTentative && ((hasSameName && common > 1) || (hasSameAttributes && common >= 4));
}

/** Whether the key holds for all that was met, now that each path's attributes are known. */
function sightingsAgree(entity: Entity): boolean {
  if (entity.sightings.some(({ places }) => places.some(hasNullItems))) {
    entity.key = undefined;
    return !isShared(entity);
  }
  return entity.sightings.every((a, i) =>
    entity.sightings.slice(0, i).every((b) => {
      const both = [...a.names].filter((name) => b.names.has(name));
      return overlap(a.index, b.index, both) !== undefined;
    }),
  );
}
