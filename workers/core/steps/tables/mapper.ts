import { fieldNames, valueAt } from '../../data/record.ts';
import type { Conflict, Tables } from '../../data/tables.ts';
import { isRecord, type Path, type Value, type ValueRecord } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { Coverage } from './coverage.ts';
import { MappingErrors } from './mapping-errors.ts';
import { hashId, idMaker, itemId, type Id, type IdMaker, type ItemIdMaker } from './ids/row-ids.ts';
import { planFor } from './items.ts';
import {
  ID,
  isExtension,
  NO_SLOT,
  type ItemPlan,
  type LinkPlan,
  type MapPlan,
  type MappingPlan,
  type RecordPlan,
  type TablePlan,
} from './mapping/plan.ts';
import { RowStore, type ConflictResolver } from './row-store.ts';

/** A row that occurred again with a different value. */
export interface RowConflict extends Conflict {
  row: number;
  map: MapPlan;
  /** The place of the later item. */
  path: Path;
}

export interface MapperOptions {
  scope: Scope;
  /** Called for every conflict, under any policy. Under `raise`, the later value is stored unless this throws. */
  onConflict?(conflict: RowConflict): void;
  /** Called for each column that one of two conflicting items leaves blank. The row gets the other's value. */
  onBlank?(conflict: RowConflict): void;
  /** Called with every item's row. `values` and `path` are reused, so copy them to keep them. */
  onRow?(table: TablePlan, row: number, values: readonly Value[], path: Path): void;
}

export interface MapCounts {
  items: number;
  /** How many items were merged into an existing row. */
  merged: number;
}

/** The state of one TableMap during a run. */
interface MapState extends MapCounts {
  store: RowStore;
  idOf: IdMaker;
  /** Replaces `idOf` where the id covers more than the row. */
  itemIdOf: ItemIdMaker | undefined;
  resolveConflict: ConflictResolver;
}

type PathStep = string | number | undefined;

const ITEMS_PER_SLICE = 256;

/** Walks documents, and fills the tables of a plan. */
export class Mapper {
  readonly coverage: Coverage;
  readonly errors: MappingErrors;
  private readonly stores: RowStore[] = [];
  private readonly states: MapState[] = [];
  private readonly joinIds: IdMaker<Id>[] = [];
  private readonly path: (string | number)[] = [];
  /** Finding unmapped attributes takes a second walk, so it is done only for documents that have one. */
  private sawUnnamed = false;
  /** Whether the last item added a row. */
  private wasNew = false;

  constructor(
    private readonly plan: MappingPlan,
    private readonly options: MapperOptions,
  ) {
    this.coverage = new Coverage(options.scope);
    this.errors = new MappingErrors(plan, this.path);
  }

  /** `firstIndex` is the index of this batch's first item in the whole input. */
  add(input: Value, firstIndex = 0): Work<void> {
    return this.followInSlices(this.plan.root, input, null, 0, 1, firstIndex);
  }

  /** The rows made since the last call. */
  take(conflicts: Conflict[] = []): Tables {
    const { tables, relations } = this.plan;
    return { tables: tables.map((table) => this.storeOf(table).take()), relations: [...relations], conflicts };
  }

  countsOf(map: MapPlan): MapCounts {
    const { items, merged } = this.stateOf(map);
    return { items, merged };
  }

  private storeOf(table: TablePlan): RowStore {
    return (this.stores[table.index] ??= new RowStore(table));
  }

  private stateOf(map: MapPlan): MapState {
    return (this.states[map.index] ??= this.newState(map));
  }

  private newState(map: MapPlan): MapState {
    const store = this.storeOf(map.table);
    const resolveConflict: ConflictResolver = (row, slot, _old, value) => {
      this.options.onConflict?.(this.conflictAt(map, row, slot, value));
      return map.policy !== 'ignore';
    };
    const itemIdOf = map.idType === 'item' ? itemId(map) : undefined;
    return { store, idOf: idMaker(map), itemIdOf, resolveConflict, items: 0, merged: 0 };
  }

  private conflictAt(map: MapPlan, row: number, slot: number, value: Value): RowConflict {
    const { name: table, columns } = map.table;
    const record = this.storeOf(map.table).rows[row];
    const column = columns[slot];
    return { table, id: record[ID], column, values: [record[column] ?? null, value], row, map, path: [...this.path] };
  }

  /**
   * Like `follow`, but yields. One document may hold all the data, so it descends until a level has enough items to
   * yield between. `breadth` estimates the number of values at this level.
   */
  private *followInSlices(
    link: LinkPlan,
    value: Value,
    parent: Id | null,
    index: number,
    breadth: number,
    first = 0,
  ): Work<void> {
    if (value === null && !isExtension(link)) return;
    const { path } = this;
    const keys = link.keySlot === NO_SLOT ? undefined : this.keysOf(link, value);
    const isList = !keys && Array.isArray(value) && !isExtension(link);
    const items = keys?.map((key) => (value as ValueRecord)[key]) ?? (isList ? (value as Value[]) : [value]);
    const below = breadth * Math.max(items.length, 2);
    for (let i = 0; i < items.length; i++) {
      const item = items[i] ?? null;
      const step = isList ? first + i : keys?.[i];
      const position = step !== undefined ? first + i : isExtension(link) ? index : 0;
      if (step !== undefined) path.push(step);
      if (below >= ITEMS_PER_SLICE) this.mapItem(link, item, parent, position, step);
      else {
        const plan = planFor(link.target, item, this.options.scope);
        const id = this.addRow(link, plan, item, parent, position, step);
        for (const next of plan.after) {
          path.push(...next.path);
          yield* this.followInSlices(next, valueAt(item, next.path), id, position, below);
          path.length -= next.path.length;
        }
        if (link.join) this.addJoinRow(link, link.join, item, parent, id as Id, position, step);
      }
      if (step !== undefined) path.pop();
      if (link.type === 'root' && this.sawUnnamed) {
        this.coverage.addDocument(link, item, step);
        this.sawUnnamed = false;
      }
      if (i % ITEMS_PER_SLICE === 0) yield { label: `Filling ${link.target.table.name}`, done: i, total: items.length };
    }
  }

