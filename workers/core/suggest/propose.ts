import { recordOf } from '../data/record.ts';
import type { AttributeMap, AttributeTarget, LinkKeys, TableMap, TableRef } from '../steps/tables/mapping/schema.ts';
import { keyColumnName, MAX_COLUMNS } from '../steps/tables/dictionaries.ts';
import { isUsableId } from './keys.ts';
import { columnNamer, compact, TableNames } from './naming.ts';
import { areLabels, entriesRecur, referredEntity } from './repeats.ts';
import { formOf, idOf, isShared, type Entity, type PathStats, type Occurrence } from './structure.ts';
import type { Structure } from './survey.ts';
import { isWrapper, plural, sharedName, singular, snakeCase } from './words.ts';

/** A table being designed. An entity that occurs at several paths shares one draft, and so its column names. */
interface TableDraft {
  name: string;
  newColumn(wanted: string): string;
  /** The column or the link of each attribute. */
  names: Map<PathStats, string>;
}

/** The position in the mapping at which a map is being built. */
interface MapContext {
  table: TableDraft;
  enclosing: Occurrence[];
  /** Several items may make the enclosing row, so nothing in it may depend on an item's path. */
  isRepeated: boolean;
}

const MAX_MAPS = 1000;

/** A lossless mapping for data with this structure. */
export function propose(structure: Structure): TableMap {
  for (;;) {
    const builder = new MappingBuilder(structure);
    const mapping = builder.root();
    if (!builder.unmappable.length) return mapping;
    // An attribute stored as JSON at one path must be at all paths, or one row would be made in two ways.
    for (const stats of builder.unmappable) stats.isOpaque = true;
  }
}

/** The statistics of an attribute's items or entries, or of the attribute itself if it has neither. */
function contentOf(stats: PathStats): PathStats {
  return (formOf(stats) === 'list' ? stats.items : stats.entries) ?? stats;
}

function holdsDictionaries(content: PathStats): boolean {
  return content.role !== 'attribute' && formOf(content) === 'record' && !!content.entries;
}

function isFolded(stats: PathStats): boolean {
  return formOf(stats) === 'record' && !!stats.occurrence && !needsTable(stats.occurrence.entity);
}

function needsTable(entity: Entity): boolean {
  const [stats] = entity.occurrences[0].allStats;
  return isShared(entity) || entity.isRecursive || stats.role !== 'attribute' || !stats.owner;
}

function hasLists({ attributes }: Entity): boolean {
  return [...attributes.values()].some((stats) =>
    isFolded(stats) ? hasLists((stats.occurrence as Occurrence).entity) : contentOf(stats) !== stats,
  );
}

/** Equal rows with no key would be merged and their lists pooled, unless the id covers the lists. */
function needsItemId(entity: Entity): boolean {
  const isHeldAlone = entity.occurrences[0].allStats.some((stats) => stats.role === 'attribute' && stats.owner);
  return idOf(entity) === undefined && isHeldAlone && hasLists(entity);
}

class MappingBuilder {
  /** Attributes that could not be given a table at some path. */
  readonly unmappable: PathStats[] = [];
  private readonly tableNames = new TableNames();
  private readonly drafts = new Map<Entity | PathStats, TableDraft>();
  private readonly links = new Map<PathStats, LinkKeys>();
  private readonly valueColumns = new Map<TableDraft, string>();
  private readonly nullColumns = new Map<TableDraft, string>();
  private readonly keyedTables: Entity[];
  private mapCount = 0;

  constructor(private readonly structure: Structure) {
    this.keyedTables = structure.entities.filter((entity) => needsTable(entity) && idOf(entity) !== undefined);
  }

  root(): TableMap {
    const { top } = this.structure;
    const content = top.isOpaque ? top : contentOf(top);
    const occurrence = formOf(content) === 'record' ? content.occurrence : undefined;
    const table = this.draft(occurrence?.entity ?? content, top.name);
    const map = occurrence
      ? this.recordMap(occurrence, table, [], false)
      : this.valueMap(content, { table, enclosing: [], isRepeated: false }, 'value');
    const keys: LinkKeys = {};
    const isAlone =
      content === top &&
      !top.emptyLists &&
      !(occurrence && (occurrence.entity.isRecursive || isShared(occurrence.entity)));
    if (content.role === 'entry') keys.keyColumn = table.newColumn(keyColumnName(content.keys));
    else if (!isAlone) keys.position = table.newColumn('position');
    // With its position in its id, a document would be a new row in every file that has it elsewhere.
    const byItem = keys.position !== undefined && map.idAttr === undefined && { idType: 'item' as const };
    return orderKeys({ ...keyAsId(content, keys, map), ...byItem, ...map, ...keys });
  }

