import { calendarDayOf } from '../core/data/dates.ts';
import { fieldNames } from '../core/data/record.ts';
import type { Value } from '../core/data/value.ts';
import type { Field, FieldType } from './protocol.ts';

const DEEPEST = 8;
/** An object keyed by data has a field for each key, and no picker is served by more than these. */
const MOST_FIELDS = 4000;
const LEAST_SAMPLE = 10;

/** The type of the values met in one place, and of what they hold. */
class Shape {
  type: FieldType = 'empty';
  items?: Shape;
  fields?: Map<string, Shape>;

  constructor(private readonly budget: { fields: number }) {}

  /** Looks at about `sample` items of a list, evenly spread. */
  add(value: Value | undefined, sample: number, depth: number): void {
    if (value === null || value === undefined) return;
    if (typeof value === 'string') return this.meet(this.type === 'text' || !calendarDayOf(value) ? 'text' : 'date');
    if (typeof value !== 'object') return this.meet(typeof value === 'boolean' ? 'boolean' : 'number');
    this.meet(Array.isArray(value) ? 'list' : 'record');
    if (depth > DEEPEST) return;
    if (Array.isArray(value)) {
      const items = (this.items ??= new Shape(this.budget));
      const stride = Math.max(1, value.length / sample);
      const within = Math.max(depth < 3 ? LEAST_SAMPLE : 2, sample / value.length);
      for (let at = 0; at < value.length; at += stride) items.add(value[Math.floor(at)], within, depth + 1);
      return;
    }
    const fields = (this.fields ??= new Map<string, Shape>());
    for (const name of fieldNames(value)) {
      let field = fields.get(name);
      if (!field && this.budget.fields-- > 0) fields.set(name, (field = new Shape(this.budget)));
      field?.add(value[name], sample, depth + 1);
    }
  }

  private meet(type: FieldType): void {
    if (this.type === type) return;
    const isText = (each: FieldType): boolean => each === 'text' || each === 'date';
    this.type = this.type === 'empty' ? type : isText(this.type) && isText(type) ? 'text' : 'mixed';
  }

  toField(name: string): Field {
    const { type, items } = this;
    const known = this.fields ?? items?.fields ?? items?.items?.fields;
    const fields = known && [...known].map(([inner, shape]) => shape.toField(inner));
    return { name, type, ...(items && { itemType: items.type }), ...(fields && { fields }) };
  }
}

/** What a value is made of, as a field of this name would be. */
export function describeField(name: string, value: Value, sample: number): Field {
  const shape = new Shape({ fields: MOST_FIELDS });
  shape.add(value, sample, 0);
  return shape.toField(name);
}
