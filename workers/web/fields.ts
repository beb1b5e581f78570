import { DictionaryColumn, NumberColumn, type Column } from '../core/data/columns/column.ts';
import { RecordColumn, type ColumnTable } from '../core/data/columns/column-table.ts';
import { TextColumn } from '../core/data/columns/text-column.ts';
import { calendarDayOf } from '../core/data/dates.ts';
import { fieldNames } from '../core/data/record.ts';
import type { Value } from '../core/data/value.ts';
import type { Field, FieldType } from './protocol.ts';

const MAX_NESTING = 8;
/** An object keyed by data has a field for each key, and no picker needs more than this many. */
const MAX_FIELDS = 4000;
const MIN_SAMPLE = 10;

/** Infers the type of the values at one path, and of their fields and items. */
class InferredType {
  type: FieldType = 'empty';
  items?: InferredType;
  fields?: Map<string, InferredType>;

  constructor(private readonly budget: { fields: number }) {}

  /** Looks at about `sample` items of a list, evenly spread. */
  add(value: Value | undefined, sample: number, depth: number): void {
    if (value === null || value === undefined) return;
    if (typeof value === 'string') return this.widen(this.type === 'text' || !calendarDayOf(value) ? 'text' : 'date');
    if (typeof value !== 'object') return this.widen(typeof value === 'boolean' ? 'boolean' : 'number');
    this.widen(Array.isArray(value) ? 'list' : 'record');
    if (depth > MAX_NESTING) return;
    if (Array.isArray(value)) {
      const items = (this.items ??= new InferredType(this.budget));
      const stride = Math.max(1, value.length / sample);
      const within = Math.max(depth < 3 ? MIN_SAMPLE : 2, sample / value.length);
      for (let at = 0; at < value.length; at += stride) items.add(value[Math.floor(at)], within, depth + 1);
      return;
    }
    const fields = (this.fields ??= new Map<string, InferredType>());
    for (const name of fieldNames(value)) {
      let field = fields.get(name);
      if (!field && this.budget.fields-- > 0) fields.set(name, (field = new InferredType(this.budget)));
      field?.add(value[name], sample, depth + 1);
    }
  }

  private widen(type: FieldType): void {
    if (this.type === type) return;
    const isText = (each: FieldType): boolean => each === 'text' || each === 'date';
    this.type = this.type === 'empty' ? type : isText(this.type) && isText(type) ? 'text' : 'mixed';
  }

  toField(name: string): Field {
    const { type, items } = this;
    const known = this.fields ?? items?.fields ?? items?.items?.fields;
    const fields = known && [...known].map(([inner, type]) => type.toField(inner));
    return { name, type, ...(items && { itemType: items.type }), ...(fields && { fields }) };
  }
}

/** Describes a value's type and fields, as a field of this name. */
export function describeField(name: string, value: Value, sample: number): Field {
  const type = new InferredType({ fields: MAX_FIELDS });
  type.add(value, sample, 0);
  return type.toField(name);
}

/** As `describeField` for the records of a table. */
export function describeTable(table: ColumnTable, sample: number): Field {
  if (!table.length) return { name: '', type: 'list', itemType: 'empty' };
  const fields = table.names.map((name): Field => {
    const { column, rows } = table.held(name);
    if (column instanceof RecordColumn)
      return { name, type: 'record', fields: describeTable(column.table, sample).fields };
    const [type, widest] = [new InferredType({ fields: MAX_FIELDS }), widestType(column)];
    const stride = Math.max(1, table.length / sample);
    for (let at = 0; at < table.length && type.type !== widest; at += stride)
      type.add(table.cell(name, Math.floor(at)), MIN_SAMPLE, 2);
    if (!rows && type.type === 'date') allDates.add(column);
    return type.toField(name);
  });
  return { name: '', type: 'list', itemType: 'record', fields };
}

const allDates = new WeakSet<Column>();
const entryTypes = new WeakMap<readonly Value[], FieldType | undefined>();
/** With more entries than this, a sample of the rows is the less to go through. */
const FEW_ENTRIES = 10_000;

/** The type at which a sample of a column can stop, as no further value would change it. */
function widestType(column: Column): FieldType | undefined {
  if (allDates.has(column)) return 'date';
  if (column instanceof NumberColumn) return 'number';
  if (column instanceof TextColumn) return 'text';
  if (!(column instanceof DictionaryColumn) || column.entries.length > FEW_ENTRIES) return undefined;
  const { entries } = column;
  if (!entryTypes.has(entries)) {
    const { itemType } = describeField('', entries as Value[], entries.length);
    entryTypes.set(
      entries,
      itemType === 'record' || itemType === 'list' || itemType === 'mixed' ? undefined : itemType,
    );
  }
  return entryTypes.get(entries);
}
