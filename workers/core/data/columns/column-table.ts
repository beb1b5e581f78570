import { recordMaker } from '../record.ts';
import type { Value, ValueRecord } from '../value.ts';
import { NO_ROW, type Column, type RowNumbers } from './column.ts';

/** A column of a table: some rows of another column, which are copied when it is first used. */
interface Slot {
  column: Column;
  rows?: RowNumbers;
  /** Of a column that a Join brought, the row of the other side that each cell is from. */
  link?: RecordColumn;
}

/** A shorter table keeps its records once one is asked for. */
const SHORT_TABLE = 1000;

/** A list of records that all have the same fields, held by column. A record is made only when it is asked for. */
export class ColumnTable {
  readonly names: readonly string[];
  private maker?: { make: (values: readonly Value[]) => ValueRecord; slots: Slot[]; values: Value[] };
  private list?: ValueRecord[];
  private shared?: Map<number, ValueRecord>;
  /** For a result of `pick`. */
  pickedFrom?: { table: ColumnTable; rows: RowNumbers };

  private constructor(
    readonly length: number,
    private readonly slots: ReadonlyMap<string, Slot>,
  ) {
    this.names = [...slots.keys()];
  }

  static of(length: number, columns: Iterable<readonly [string, Column]>): ColumnTable {
    return new ColumnTable(length, new Map([...columns].map(([name, column]) => [name, { column }])));
  }

  column(name: string): Column | undefined {
    const slot = this.slots.get(name);
    if (slot?.rows) Object.assign(slot, { column: slot.column.take(slot.rows), rows: undefined });
    return slot?.column;
  }

  /** One of its columns as it is held, without copying it. */
  held(name: string): Readonly<Slot> {
    return this.slots.get(name) as Slot;
  }

  /** One cell, without copying its column. */
  cell(name: string, row: number): Value {
    const slot = this.slots.get(name);
    const from = slot?.rows ? slot.rows[row] : row;
    return slot && from !== NO_ROW ? slot.column.at(from) : null;
  }

  /** One record, without copying any column. */
  at(row: number): ValueRecord {
    return (this.list ?? (this.length < SHORT_TABLE ? this.records : undefined))?.[row] ?? this.recordAt(row);
  }

  /** The same object each time, for a row that many others refer to. */
  sharedAt(row: number): ValueRecord {
    let record = (this.shared ??= new Map()).get(row);
    if (!record) this.shared.set(row, (record = this.at(row)));
    return record;
  }

  /** All the records, which are then kept. They take several times the memory of the columns. */
  get records(): ValueRecord[] {
    return (this.list ??= this.slice(0, this.length));
  }

  slice(from: number, to: number): ValueRecord[] {
    if (this.list) return this.list.slice(from, to);
    const records = new Array<ValueRecord>(Math.max(0, Math.min(to, this.length) - from));
    for (let at = 0; at < records.length; at++) records[at] = this.recordAt(from + at);
    return records;
  }

  private recordAt(row: number): ValueRecord {
    const { make, slots, values } = (this.maker ??= {
      make: recordMaker(this.names),
      slots: [...this.slots.values()],
      values: this.names.map(() => null),
    });
    for (let at = 0; at < slots.length; at++) {
      const { column, rows } = slots[at];
      const from = rows ? rows[row] : row;
      values[at] = from === NO_ROW ? null : column.at(from);
    }
    return make(values);
  }

  /** These rows, in this order. */
  take(rows: RowNumbers): ColumnTable {
    const composed = new Map<RowNumbers | undefined, RowNumbers>([[undefined, rows]]);
    const links = new Map<RecordColumn | undefined, RecordColumn | undefined>();
    const slots = [...this.slots].map(([name, slot]): [string, Slot] => {
      if (!composed.has(slot.rows)) composed.set(slot.rows, takeRows(slot.rows as RowNumbers, rows));
      if (!links.has(slot.link)) links.set(slot.link, slot.link?.take(rows));
      return [name, { column: slot.column, rows: composed.get(slot.rows), link: links.get(slot.link) }];
    });
    return new ColumnTable(rows.length, new Map(slots));
  }

  /** As `take`, of rows that are all there. What holds for each row here then holds for each row of the result. */
  pick(rows: RowNumbers): ColumnTable {
    return Object.assign(this.take(rows), { pickedFrom: { table: this, rows } });
  }

  /** As `take`, and each column of the result remembers which of the rows here its cells are from. */
  takeLinked(rows: RowNumbers): ColumnTable {
    const link = new RecordColumn(this, rows);
    return new ColumnTable(
      rows.length,
      new Map([...this.take(rows).slots].map(([name, slot]) => [name, { ...slot, link }])),
    );
  }

  linkOf(name: string): RecordColumn | undefined {
    return this.slots.get(name)?.link;
  }

  /** With a column added at the end, or replaced where it stands. */
  with(name: string, column: Column): ColumnTable {
    return new ColumnTable(this.length, new Map(this.slots).set(name, { column }));
  }

  /** These of its columns, in this order, each as `[new name, name here]`. */
  select(names: Iterable<readonly [string, string]>): ColumnTable {
    return new ColumnTable(this.length, new Map([...names].map(([name, old]) => [name, this.slots.get(old) as Slot])));
  }

  /** With the columns of a table of the same length added or replaced. */
  beside(other: ColumnTable): ColumnTable {
    return new ColumnTable(this.length, new Map([...this.slots, ...other.slots]));
  }
}

export function takeRows(from: RowNumbers, rows: RowNumbers): RowNumbers {
  const taken = new Int32Array(rows.length);
  for (let at = 0; at < rows.length; at++) taken[at] = rows[at] < 0 ? NO_ROW : from[rows[at]];
  return taken;
}

/** Rows of another table, as a Look up gives them. */
export class RecordColumn implements Column {
  readonly length: number;

  constructor(
    readonly table: ColumnTable,
    readonly rows: RowNumbers,
  ) {
    this.length = rows.length;
  }

  at(row: number): Value {
    return this.rows[row] < 0 ? null : this.table.sharedAt(this.rows[row]);
  }

  take(rows: RowNumbers): RecordColumn {
    return new RecordColumn(this.table, takeRows(this.rows, rows));
  }

  field(name: string): Column | undefined {
    return this.table.column(name)?.take(this.rows);
  }
}
