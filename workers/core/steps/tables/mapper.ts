import { fieldNames, valueAt } from '../../data/record.ts';
import type { Conflict, Tables } from '../../data/tables.ts';
import { isRecord, type Path, type Value, type ValueRecord } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { Coverage } from './coverage.ts';
import { Faults } from './faults.ts';
import { hashId, idMaker, type Id, type IdMaker } from './ids/row-ids.ts';
import { planFor } from './items.ts';
import {
  ID,
  isExtension,
  NO_SLOT,
  type ItemPlan,
  type LinkPlan,
  type MapPlan,
  type Plan,
  type RecordPlan,
  type TablePlan,
} from './mapping/plan.ts';
import { RowStore, type Referee } from './row-store.ts';

/** A row that came again with another value. */
export interface Clash extends Conflict {
  row: number;
  map: MapPlan;
  /** The place of the later item. */
  path: Path;
}

export interface MapperOptions {
  scope: Scope;
  /** Told of every clash, under any policy. Under `raise`, the later value is stored unless this throws. */
  onClash?(clash: Clash): void;
  /** Told of every item's row. `values` and `path` change afterwards. */
  onRow?(table: TablePlan, row: number, values: readonly Value[], path: Path): void;
}

export interface MapCounts {
  items: number;
  /** The items that came to a row that was there already. */
  merged: number;
}

/** What is kept for each TableMap during a run. */
interface Filler extends MapCounts {
  store: RowStore;
  idOf: IdMaker;
  referee: Referee;
}

type Step = string | number | undefined;

const ITEMS_A_SLICE = 256;

/** Walks documents, and fills the tables of a plan. */
export class Mapper {
  readonly coverage: Coverage;
  readonly faults: Faults;
  private readonly stores: RowStore[] = [];
  private readonly fillers: Filler[] = [];
  private readonly joinIds: IdMaker<Id>[] = [];
  private readonly path: (string | number)[] = [];
  /** Coverage takes a walk of its own, which only documents with an attribute that a map did not name need. */
  private sawUnnamed = false;
  /** Whether the last item made a row of its own. */
  private wasNew = false;

  constructor(
    private readonly plan: Plan,
    private readonly options: MapperOptions,
  ) {
    this.coverage = new Coverage(options.scope);
    this.faults = new Faults(plan, this.path);
  }

  /** `firstIndex` is the place of the first item in the whole input, when that comes in batches. */
  add(input: Value, firstIndex = 0): Work<void> {
    return this.followInSlices(this.plan.root, input, null, 0, 1, firstIndex);
  }

  /** The rows made since the last call. */
  take(conflicts: Conflict[] = []): Tables {
    const { tables, relations } = this.plan;
    return { tables: tables.map((table) => this.storeOf(table).take()), relations: [...relations], conflicts };
  }

  countsOf(map: MapPlan): MapCounts {
    const { items, merged } = this.fillerOf(map);
    return { items, merged };
  }

  private storeOf(table: TablePlan): RowStore {
    return (this.stores[table.index] ??= new RowStore(table));
  }

  private fillerOf(map: MapPlan): Filler {
    return (this.fillers[map.index] ??= this.startFiller(map));
  }

  private startFiller(map: MapPlan): Filler {
    const store = this.storeOf(map.table);
    const referee: Referee = (row, slot, old, value) => {
      const { name: table, columns } = map.table;
      const id = store.rows[row][ID];
      this.options.onClash?.({
        table,
        id,
        column: columns[slot],
        values: [old, value],
        row,
        map,
        path: [...this.path],
      });
      return map.policy !== 'ignore';
    };
    return { store, idOf: idMaker(map), referee, items: 0, merged: 0 };
  }

  /**
   * `follow`, for the top of the input. It goes down until there are enough items to pause between, since one document
   * may hold all the data. `breadth` is about how many values there are at this level.
   */
  private *followInSlices(
    link: LinkPlan,
    held: Value,
    parent: Id | null,
    index: number,
    breadth: number,
    first = 0,
  ): Work<void> {
    if (held === null && !isExtension(link)) return;
    const { path } = this;
    const keys = link.keySlot === NO_SLOT ? undefined : this.keysOf(link, held);
    const isList = !keys && Array.isArray(held) && !isExtension(link);
    const items = keys?.map((key) => (held as ValueRecord)[key]) ?? (isList ? (held as Value[]) : [held]);
    const below = breadth * Math.max(items.length, 2);
    for (let i = 0; i < items.length; i++) {
      const item = items[i] ?? null;
      const step = isList ? first + i : keys?.[i];
      const position = step !== undefined ? first + i : isExtension(link) ? index : 0;
      if (step !== undefined) path.push(step);
      if (below >= ITEMS_A_SLICE) this.mapItem(link, item, parent, position, step);
      else {
        const plan = planFor(link.target, item, this.options.scope);
        const id = this.addRow(link, plan, item, parent, position, step);
        for (const next of plan.after) {
          path.push(...next.path);
          yield* this.followInSlices(next, valueAt(item, next.path), id, position, below);
          path.length -= next.path.length;
        }
        if (link.join) this.addJoinRow(link, link.join, item, parent, id, position, step);
      }
      if (step !== undefined) path.pop();
      if (link.type === 'root' && this.sawUnnamed) {
        this.coverage.addDocument(link, item, step);
        this.sawUnnamed = false;
      }
      if (i % ITEMS_A_SLICE === 0) yield { label: `Filling ${link.target.table.name}`, done: i, total: items.length };
    }
  }

