import { describeValue, showValue } from '../describe.ts';
import { amended, dataError } from '../problem.ts';
import { fieldEntries } from '../record.ts';
import { isRecord, type Value } from '../value.ts';
import type { Work } from '../work.ts';
import type { GroupIndex } from './group-index.ts';

/** What passes between row steps. A selection stands for the list of its items. */
export type Rows = Value | Selection;

const SLICE = 8192;

/** Some rows of a list, not copied: `length` of the row numbers in `rows`, from `start`. With no `rows`, all. */
export class Selection {
  private copy?: Value[];

  constructor(
    readonly list: Value[],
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
    return this.list[this.rowAt(position)];
  }

  get items(): Value[] {
    if (this.isWhole) return this.list;
    if (this.copy) return this.copy;
    const items = new Array<Value>(this.length);
    for (let i = 0; i < items.length; i++) items[i] = this.at(i);
    return (this.copy = items);
  }

  /** The items at these positions. Within a group they stay a selection, to keep the use of its list's columns. */
  pick(positions: readonly number[]): Rows {
    if (this.isWhole) return positions.map((position) => this.list[position]);
    const rows = new Int32Array(positions.length);
    for (let i = 0; i < rows.length; i++) rows[i] = this.rowAt(positions[i]);
    return new Selection(this.list, rows);
  }

  /** A fault gets the row that it was met in. */
  visit(visitor: (item: Value, position: number) => void, from = 0, to = this.length): void {
    let position = from;
    try {
      for (; position < to; position++) visitor(this.at(position), position);
    } catch (error) {
      const path = [this.rowAt(position)];
      const record = showValue(this.at(position));
      throw amended(error, (problem) => ({ ...problem, data: { record, ...problem.data, path } }));
    }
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
    list: Value[],
    readonly groups: GroupIndex,
    readonly code: number,
  ) {
    super(list, undefined, groups.starts[code], groups.sizes[code]);
  }

  override get isWhole(): boolean {
    return this.groups.count === 1;
  }

  override rowAt(position: number): number {
    if (this.isWhole) return position;
    return position === 0 ? this.groups.firstRows[this.code] : this.groups.rows[this.start + position];
  }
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
