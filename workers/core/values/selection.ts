import { describeValue, showValue } from '../data/describe.ts';
import { fieldEntries } from '../data/record.ts';
import { isRecord, type Value } from '../data/value.ts';
import { amended, dataError } from '../problem.ts';
import type { Work } from '../spec/work.ts';
import type { Division } from './division.ts';

/** What passes between value steps. A selection stands for the list of its items. */
export type Flowing = Value | Selection;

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
  pick(positions: readonly number[]): Flowing {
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

/** One group of a division. */
export class Part extends Selection {
  constructor(
    list: Value[],
    readonly division: Division,
    readonly code: number,
  ) {
    super(list, undefined, division.starts[code], division.sizes[code]);
  }

  override get isWhole(): boolean {
    return this.division.count === 1;
  }

  override rowAt(position: number): number {
    if (this.isWhole) return position;
    return position === 0 ? this.division.firstRows[this.code] : this.division.rows[this.start + position];
  }
}

export function settled(flowing: Flowing): Value {
  return flowing instanceof Selection ? flowing.items : flowing;
}

/** The input of a step for lists. */
export function itemsOf(input: Flowing): Selection {
  if (input instanceof Selection) return input;
  if (Array.isArray(input) || input === null) return new Selection(input ?? []);
  const list = isRecord(input) ? fieldEntries(input).find(([, value]) => Array.isArray(value)) : undefined;
  const hint = list
    ? ` To work on the list in its field "${list[0]}", take that field out first, with Calculate (apply).`
    : '';
  throw dataError(`This step needs a list, but got ${describeValue(input)}.${hint}`);
}