  /** Maps what a link finds in its parent's item, and gives the id of the last row. */
  private follow(link: LinkPlan, holder: Value, parent: Id | null, index: number): Id | null {
    const { path } = this;
    const names = link.path;
    if (names.length === 0 && link.keySlot === NO_SLOT) return this.mapItem(link, holder, parent, index, undefined);
    const held = valueAt(holder, names);
    if (held === null) return null;
    for (let i = 0; i < names.length; i++) path.push(names[i]);

    let id: Id | null = null;
    const keys = link.keySlot === NO_SLOT ? undefined : this.keysOf(link, held);
    if (keys || Array.isArray(held)) {
      const { length } = keys ?? (held as Value[]);
      if (length > 1 && link.type === 'n-1') throw this.faults.tooMany(link, length);
      for (let i = 0; i < length; i++) {
        const step = keys ? keys[i] : i;
        path.push(step);
        id = this.mapItem(link, (keys ? (held as ValueRecord)[step] : (held as Value[])[i]) ?? null, parent, i, step);
        path.pop();
      }
    } else id = this.mapItem(link, held, parent, 0, undefined);

    for (let i = 0; i < names.length; i++) path.pop();
    return id;
  }

  private mapItem(link: LinkPlan, item: Value, parent: Id | null, position: number, step: Step): Id {
    const plan = planFor(link.target, item, this.options.scope);
    const id = this.addRow(link, plan, item, parent, position, step);
    const isNew = this.wasNew;
    for (const next of plan.after) {
      const own = isNew && next.ownTable && this.storeOf(next.ownTable);
      if (own) own.searchFrom = own.rows.length;
      this.follow(next, item, id, position);
      if (own) own.searchFrom = 0;
    }
    if (link.join) this.addJoinRow(link, link.join, item, parent, id, position, step);
    return id;
  }

  private addRow(link: LinkPlan, plan: ItemPlan, item: Value, parent: Id | null, position: number, step: Step): Id {
    const map = link.target;
    const filler = this.fillerOf(map);
    const { store } = filler;
    const values = store.blankValues();
    if (item !== null) this.read(map, plan, item, values);
    else if (map.nullSlot !== NO_SLOT) values[map.nullSlot] = true;
    for (const next of plan.before) values[next.childSlot] = this.follow(next, item, null, position);
    if (!link.join) placeItem(link, values, parent, position, step);

    const matched = map.matchSlot === NO_SLOT ? undefined : store.match(map.matchSlot, values[map.matchSlot]);
    const id = matched ?? filler.idOf(values, this.path);
    if (id === undefined) throw this.faults.noId(map, values, item);
    values[0] = id;
    let row = store.find(id);
    filler.items++;
    this.wasNew = row === undefined;
    if (row === undefined) row = store.add(values);
    else {
      filler.merged++;
      store.merge(row, values, filler.referee);
    }
    this.options.onRow?.(map.table, row, values, this.path);
    store.release(values);
    return id;
  }

  private addJoinRow(
    link: LinkPlan,
    join: TablePlan,
    item: Value,
    parent: Id | null,
    child: Id,
    position: number,
    step: Step,
  ): void {
    const store = this.storeOf(join);
    const values = store.blankValues();
    if (link.joinItem && item !== null) this.read(link.target, link.joinItem, item, values);
    placeItem(link, values, parent, position, step);
    values[link.childSlot] = child;
    const id = (values[0] = (this.joinIds[join.index] ??= hashId(join))(values, this.path));
    const row = store.find(id) ?? store.add(values);
    this.options.onRow?.(join, row, values, this.path);
    store.release(values);
  }

  private read(map: MapPlan, { record, scalarSlot }: ItemPlan, item: NonNullable<Value>, values: Value[]): void {
    if (record ? !isRecord(item) : typeof item === 'object' && !map.storesWhole)
      throw this.faults.wrongShape(map, item, record);
    if (record) this.readRecord(map, record, item as ValueRecord, values);
    else values[scalarSlot] = item;
  }

  private readRecord(map: MapPlan, { attributes, byName }: RecordPlan, record: ValueRecord, values: Value[]): void {
    let next = 0;
    for (const name in record) {
      // Attributes mostly stand in the order of the map, which spares looking them up.
      const attribute =
        next < attributes.length && attributes[next].name === name ? attributes[next++] : byName.get(name);
      const value = record[name];
      if (value == null) continue;
      if (attribute === undefined) this.sawUnnamed = true;
      else if (attribute.slot !== NO_SLOT) values[attribute.slot] = value;
      else if (attribute.nested === undefined) continue;
      else if (isRecord(value)) this.readRecord(map, attribute.nested, value, values);
      else if (!isEmptyList(value)) throw this.faults.wrongShape(map, value, attribute.nested);
    }
  }

  private keysOf(link: LinkPlan, held: Value): readonly string[] {
    if (isRecord(held)) return fieldNames(held);
    if (held === null || isEmptyList(held)) return [];
    throw this.faults.notDictionary(link, held);
  }
}

function placeItem(link: LinkPlan, values: Value[], parent: Id | null, position: number, step: Step): void {
  if (link.parentSlot !== NO_SLOT) values[link.parentSlot] = parent;
  if (link.positionSlot !== NO_SLOT) values[link.positionSlot] = position;
  if (link.keySlot !== NO_SLOT) values[link.keySlot] = step as string;
}

/** Some programs write an empty record as `[]`. */
function isEmptyList(value: Value): boolean {
  return Array.isArray(value) && value.length === 0;
}
