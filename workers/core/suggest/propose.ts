import { fieldEntries, recordOf } from '../data/record.ts';
import type { AttributeMap, AttributeTarget, LinkKeys, TableMap, TableRef } from '../steps/tables/mapping/schema.ts';
import { keyColumnName, MOST_COLUMNS } from './dictionaries.ts';
import { isUsableId } from './keys.ts';
import { columnNamer, TableNames } from './naming.ts';
import { areLabels, entriesRecur, referredEntity } from './repeats.ts';
import { formOf, idOf, isShared, type Entity, type Place, type Sighting } from './shapes.ts';
import type { Shape } from './survey.ts';
import { isWrapper, plural, sharedName, singular, snakeCase } from './words.ts';

/** A table under design. A kind of record that is met at several paths has the same names at each. */
interface Draft {
  name: string;
  newColumn(wanted: string): string;
  /** The column or the link of each attribute. */
  names: Map<Place, string>;
}

/** Where in the mapping a map is being written. */
interface Within {
  table: Draft;
  enclosing: Sighting[];
  /** The row around may be made by several items, so nothing in it may depend on an item's path. */
  isRepeated: boolean;
}

const MOST_MAPS = 1000;

/** The mapping that a careful modeller would draw for data of this shape. It loses nothing. */
export function propose(shape: Shape): TableMap {
  for (;;) {
    const modeller = new Modeller(shape);
    const mapping = modeller.root();
    if (!modeller.unmappable.length) return mapping;
    // What is JSON at one path must be JSON at all, or one row would be made in two ways.
    for (const place of modeller.unmappable) place.isOpaque = true;
  }
}

/** The place of what an attribute holds: its items, its entries, or itself. */
function contentOf(place: Place): Place {
  return (formOf(place) === 'list' ? place.items : place.entries) ?? place;
}

function holdsDictionaries(content: Place): boolean {
  return content.role !== 'attribute' && formOf(content) === 'record' && !!content.entries;
}

function isFolded(place: Place): boolean {
  return formOf(place) === 'record' && !!place.sighting && !needsTable(place.sighting.entity);
}

function needsTable(entity: Entity): boolean {
  const [place] = entity.sightings[0].places;
  return isShared(entity) || entity.isRecursive || place.role !== 'attribute' || !place.owner;
}

function hasLists({ attributes }: Entity): boolean {
  return [...attributes.values()].some((place) =>
    isFolded(place) ? hasLists((place.sighting as Sighting).entity) : contentOf(place) !== place,
  );
}

/** Equal rows with no key would become one, and pool their lists, unless they are told apart by where they stand. */
function needsPath(entity: Entity): boolean {
  const isHeldAlone = entity.sightings[0].places.some((place) => place.role === 'attribute' && place.owner);
  return idOf(entity) === undefined && isHeldAlone && hasLists(entity);
}

class Modeller {
  /** Places that could not be given a table where they were met. */
  readonly unmappable: Place[] = [];
  private readonly tableNames = new TableNames();
  private readonly drafts = new Map<Entity | Place, Draft>();
  private readonly links = new Map<Place, LinkKeys>();
  private readonly valueColumns = new Map<Draft, string>();
  private readonly nullColumns = new Map<Draft, string>();
  private readonly keyedTables: Entity[];
  private mapCount = 0;

  constructor(private readonly shape: Shape) {
    this.keyedTables = shape.entities.filter((entity) => needsTable(entity) && idOf(entity) !== undefined);
  }

  root(): TableMap {
    const { top } = this.shape;
    const content = top.isOpaque ? top : contentOf(top);
    const sighting = formOf(content) === 'record' ? content.sighting : undefined;
    const table = this.draft(sighting?.entity ?? content, top.name);
    const map = sighting
      ? this.recordMap(sighting, table, [], false)
      : this.valueMap(content, { table, enclosing: [], isRepeated: false }, 'value');
    const keys: LinkKeys = {};
    const isAlone =
      content === top && !top.emptyLists && !(sighting && (sighting.entity.isRecursive || isShared(sighting.entity)));
    if (content.role === 'entry') keys.keyColumn = table.newColumn(keyColumnName(content.keys));
    else if (!isAlone) keys.position = table.newColumn('position');
    return arrange({ ...keyAsId(content, keys, map), ...map, ...keys });
  }

