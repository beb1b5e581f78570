import { specError } from '../../../data/problem.ts';
import { fieldEntries } from '../../../data/record.ts';
import { spellingHint } from '../../../data/spelling.ts';
import { isRecord, type Path, type Value } from '../../../data/value.ts';
import type { Builder } from '../../definition/dataset-step.ts';
import { Catalog, type ReportError } from './catalog.ts';
import { checkDistinct, resolveMap, type Claim, type MapClaims } from './claims.ts';
import { cachePlans } from './map-functions.ts';
import {
  holderOf,
  NO_SLOT,
  type AttributePlan,
  type ItemPlan,
  type LinkPlan,
  type MappingPlan,
  type MapPlan,
  type RecordPlan,
  type TablePlan,
} from './plan.ts';
import type { AttributeMap, AttributeTarget, ItemMap, TableMap, TableRef } from './schema.ts';

/** The row whose columns are being planned. */
interface RowContext {
  table: TablePlan;
  claims: Claim[];
  /** The TableMaps around it, its own last. A join row has none. */
  enclosing: MapPlan[];
  /** The links met so far. */
  links: LinkPlan[];
}

type PlanBuilder = Pick<Builder, 'place' | 'formula' | 'error'>;

/** Checks a step's `mapping` and compiles it to a plan. */
export function planMapping(mapping: TableMap, build: PlanBuilder): MappingPlan {
  return new Planner(build).plan(mapping);
}

const NO_ITEM: ItemPlan = { scalarSlot: NO_SLOT, record: undefined, before: [], after: [] };

class Planner {
  private readonly maps: MapPlan[] = [];
  private readonly links: LinkPlan[] = [];
  private readonly claims: MapClaims[] = [];
  private readonly reported = new Set<string>();
  private isRunning = false;

  private readonly report: ReportError = (message, place) => {
    // A map that a function returns is planned while the data is read.
    if (this.isRunning) throw specError(message);
    const key = JSON.stringify([message, place]);
    if (!this.reported.has(key)) this.build.error(message, ...place);
    this.reported.add(key);
  };

  private readonly catalog = new Catalog(this.report);

  constructor(private readonly build: PlanBuilder) {}

  plan(mapping: TableMap): MappingPlan {
    const root = this.link(mapping, undefined, [], ['mapping']) as LinkPlan;
    for (const map of this.maps) resolveMap(map, this.claims[map.index], this.catalog);
    markOwnTables(this.links, this.maps);
    this.isRunning = true;
    const { tables, relations } = this.catalog;
    return { place: this.build.place, root, tables, relations, maps: this.maps, links: this.links };
  }

  private claim(
    { table, claims }: Pick<RowContext, 'table' | 'claims'>,
    column: string,
    by: string,
    place: Path,
  ): number {
    claims.push({ column, by, place });
    return this.catalog.slot(table, column);
  }

  private link(
    keys: TableMap | TableRef,
    parent: RowContext | undefined,
    path: string[],
    place: Path,
  ): LinkPlan | undefined {
    const type = parent ? (keys.linkType ?? 'n-m') : 'root';
    const childName = 'ref' in keys ? keys.ref : keys.table;
    const join = parent && type === 'n-m' ? this.joinTable(keys, parent.table, childName, place) : undefined;
    const target = 'ref' in keys ? this.enclosingMap(keys.ref, parent, place) : this.startMap(keys, place);
    if (!target) return undefined;

    const name = keys.linkAttr ?? path.at(-1);
    const holder: RowContext = { table: join ?? target.table, claims: [], enclosing: [], links: [] };
    const point = (row: RowContext, column: string, to: TablePlan): number => {
      this.catalog.relate(row.table, column, to, place);
      return this.claim(row, column, `the link to "${to.name}"`, place);
    };
    const own = (key: 'position' | 'keyColumn', by: string): number =>
      keys[key] === undefined ? NO_SLOT : this.claim(holder, keys[key], by, [...place, key]);
    const toParent = name === undefined ? parent?.table.name : `${name}_of`;
    const link: LinkPlan = {
      type,
      place,
      target,
      path,
      parentSlot: parent && type !== 'n-1' ? point(holder, toParent as string, parent.table) : NO_SLOT,
      childSlot: parent && type !== '1-n' ? point(join ? holder : parent, name ?? childName, target.table) : NO_SLOT,
      positionSlot: NO_SLOT,
      keySlot: own('keyColumn', 'the key of the dictionary'),
      join,
      joinItem: undefined,
      ownTable: undefined,
    };
    this.links.push(link);
    if (keys.joinTableMap !== undefined) {
      const at = [...place, 'joinTableMap'];
      if (join) link.joinItem = this.item(keys.joinTableMap, holder, at);
      else this.report('Only a many-to-many link ("n-m") has a join table to put these attributes in.', at);
    }
    if (!('ref' in keys)) this.fillMap(target, [...(parent?.enclosing ?? []), target]);
    link.positionSlot = own('position', 'the position in the list');
    if (join) checkDistinct(this.catalog, join, holder.claims);
    this.claims[target.index].entries.push(join ? [] : holder.claims);
    return link;
  }

  private joinTable(keys: TableMap | TableRef, parent: TablePlan, child: string, place: Path): TablePlan {
    if (keys.joinTableName === undefined) return this.catalog.joinTable(parent, child, place);
    return this.catalog.table(keys.joinTableName, true, [...place, 'joinTableName']);
  }

  private enclosingMap(table: string, parent: RowContext | undefined, place: Path): MapPlan | undefined {
    const enclosing = parent?.enclosing ?? [];
    const found = enclosing.findLast((map) => map.table.name === table);
    if (found) return found;
    const hint = spellingHint(table, new Set(enclosing.map((map) => map.table.name)));
    this.report(`No table around this attribute is named "${table}".${hint}`, [...place, 'ref']);
    return undefined;
  }

