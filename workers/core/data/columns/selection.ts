import { describeValue, showValue } from '../describe.ts';
import { amended, dataError } from '../problem.ts';
import { fieldEntries } from '../record.ts';
import { isRecord, type Value } from '../value.ts';
import type { Work } from '../work.ts';
import type { Column } from './column.ts';
import { ColumnTable } from './column-table.ts';
import type { GroupIndex } from './group-index.ts';

/** What passes between row steps. A selection stands for the list of its items. */
export type Rows = Value | Selection;

/** The items that a selection is of. */
export type List = Value[] | ColumnTable;

const SLICE = 8192;

/** Some rows of a list, not copied: `length` of the row numbers in `rows`, from `start`. With no `rows`, all. */
export class Selection {
  private copy?: Value[];

  constructor(
    readonly list: List,
    private readonly rows?: Int32Array,
    protected readonly start = 0,
    readonly length = rows ? rows.length : list.length,
  ) {}

  get isWhole(): boolean {
    return !this.rows;
  }

  rowAt(position: number): number {
    return this.rows ? this.rows[this.start + position] : position;
  }

  at(position: number): Value {
    const { list } = this;
    return Array.isArray(list) ? list[this.rowAt(position)] : list.at(this.rowAt(position));
  }

  get items(): Value[] {
    if (this.isWhole) return Array.isArray(this.list) ? this.list : this.list.records;
    if (this.copy) return this.copy;
    const items = new Array<Value>(this.length);
    for (let i = 0; i < items.length; i++) items[i] = this.at(i);
    return (this.copy = items);
  }

  /** The items at these positions. Within a group they stay a selection, to keep the use of its list's columns. */
  pick(positions: Int32Array): Rows {
    const { list } = this;
    if (!this.isWhole)
      return new Selection(
        list,
        positions.map((position) => this.rowAt(position)),
      );
    if (!Array.isArray(list)) return new Selection(list.pick(positions));
    const items = new Array<Value>(positions.length);
    for (let at = 0; at < items.length; at++) items[at] = list[positions[at]];
    return items;
  }

  /** The same rows of a table that is as long as its list. */
  over(table: ColumnTable): Selection {
    return new Selection(table, this.rows, this.start, this.length);
  }

  /** Just these rows as a table, if they are held by column. */
  get table(): ColumnTable | undefined {
    const { list } = this;
    if (Array.isArray(list)) return undefined;
    return this.isWhole ? list : list.take(this.rowNumbers);
  }

  get rowNumbers(): Int32Array {
    return positionsBelow(this.length).map((position) => this.rowAt(position));
  }

  /** A fault gets the row that it was met in. */
  visit(visitor: (item: Value, position: number) => void, from = 0, to = this.length): void {
    let position = from;
    try {
      for (; position < to; position++) visitor(this.at(position), position);
    } catch (error) {
      throw this.locate(error, position);
    }
  }

  /** As `visit`, with the rows of a column that is as long as its list. */
  visitColumn(column: Column, visitor: (value: Value, position: number) => void): void {
    let position = 0;
    try {
      for (; position < this.length; position++) visitor(column.at(this.rowAt(position)), position);
    } catch (error) {
      throw this.locate(error, position);
    }
  }

  private locate(error: unknown, position: number): unknown {
    const path = [this.rowAt(position)];
    const record = showValue(this.at(position));
    return amended(error, (problem) => ({ ...problem, data: { record, ...problem.data, path } }));
  }

  *visitInSlices(visitor: (item: Value, position: number) => void): Work<void> {
    for (let done = 0; done < this.length; done += SLICE) {
      if (done) yield { done, total: this.length };
      this.visit(visitor, done, Math.min(done + SLICE, this.length));
    }
  }
}

/** The rows of one group of a `GroupIndex`. */
export class GroupView extends Selection {
  constructor(
    list: List,
    readonly groups: GroupIndex,
    readonly code: number,
  ) {
    super(list, undefined, groups.starts[code], groups.sizes[code]);
  }

  override get isWhole(): boolean {
    return this.groups.count === 1;
  }

  override over(table: ColumnTable): GroupView {
    return new GroupView(table, this.groups, this.code);
  }

  override rowAt(position: number): number {
    if (this.isWhole) return position;
    return position === 0 ? this.groups.firstRows[this.code] : this.groups.rows[this.start + position];
  }
}

/** 0, 1, 2 and so on. */
export function positionsBelow(count: number): Int32Array {
  const positions = new Int32Array(count);
  for (let position = 0; position < count; position++) positions[position] = position;
  return positions;
}

export function materialize(rows: Rows): Value {
  return rows instanceof Selection ? rows.items : rows;
}

/** The input of a step for lists. */
export function itemsOf(input: Rows): Selection {
  if (input instanceof Selection) return input;
  if (Array.isArray(input) || input === null) return new Selection(input ?? []);
  const list = isRecord(input) ? fieldEntries(input).find(([, value]) => Array.isArray(value)) : undefined;
  const hint = list
    ? ` To work on the list in its field "${list[0]}", take that field out first, with Calculate (apply).`
    : '';
  throw dataError(`This step needs a list, but got ${describeValue(input)}.${hint}`);
}