  private draft(of: Entity | Place, wanted: string, parent?: Draft): Draft {
    let draft = this.drafts.get(of);
    if (draft) return draft;
    const name = this.tableNames.take(wanted, parent?.name);
    this.drafts.set(of, (draft = { name, newColumn: columnNamer(), names: new Map() }));
    if (!('attributes' in of)) return draft;
    // A record's own attributes have the first claim to their names.
    const own = [...of.attributes.values()].filter((place) => !isFolded(place));
    own.sort((a, b) => Number(a.name === '_id') - Number(b.name === '_id'));
    for (const place of own) draft.names.set(place, draft.newColumn(place.name));
    return draft;
  }

  private draftOf(entity: Entity, holder: string, parent: Draft): Draft {
    const places = entity.sightings.map((sighting) => sighting.places[0]);
    if (isShared(entity)) return this.draft(entity, sharedName(places.map((place) => place.name)), parent);
    return this.draft(entity, places[0].role === 'attribute' ? plural(snakeCase(holder)) : holder, parent);
  }

  private recordMap(sighting: Sighting, table: Draft, enclosing: Sighting[], isRepeated: boolean): TableMap {
    this.mapCount++;
    const { entity, places } = sighting;
    const within = { table, enclosing: [...enclosing, sighting], isRepeated: isRepeated || isShared(entity) };
    const result: TableMap = { table: table.name, map: compact(this.attributes(sighting, within, [])) };
    const id = idOf(entity);
    if (id !== undefined) {
      if (!entity.hasBlanks) result.idType = 'attr';
      result.idAttr = table.names.get(entity.attributes.get(id) as Place);
    } else if (needsPath(entity)) result.hashIdWithPath = true;
    return { ...result, ...this.nullColumn(places, table) };
  }

  private nullColumn(places: Place[], table: Draft): Pick<TableMap, 'nullColumn'> {
    if (!places.some((place) => place.role === 'item' && place.nulls)) return {};
    return { nullColumn: remembered(this.nullColumns, table, () => table.newColumn('is_null')) };
  }

  /** For items that are no records: single values, JSON, or dictionaries, whose entries go to a further table. */
  private valueMap(content: Place, within: Within, column: string): TableMap {
    this.mapCount++;
    const { table } = within;
    if (holdsDictionaries(content)) {
      const entries = this.child(content, within, 'entries') as TableMap | undefined;
      return { table: table.name, ...this.nullColumn([content], table), extMaps: entries ? [entries] : [], map: [] };
    }
    const map = remembered(this.valueColumns, table, () => table.newColumn(column));
    const isWhole = formOf(content) !== 'scalar' || content.emptyRecords > 0;
    return { table: table.name, map, ...(isWhole && { storeWhole: true }) };
  }

  private attributes({ entity, names }: Sighting, within: Within, prefix: string[]): AttributeMap {
    const places = [...names].map((name) => entity.attributes.get(name) as Place);
    return recordOf(places.map((place) => [place.name, this.target(place, within, prefix)]));
  }

  private target(place: Place, within: Within, prefix: string[]): AttributeTarget {
    const { table } = within;
    if (isFolded(place) && !table.names.has(place)) {
      const sighting = place.sighting as Sighting;
      const own = [...sighting.entity.attributes.values()];
      const fits = own.some((each) => table.names.has(each)) || table.names.size + own.length <= MOST_COLUMNS;
      if (fits) return { map: compact(this.attributes(sighting, within, [...prefix, place.name])) };
    }
    const name = remembered(table.names, place, () => table.newColumn(foldedName(place.name, prefix, table)));
    const asColumn = (column: string): AttributeTarget => column === place.name || column;
    const content = contentOf(place);
    const form = formOf(place);
    if (form === 'scalar' || form === 'json' || isFolded(place)) return asColumn(name);
    if (content.role === 'item' && formOf(content) === 'json') return asColumn(name);
    return this.child(place, within, name) ?? asColumn(name);
  }

  private child(place: Place, within: Within, name: string): TableMap | TableRef | undefined {
    const content = contentOf(place);
    const sighting = formOf(content) === 'record' ? content.sighting : undefined;
    const child = sighting ? this.recordChild(place, sighting, within, name) : this.valueChild(place, within, name);
    const fits = child && (place.role === 'attribute' || 'table' in child);
    if (!fits) this.unmappable.push(place);
    return fits ? child : undefined;
  }