  private startMap(source: TableMap, place: Path): MapPlan {
    const map: MapPlan = {
      index: this.maps.length,
      place,
      source,
      table: this.catalog.table(source.table, false, [...place, 'table']),
      item: NO_ITEM,
      cases: [],
      choose: undefined,
      extensions: [],
      slots: [],
      idType: source.idType ?? 'hash',
      idSlots: undefined,
      hashesPath: source.hashIdWithPath ?? false,
      matchSlot: NO_SLOT,
      nullSlot: NO_SLOT,
      storesWhole: source.storeWhole ?? false,
      policy: source.conflictPolicy ?? 'raise',
    };
    this.maps.push(map);
    this.claims.push({ maps: [], entries: [] });
    return map;
  }

  private fillMap(map: MapPlan, enclosing: MapPlan[]): void {
    const { source, table, place } = map;
    const newRow = (): RowContext => ({ table, claims: [], enclosing, links: [] });
    const common = newRow();
    const planned: RowContext[] = [];
    const start = (itemMap: ItemMap, at: Path): ItemPlan => {
      const row = newRow();
      planned.push(row);
      return this.item(itemMap, row, at);
    };
    const complete = (item: ItemPlan, row: RowContext): void => {
      for (const link of [...row.links, ...map.extensions]) (link.type === 'n-1' ? item.before : item.after).push(link);
      this.claims[map.index].maps.push([...row.claims, ...common.claims]);
    };

    const given = source.map as ItemMap | ((item: Value) => ItemMap) | undefined;
    map.item = start(typeof given === 'function' ? {} : (given ?? {}), [...place, 'map']);
    map.cases = (source.cases ?? []).map((each, i) => ({
      when: this.build.formula(each.when, ...place, 'cases', i, 'when'),
      item: start(each.map, [...place, 'cases', i, 'map']),
    }));
    map.extensions = (source.extMaps ?? []).flatMap(
      (each, i) => this.link(each, common, [], [...place, 'extMaps', i]) ?? [],
    );
    if (source.nullColumn !== undefined) {
      map.nullSlot = this.claim(common, source.nullColumn, 'the mark of null items', [...place, 'nullColumn']);
    }
    [map.item, ...map.cases.map((each) => each.item)].forEach((item, i) => complete(item, planned[i]));

    if (typeof given !== 'function') return;
    map.choose = cachePlans(given, (itemMap) => {
      const firstNew = this.maps.length;
      const item = start(itemMap, [...place, 'map']);
      const row = planned.pop() as RowContext;
      complete(item, row);
      for (const entry of this.claims[map.index].entries)
        checkDistinct(this.catalog, table, [...entry, ...row.claims], map);
      for (const added of this.maps.slice(firstNew)) resolveMap(added, this.claims[added.index], this.catalog);
      return item;
    });
  }

  private item(map: ItemMap, row: RowContext, place: Path): ItemPlan {
    const isScalar = typeof map === 'string';
    return {
      scalarSlot: isScalar ? this.claim(row, map, 'the item', place) : NO_SLOT,
      record: isScalar ? undefined : this.record(map, row, [], place),
      before: [],
      after: [],
    };
  }

  private record(map: string[] | AttributeMap, row: RowContext, path: string[], place: Path): RecordPlan {
    const attributes = Array.isArray(map)
      ? map.map((name, i) => this.attribute(true, row, [...path, name], [...place, i]))
      : fieldEntries(map).map(([name, target]) => this.attribute(target, row, [...path, name], [...place, name]));
    return { path, attributes, byName: new Map(attributes.map((attribute) => [attribute.name, attribute])) };
  }

  private attribute(target: AttributeTarget, row: RowContext, path: string[], place: Path): AttributePlan {
    const name = path[path.length - 1];
    const plan: AttributePlan = { name, slot: NO_SLOT, nested: undefined, links: [] };
    if (target === true || typeof target === 'string') {
      const column = target === true ? name : target;
      if (!column) this.report('A column needs a name. Give this attribute one.', place);
      plan.slot = this.claim(row, column, `the attribute "${path.join('.')}"`, place);
    } else if (Array.isArray(target) || isTable(target)) {
      if (!row.enclosing.length) this.report('A join table can hold only columns, not further tables.', place);
      else if (!Array.isArray(target)) plan.links = [this.link(target, row, path, place) ?? []].flat();
      else plan.links = target.flatMap((each, i) => this.link(each, row, path, [...place, i]) ?? []);
      row.links.push(...plan.links);
    } else if (target && typeof target.map === 'object') {
      plan.nested = this.record(target.map, row, path, [...place, 'map']);
    } else if (target !== false) {
      this.report('This must be true, false, a column name, or an object with "table", "ref" or "map".', place);
    }
    return plan;
  }
}

function markOwnTables(links: LinkPlan[], maps: MapPlan[]): void {
  const hasRefs = links.length > maps.length;
  if (hasRefs || maps.some((map) => map.choose)) return;
  const writers = new Map<TablePlan | undefined, number>();
  for (const { join, target } of links)
    for (const table of [join, target.table]) writers.set(table, (writers.get(table) ?? 0) + 1);
  for (const link of links) {
    const { idType, idSlots, matchSlot } = link.target;
    const hashesParent = link.join || (link.type === '1-n' && idType === 'hash' && !idSlots && matchSlot === NO_SLOT);
    if (hashesParent && writers.get(holderOf(link)) === 1) link.ownTable = holderOf(link);
  }
}

function isTable(target: unknown): target is TableMap | TableRef {
  return isRecord(target) && ('table' in target || 'ref' in target);
}