  private draft(of: Entity | PathStats, wanted: string, parent?: TableDraft): TableDraft {
    let draft = this.drafts.get(of);
    if (draft) return draft;
    const name = this.tableNames.take(wanted, parent?.name);
    this.drafts.set(of, (draft = { name, newColumn: columnNamer(), names: new Map() }));
    if (!('attributes' in of)) return draft;
    // A record's own attributes are named first, so that folded ones cannot take their names.
    const own = [...of.attributes.values()].filter((stats) => !isFolded(stats));
    own.sort((a, b) => Number(a.name === '_id') - Number(b.name === '_id'));
    for (const stats of own) draft.names.set(stats, draft.newColumn(stats.name));
    return draft;
  }

  private draftOf(entity: Entity, holder: string, parent: TableDraft): TableDraft {
    const allStats = entity.occurrences.map((occurrence) => occurrence.allStats[0]);
    if (isShared(entity)) return this.draft(entity, sharedName(allStats.map((stats) => stats.name)), parent);
    return this.draft(entity, allStats[0].role === 'attribute' ? plural(snakeCase(holder)) : holder, parent);
  }

  private recordMap(occurrence: Occurrence, table: TableDraft, enclosing: Occurrence[], isRepeated: boolean): TableMap {
    this.mapCount++;
    const { entity, allStats } = occurrence;
    const context = { table, enclosing: [...enclosing, occurrence], isRepeated: isRepeated || isShared(entity) };
    const result: TableMap = { table: table.name, map: compact(this.attributes(occurrence, context, [])) };
    const id = idOf(entity);
    if (id !== undefined) {
      if (!entity.hasBlanks) result.idType = 'attr';
      result.idAttr = table.names.get(entity.attributes.get(id) as PathStats);
    } else if (needsItemId(entity)) result.idType = 'item';
    return { ...result, ...this.nullColumn(allStats, table) };
  }

  private nullColumn(allStats: PathStats[], table: TableDraft): Pick<TableMap, 'nullColumn'> {
    if (!allStats.some((stats) => stats.role === 'item' && stats.nulls)) return {};
    return { nullColumn: getOrCreate(this.nullColumns, table, () => table.newColumn('is_null')) };
  }

  /** The map for items that are not records: scalars, JSON, or dictionaries, whose entries go to a further table. */
  private valueMap(content: PathStats, context: MapContext, column: string): TableMap {
    this.mapCount++;
    const { table } = context;
    if (holdsDictionaries(content)) {
      const entries = this.child(content, context, 'entries') as TableMap | undefined;
      return { table: table.name, ...this.nullColumn([content], table), extMaps: entries ? [entries] : [], map: [] };
    }
    const map = getOrCreate(this.valueColumns, table, () => table.newColumn(column));
    const isWhole = formOf(content) !== 'scalar' || content.emptyRecords > 0;
    return { table: table.name, map, ...(isWhole && { storeWhole: true }) };
  }

  private attributes({ entity, names }: Occurrence, context: MapContext, prefix: string[]): AttributeMap {
    const allStats = [...names].map((name) => entity.attributes.get(name) as PathStats);
    return recordOf(allStats.map((stats) => [stats.name, this.target(stats, context, prefix)]));
  }

  private target(stats: PathStats, context: MapContext, prefix: string[]): AttributeTarget {
    const { table } = context;
    if (isFolded(stats) && !table.names.has(stats)) {
      const occurrence = stats.occurrence as Occurrence;
      const own = [...occurrence.entity.attributes.values()];
      const fits = own.some((each) => table.names.has(each)) || table.names.size + own.length <= MAX_COLUMNS;
      if (fits) return { map: compact(this.attributes(occurrence, context, [...prefix, stats.name])) };
    }
    const name = getOrCreate(table.names, stats, () => table.newColumn(foldedName(stats.name, prefix, table)));
    const asColumn = (column: string): AttributeTarget => column === stats.name || column;
    const content = contentOf(stats);
    const form = formOf(stats);
    if (form === 'scalar' || form === 'json' || isFolded(stats)) return asColumn(name);
    if (content.role === 'item' && formOf(content) === 'json') return asColumn(name);
    return this.child(stats, context, name) ?? asColumn(name);
  }

  private child(stats: PathStats, context: MapContext, name: string): TableMap | TableRef | undefined {
    const content = contentOf(stats);
    const occurrence = formOf(content) === 'record' ? content.occurrence : undefined;
    const child = occurrence
      ? this.recordChild(stats, occurrence, context, name)
      : this.valueChild(stats, context, name);
    const fits = child && (stats.role === 'attribute' || 'table' in child);
    if (!fits) this.unmappable.push(stats);
    return fits ? child : undefined;
  }