  private recordChild(place: Place, sighting: Sighting, within: Within, name: string): TableMap | TableRef | undefined {
    const { entity } = sighting;
    const content = contentOf(place);
    const isInside = within.enclosing.includes(sighting);
    if (isInside && within.enclosing.findLast((each) => each.entity === entity) !== sighting) return undefined;
    if ((!isInside && this.mapCount > MOST_MAPS) || (within.isRepeated && needsPath(entity))) return undefined;

    const table = this.draftOf(entity, name, within.table);
    const keys = remembered(this.links, place, () => {
      const recurs =
        isShared(entity) || (content.role === 'entry' && idOf(entity) === undefined && entriesRecur(content));
      return this.linkKeys(place, within.table, table, name, recurs);
    });
    if (isInside) return { ref: table.name, ...keys };
    const map = this.recordMap(sighting, table, within.enclosing, within.isRepeated);
    return arrange({ ...keyAsId(content, keys, map), ...map, ...keys });
  }

  private valueChild(place: Place, within: Within, name: string): TableMap {
    const parent = within.table;
    const content = contentOf(place);
    const isList = content.role === 'item';
    const referred = isList ? referredEntity(content, this.keyedTables) : undefined;
    if (referred) {
      const table = this.draftOf(referred, referred.sightings[0].places[0].name, parent);
      const idAttr = table.names.get(referred.attributes.get(idOf(referred) as string) as Place);
      const keys = remembered(this.links, place, () => this.linkKeys(place, parent, table, name, true));
      return arrange({ table: table.name, idType: 'attr', idAttr, map: idAttr, ...keys });
    }
    const table = this.draft(content, name, parent);
    const recurs = !holdsDictionaries(content) && (isList ? areLabels(content) : entriesRecur(content));
    const one = singular(snakeCase(place.name));
    const map = this.valueMap(
      content,
      { ...within, table },
      one !== snakeCase(place.name) && (isList || recurs) ? one : 'value',
    );
    const keys = remembered(this.links, place, () => this.linkKeys(place, parent, table, name, recurs));
    const labelAsId = isList && recurs && { idType: 'attr' as const, idAttr: map.map as string };
    return arrange({ ...keyAsId(content, keys, map), ...labelAsId, ...map, ...keys });
  }

  private linkKeys(place: Place, parent: Draft, child: Draft, name: string, recurs: boolean): LinkKeys {
    const content = contentOf(place);
    const named = (link: string): LinkKeys =>
      link === place.name && place.role === 'attribute' ? {} : { linkAttr: link };
    if (content === place) return { linkType: 'n-1', ...named(name) };

    const newColumn = recurs ? columnNamer() : child.newColumn;
    const link = newColumn(`${name}_of`).slice(0, -'_of'.length);
    const keys: LinkKeys = { linkType: recurs ? 'n-m' : '1-n', ...named(link) };
    if (recurs) {
      newColumn(link);
      const isReversed = this.tableNames.has(`${child.name}_${parent.name}`);
      const join = this.tableNames.take(`${parent.name}_${name}`);
      if (isReversed || join !== `${parent.name}_${child.name}`) keys.joinTableName = join;
    }
    // The documents keep the plain names, where a table holds both them and what they nest.
    const prefix = !recurs && content.sighting && content.sighting.places[0] !== content ? `${link}_` : '';
    if (content.role === 'entry') keys.keyColumn = newColumn(prefix + keyColumnName(content.keys));
    else keys.position = newColumn(`${prefix}position`);
    return keys;
  }
}

function remembered<K, V>(memory: Map<K, V>, key: K, make: () => V): V {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key) as V;
}

/** `ship.cost` is `ship_cost`, and `properties.depth` is `depth` if that is free. */
function foldedName(name: string, prefix: string[], table: Draft): string {
  const short = [...prefix.filter((part) => !isWrapper(part)), name].join('_');
  const isTaken = prefix.some(isWrapper) && [...table.names.values()].includes(short);
  return isTaken ? [...prefix, name].join('_') : short;
}

/** The keys of the only dictionary at a place are the ids of its entries, unless they have their own. */
function keyAsId(content: Place, { keyColumn, linkType }: LinkKeys, map: TableMap): Partial<TableMap> {
  const hasOwnRows = linkType !== 'n-m' && map.idAttr === undefined && !content.sighting?.entity.isRecursive;
  const isKeyed = keyColumn !== undefined && hasOwnRows && content.holders === 1 && content.keys.every(isUsableId);
  return isKeyed ? { idType: 'attr', idAttr: keyColumn } : {};
}

/** A map that takes every attribute as it is reads better as a list of names. */
function compact(map: AttributeMap): string[] | AttributeMap {
  const entries = fieldEntries(map);
  return entries.every(([, target]) => target === true) ? entries.map(([name]) => name) : map;
}

/** The table first and the long map last, as one would write it. */
function arrange({ table, map, ...keys }: TableMap): TableMap {
  return { table, ...keys, map };
}
