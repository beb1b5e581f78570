import { equalValues, keyOf, type Key } from '../../data/keys.ts';
import { setField } from '../../data/record.ts';
import type { Table } from '../../data/tables.ts';
import type { Value, ValueRecord } from '../../data/value.ts';
import type { Id } from './ids/row-ids.ts';
import { ID, type TablePlan } from './mapping/plan.ts';
import { rowMaker } from './row-maker.ts';

/** Called when a value differs from the stored one. Returns whether to overwrite it. */
export type ConflictResolver = (row: number, slot: number, old: Value, value: Value) => boolean;

const SHORT_SEARCH = 16;

/** The rows of one table while it is filled. Values come by slot, with the id first. */
export class RowStore {
  rows: ValueRecord[] = [];
  /** A hint: the ids about to be looked up cannot be in earlier rows. */
  searchFrom = 0;
  /** Filled lazily by `find`. Most large tables never need it. */
  private byId = new Map<Id, number>();
  private highestId = -Infinity;
  private readonly byValue = new Map<number, Map<Key, Id>>();
  private nulls: Value[] = [];
  private spare: Value[] | undefined;
  private makeRow = rowMaker([]);

  constructor(readonly plan: TablePlan) {}

  blankValues(): Value[] {
    if (this.nulls.length !== this.plan.columns.length) this.widen();
    const values = this.spare ?? this.nulls.slice();
    this.spare = undefined;
    return values;
  }

  /** Returns an array from `blankValues` for reuse. */
  release(values: Value[]): void {
    for (let slot = 0; slot < values.length; slot++) values[slot] = null;
    this.spare = values;
  }

  find(id: Id): number | undefined {
    const { rows, byId } = this;
    if (typeof id === 'number' && id > this.highestId) return undefined;
    if (this.searchFrom > 0 && rows.length - this.searchFrom <= SHORT_SEARCH) {
      for (let row = this.searchFrom; row < rows.length; row++) if (rows[row]._id === id) return row;
      return undefined;
    }
    for (let row = byId.size; row < rows.length; row++) byId.set(rows[row]._id as Id, row);
    return byId.get(id);
  }

  /** The id of the first row with this value in this column. */
  match(slot: number, value: Value): Id | undefined {
    return value == null ? undefined : this.valueIndex(slot).get(keyOf(value));
  }

  add(values: Value[]): number {
    if (values.length !== this.plan.columns.length) this.pad(values);
    const row = this.rows.push(this.makeRow(values)) - 1;
    const id = values[0] as Id;
    if (typeof id === 'number' && id > this.highestId) this.highestId = id;
    for (const slot of this.plan.matchSlots) this.indexValue(slot, values[slot], id);
    return row;
  }

  /** A null never conflicts and never overwrites. */
  merge(row: number, values: Value[], resolveConflict: ConflictResolver): void {
    const { columns, matchSlots } = this.plan;
    if (values.length !== columns.length) this.pad(values);
    const record = this.rows[row];
    for (let slot = 1; slot < values.length; slot++) {
      const value = values[slot];
      if (value === null) continue;
      const old = record[columns[slot]];
      if (old === value || (old !== null && (equalValues(old, value) || !resolveConflict(row, slot, old, value))))
        continue;
      record[columns[slot]] = value;
      if (!matchSlots.includes(slot)) continue;
      if (this.match(slot, old) === values[0]) this.valueIndex(slot).delete(keyOf(old));
      this.indexValue(slot, value, values[0] as Id);
    }
  }

  /** If `values` conflict with the row, those of these columns that only one of the two fills. */
  halfFilled(row: number, slots: readonly number[], values: Value[]): number[] {
    const old = (slot: number): Value => this.rows[row][this.plan.columns[slot]] ?? null;
    const differs = (slot: number): boolean =>
      old(slot) !== null && values[slot] != null && !equalValues(old(slot), values[slot]);
    return slots.some(differs) ? slots.filter((slot) => (old(slot) === null) !== (values[slot] == null)) : [];
  }

  /** Empties those of these columns that are null in `values`. */
  clear(row: number, slots: readonly number[], values: Value[], resolveConflict: ConflictResolver): void {
    const record = this.rows[row];
    for (const slot of slots) {
      const old = record[this.plan.columns[slot]] ?? null;
      if (values[slot] !== null || old === null || !resolveConflict(row, slot, old, null)) continue;
      record[this.plan.columns[slot]] = null;
      if (this.plan.matchSlots.includes(slot) && this.match(slot, old) === values[0])
        this.valueIndex(slot).delete(keyOf(old));
    }
  }

  /** Returns the rows and clears the store, keeping the indexes that `match` needs. */
  take(): Table {
    const { name, columns, isJoinTable } = this.plan;
    if (this.nulls.length !== columns.length) this.widen();
    const { rows } = this;
    this.rows = [];
    this.byId = new Map();
    this.searchFrom = 0;
    return { name, columns: [...columns], primaryKey: [ID], isJoinTable, rows };
  }

  private valueIndex(slot: number): Map<Key, Id> {
    let index = this.byValue.get(slot);
    if (index) return index;
    this.byValue.set(slot, (index = new Map()));
    this.widen();
    for (const row of this.rows) this.indexValue(slot, row[this.plan.columns[slot]], row[ID] as Id);
    return index;
  }

  private indexValue(slot: number, value: Value, id: Id): void {
    if (value === null) return;
    const index = this.valueIndex(slot);
    if (!index.has(keyOf(value))) index.set(keyOf(value), id);
  }

  // A map that is a function may declare columns after rows have been made.
  private widen(): void {
    const { columns } = this.plan;
    const added = columns.slice(this.nulls.length);
    for (const row of this.rows) for (const column of added) setField(row, column, null);
    this.nulls = columns.map(() => null);
    this.spare = undefined;
    this.makeRow = rowMaker(columns);
  }

  private pad(values: Value[]): void {
    this.widen();
    for (let slot = 0; slot < this.nulls.length; slot++) values[slot] ??= null;
  }
}