  /** Maps the items that a link finds in its parent's item, and returns the id of the last row. */
  private follow(link: LinkPlan, holder: Value, parent: Id | null, index: number): Id | null {
    const { path } = this;
    const names = link.path;
    if (names.length === 0 && link.keySlot === NO_SLOT) return this.mapItem(link, holder, parent, index, undefined);
    const value = valueAt(holder, names);
    if (value === null) return null;
    for (let i = 0; i < names.length; i++) path.push(names[i]);

    let id: Id | null = null;
    const keys = link.keySlot === NO_SLOT ? undefined : this.keysOf(link, value);
    if (keys || Array.isArray(value)) {
      const { length } = keys ?? (value as Value[]);
      if (length > 1 && link.type === 'n-1') throw this.errors.tooMany(link, length);
      for (let i = 0; i < length; i++) {
        const step = keys ? keys[i] : i;
        path.push(step);
        id = this.mapItem(link, (keys ? (value as ValueRecord)[step] : (value as Value[])[i]) ?? null, parent, i, step);
        path.pop();
      }
    } else id = this.mapItem(link, value, parent, 0, undefined);

    for (let i = 0; i < names.length; i++) path.pop();
    return id;
  }

  private mapItem(link: LinkPlan, item: Value, parent: Id | null, position: number, step: PathStep): Id | null {
    const plan = planFor(link.target, item, this.options.scope);
    const id = this.addRow(link, plan, item, parent, position, step);
    if (id === null) return null;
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

  /** Null where an item has nothing for a table that is split off from it, as an order with no customer. */
  private addRow(
    link: LinkPlan,
    plan: ItemPlan,
    item: Value,
    parent: Id | null,
    position: number,
    step: PathStep,
  ): Id | null {
    const map = link.target;
    const state = this.stateOf(map);
    const { store } = state;
    const values = store.blankValues();
    if (item !== null) this.read(map, plan, item, values);
    else if (map.nullSlot !== NO_SLOT) values[map.nullSlot] = true;
    for (const next of plan.before) values[next.childSlot] = this.follow(next, item, null, position);
    if (!link.join) placeItem(link, values, parent, position, step);

    const matched = map.matchSlot === NO_SLOT ? undefined : store.match(map.matchSlot, values[map.matchSlot]);
    const id = matched ?? state.itemIdOf?.(values, link, plan, item) ?? state.idOf(values, this.path);
    if (id === undefined) {
      const isOptional = link.type === 'n-1' && isExtension(link) && !plan.after.length;
      if (!isOptional || values.some((value) => value !== null)) throw this.errors.noId(map, values, item);
      store.release(values);
      return null;
    }
    values[0] = id;
    let row = store.find(id);
    state.items++;
    this.wasNew = row === undefined;
    if (row === undefined) row = store.add(values);
    else {
      state.merged++;
      if (map.policy === 'replace') store.clear(row, map.slots, values, state.resolveConflict);
      const { onBlank } = this.options;
      const blanks =
        onBlank &&
        store
          .halfFilled(row, map.slots, values)
          .map((slot) => this.conflictAt(map, row as number, slot, values[slot] ?? null));
      store.merge(row, values, state.resolveConflict);
      if (blanks) for (const blank of blanks) onBlank(blank);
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
    step: PathStep,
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
      throw this.errors.wrongShape(map, item, record);
    if (record) this.readRecord(map, record, item as ValueRecord, values);
    else values[scalarSlot] = item;
  }

  private readRecord(map: MapPlan, { attributes, byName }: RecordPlan, record: ValueRecord, values: Value[]): void {
    let next = 0;
    for (const name in record) {
      // Attributes usually come in the map's order, which saves the lookup.
      const attribute =
        next < attributes.length && attributes[next].name === name ? attributes[next++] : byName.get(name);
      const value = record[name];
      if (value == null) continue;
      if (attribute === undefined) this.sawUnnamed = true;
      else if (attribute.slot !== NO_SLOT) values[attribute.slot] = value;
      else if (attribute.nested === undefined) continue;
      else if (isRecord(value)) this.readRecord(map, attribute.nested, value, values);
      else if (!isEmptyList(value)) throw this.errors.wrongShape(map, value, attribute.nested);
    }
  }

  private keysOf(link: LinkPlan, value: Value): readonly string[] {
    if (isRecord(value)) return fieldNames(value);
    if (value === null || isEmptyList(value)) return [];
    throw this.errors.notDictionary(link, value);
  }
}

function placeItem(link: LinkPlan, values: Value[], parent: Id | null, position: number, step: PathStep): void {
  if (link.parentSlot !== NO_SLOT) values[link.parentSlot] = parent;
  if (link.positionSlot !== NO_SLOT) values[link.positionSlot] = position;
  if (link.keySlot !== NO_SLOT) values[link.keySlot] = step as string;
}

/** Some programs write an empty record as `[]`. */
function isEmptyList(value: Value): boolean {
  return Array.isArray(value) && value.length === 0;
}