  private recordChild(
    stats: PathStats,
    occurrence: Occurrence,
    context: MapContext,
    name: string,
  ): TableMap | TableRef | undefined {
    const { entity } = occurrence;
    const content = contentOf(stats);
    const isInside = context.enclosing.includes(occurrence);
    if (isInside && context.enclosing.findLast((each) => each.entity === entity) !== occurrence) return undefined;
    if ((!isInside && this.mapCount > MAX_MAPS) || (context.isRepeated && needsItemId(entity))) return undefined;

    const table = this.draftOf(entity, name, context.table);
    const keys = getOrCreate(this.links, stats, () => {
      const recurs =
        isShared(entity) || (content.role === 'entry' && idOf(entity) === undefined && entriesRecur(content));
      return this.linkKeys(stats, context.table, table, name, recurs);
    });
    if (isInside) return { ref: table.name, ...keys };
    const map = this.recordMap(occurrence, table, context.enclosing, context.isRepeated);
    return orderKeys({ ...keyAsId(content, keys, map), ...map, ...keys });
  }

  private valueChild(stats: PathStats, context: MapContext, name: string): TableMap {
    const parent = context.table;
    const content = contentOf(stats);
    const isList = content.role === 'item';
    const referred = isList ? referredEntity(content, this.keyedTables) : undefined;
    if (referred) {
      const table = this.draftOf(referred, referred.occurrences[0].allStats[0].name, parent);
      const idAttr = table.names.get(referred.attributes.get(idOf(referred) as string) as PathStats);
      const keys = getOrCreate(this.links, stats, () => this.linkKeys(stats, parent, table, name, true));
      return orderKeys({ table: table.name, idType: 'attr', idAttr, map: idAttr, ...keys });
    }
    const table = this.draft(content, name, parent);
    const recurs = !holdsDictionaries(content) && (isList ? areLabels(content) : entriesRecur(content));
    const one = singular(snakeCase(stats.name));
    const map = this.valueMap(
      content,
      { ...context, table },
      one !== snakeCase(stats.name) && (isList || recurs) ? one : 'value',
    );
    const keys = getOrCreate(this.links, stats, () => this.linkKeys(stats, parent, table, name, recurs));
    const labelAsId = isList && recurs && { idType: 'attr' as const, idAttr: map.map as string };
    return orderKeys({ ...keyAsId(content, keys, map), ...labelAsId, ...map, ...keys });
  }

  private linkKeys(stats: PathStats, parent: TableDraft, child: TableDraft, name: string, recurs: boolean): LinkKeys {
    const content = contentOf(stats);
    const named = (link: string): LinkKeys =>
      link === stats.name && stats.role === 'attribute' ? {} : { linkAttr: link };
    if (content === stats) return { linkType: 'n-1', ...named(name) };

    const newColumn = recurs ? columnNamer() : child.newColumn;
    const link = newColumn(`${name}_of`).slice(0, -'_of'.length);
    const keys: LinkKeys = { linkType: recurs ? 'n-m' : '1-n', ...named(link) };
    if (recurs) {
      newColumn(link);
      const isReversed = this.tableNames.has(`${child.name}_${parent.name}`);
      const join = this.tableNames.take(`${parent.name}_${name}`);
      if (isReversed || join !== `${parent.name}_${child.name}`) keys.joinTableName = join;
    }
    // If a table holds both documents and their nested items, the documents get the unprefixed column names.
    const prefix = !recurs && content.occurrence && content.occurrence.allStats[0] !== content ? `${link}_` : '';
    if (content.role === 'entry') keys.keyColumn = newColumn(prefix + keyColumnName(content.keys));
    else keys.position = newColumn(`${prefix}position`);
    return keys;
  }
}

function getOrCreate<K, V>(cache: Map<K, V>, key: K, make: () => V): V {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as V;
}

/** `ship.cost` is `ship_cost`, and `properties.depth` is `depth` if that is free. */
function foldedName(name: string, prefix: string[], table: TableDraft): string {
  const short = [...prefix.filter((part) => !isWrapper(part)), name].join('_');
  const isTaken = prefix.some(isWrapper) && [...table.names.values()].includes(short);
  return isTaken ? [...prefix, name].join('_') : short;
}

/** If there is only one dictionary, its keys can be the ids of entries that have none. */
function keyAsId(content: PathStats, { keyColumn, linkType }: LinkKeys, map: TableMap): Partial<TableMap> {
  const hasOwnRows = linkType !== 'n-m' && map.idAttr === undefined && !content.occurrence?.entity.isRecursive;
  const isKeyed =
    keyColumn !== undefined && hasOwnRows && content.containerCount === 1 && content.keys.every(isUsableId);
  return isKeyed ? { idType: 'attr', idAttr: keyColumn } : {};
}

/** Orders the keys for reading: `table` first and the long `map` last. */
function orderKeys({ table, map, ...keys }: TableMap): TableMap {
  return { table, ...keys, map };
}
